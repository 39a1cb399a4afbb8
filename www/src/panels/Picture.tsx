// Draws a network that its model has laid out.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Diagram, DiagramLink, DiagramNode } from "../core/module.ts";

const WIDTH = 800;
const LETTER = 7;
/** The least utilisation of each shade. A busier link is thicker too. */
const SHADES = [0, 0.2, 0.4, 0.6, 0.8];

interface Spot {
  x: number;
  y: number;
}

function shadeOf(utilization: number | null): string {
  return utilization === null ? "idle" : `shade-${SHADES.findLastIndex((least) => utilization >= least)}`;
}

function halfWidth({ shape, label }: DiagramNode, radius: number): number {
  return shape === "group"
    ? 10 + (label.length * LETTER) / 2
    : Math.max(radius, label ? 3 + (label.length * LETTER) / 2.4 : 0);
}

/** Where a link is drawn. */
export interface Track {
  path: string;
  length: number;
  /** The point so far along it. */
  at(distance: number): Spot;
}

/** A little to the right of the straight line, so that a link and its reverse both show. */
function trackOf(from: Spot, to: Spot, bend: number, gap: number): Track {
  const [across, down] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(across, down) || 1;
  const point = (share: number, aside: number) => ({
    x: from.x + share * across - (down / length) * aside,
    y: from.y + share * down + (across / length) * aside,
  });
  const [start, pull, end] = [point(0, gap), point(0.5, gap + 2 * bend * length), point(1, gap)].map(
    ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`,
  );
  const at = (distance: number) => point(distance / length, gap + 4 * bend * distance * (1 - distance / length));
  return { path: `M${start}Q${pull} ${end}`, length, at };
}

function flags(link: DiagramLink): string {
  return [link.in_cycle && "cycle", link.on_route && "route", link.bottleneck && "bottleneck"]
    .filter(Boolean)
    .join(" ");
}

function Key({ diagram: { links, nodes } }: { diagram: Diagram }) {
  const sample = (name: string, label: string) => (
    <li>
      <svg width="24" height="14" aria-hidden="true">
        <path class={name} d="M2 7h20" />
      </svg>
      {label}
    </li>
  );
  const all = [...links, ...nodes];
  return (
    <ul class="legend">
      {all.some((item) => item.utilization !== null) &&
        SHADES.map((least, index) =>
          sample(`wire shade-${index}`, `${index === 0 ? "Utilisation " : ""}${100 * least}–${100 * least + 20}%`),
        )}
      {all.some((item) => item.bottleneck) && sample("halo bottleneck", "Bottleneck")}
      {links.some((link) => link.on_route) && sample("halo route", "Route")}
      {links.some((link) => link.in_cycle) && sample("halo cycle", "Cycle of dependent links")}
    </ul>
  );
}

interface Props {
  diagram: Diagram;
  /** Draws on the links, in place of their values. */
  over?(tracks: Track[]): ComponentChildren;
}

/** Where there is a cycle, that is all that matters. */
function focused(diagram: Diagram): Diagram {
  if (!diagram.links.some((link) => link.in_cycle)) return diagram;
  const plain = <Part,>(part: Part) => ({ ...part, bottleneck: false });
  return { ...diagram, links: diagram.links.map(plain), nodes: diagram.nodes.map(plain) };
}

export function Picture({ diagram: given, over }: Props) {
  const diagram = focused(given);
  const { nodes, links, aspect, caption } = diagram;
  const [chosen, setChosen] = useState(-1);
  const radius = nodes.length > 150 ? 4.5 : nodes.length > 70 ? 6 : 10;
  const margin = { x: 14 + Math.max(0, ...nodes.map((node) => halfWidth(node, radius))), y: 34 };
  const height = Math.max(WIDTH * aspect, 2 * margin.y);
  const spots = nodes.map(({ x, y }) => ({
    x: margin.x + x * (WIDTH - 2 * margin.x),
    y: margin.y + y * (height - 2 * margin.y),
  }));
  const pairs = new Set(links.map(({ from, to }) => `${from} ${to}`));
  const tracks = links.map(({ from, to, bend }) => {
    const gap = pairs.has(`${to} ${from}`) ? radius * (over ? 0.65 : 0.33) : 0;
    return trackOf(spots[from] ?? { x: 0, y: 0 }, spots[to] ?? { x: 0, y: 0 }, bend, gap);
  });
  const paths = tracks.map(({ path }) => path);
  // An arch may reach beyond the outermost nodes.
  const crowns = tracks.map((track) => track.at(track.length / 2));
  const [left, top] = [Math.min(0, ...crowns.map(({ x }) => x - 10)), Math.min(0, ...crowns.map(({ y }) => y - 10))];
  const [right, bottom] = [
    Math.max(WIDTH, ...crowns.map(({ x }) => x + 10)),
    Math.max(height, ...crowns.map(({ y }) => y + 10)),
  ];
  const items = [...links, ...nodes];
  const press = (event: KeyboardEvent) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    setChosen((chosen + step + items.length) % items.length);
  };
  const pointing = (index: number) => ({ onPointerEnter: () => setChosen(index) });
  const worst = Math.max(
    0,
    items.findIndex((item) => item.bottleneck),
  );
  return (
    <figure class="picture" style={{ "--wire": radius / 10 }}>
      <svg
        viewBox={`${left} ${top} ${right - left} ${bottom - top}`}
        role="img"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: arrow keys read its links
        tabIndex={0}
        aria-label={`${caption} Arrow keys step through its links and nodes.`}
        onKeyDown={press}
        onFocus={() => chosen < 0 && setChosen(worst)}
        onBlur={() => setChosen(-1)}
      >
        {links.map((link, index) => flags(link) && <path class={`halo ${flags(link)}`} d={paths[index]} />)}
        {links.map((link, index) => (
          <g {...pointing(index)}>
            <path class="reach" d={paths[index]} />
            <path class={`wire ${shadeOf(link.utilization)}${index === chosen ? " chosen" : ""}`} d={paths[index]} />
          </g>
        ))}
        {over?.(tracks)}
        {nodes.map((node, index) => {
          const [half, tall] = [
            halfWidth(node, radius),
            node.shape === "group" ? 14 : Math.max(radius, node.label ? 8 : 0),
          ];
          const marks = `${node.bottleneck ? " bottleneck" : ""}${index + links.length === chosen ? " chosen" : ""}`;
          return (
            <g
              class={`node ${node.shape} ${shadeOf(node.utilization)}${marks}`}
              transform={`translate(${spots[index]?.x} ${spots[index]?.y})`}
              {...pointing(index + links.length)}
            >
              <rect x={-half} y={-tall} width={2 * half} height={2 * tall} rx={node.shape === "terminal" ? tall : 3} />
              <text>{node.label}</text>
            </g>
          );
        })}
      </svg>
      <p class={over ? "unseen" : "pointed"} aria-live="polite">
        {items[chosen]?.description ?? "Point at a link or node, or use the arrow keys, for its values."}
      </p>
      {!over && <Key diagram={diagram} />}
      <figcaption class="help">{caption}</figcaption>
    </figure>
  );
}
