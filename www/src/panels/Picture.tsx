// Draws a network that its model has laid out.

import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useMedia } from "../core/media.ts";
import type { Diagram, DiagramLink } from "../core/module.ts";
import { layOut, type Track } from "./layout.ts";

/** The least utilisation of each shade. A busier link is thicker too. */
const SHADES = [0, 0.2, 0.4, 0.6, 0.8];

function shadeOf(utilization: number | null): string {
  return utilization === null ? "idle" : `shade-${SHADES.findLastIndex((least) => utilization >= least)}`;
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

/** If the routes have a cycle, only the cycle is highlighted. */
function focused(diagram: Diagram): Diagram {
  if (!diagram.links.some((link) => link.in_cycle)) return diagram;
  const plain = <Part,>(part: Part) => ({ ...part, bottleneck: false });
  return { ...diagram, links: diagram.links.map(plain), nodes: diagram.nodes.map(plain) };
}

/** The parts that change only with the diagram. Each that can be pointed at carries its position among the items. */
function drawingOf(given: Diagram, parting: number, isNarrow: boolean) {
  // On a phone, a row of levels stands upright, and fewer units across keep labels legible.
  const isUpright = isNarrow && given.aspect <= 0.1;
  const upright = {
    ...given,
    aspect: given.nodes.length / 8,
    nodes: given.nodes.map((node) => ({ ...node, x: node.y, y: node.x })),
  };
  const diagram = focused(isUpright ? upright : given);
  const { links, nodes } = diagram;
  const layout = layOut(diagram, parting, isNarrow && (isUpright || nodes.length <= 20) ? 420 : 800);
  const path = (index: number) => layout.tracks[index]?.path;
  const wires = (
    <g>
      {links.map((link, index) => flags(link) && <path class={`halo ${flags(link)}`} d={path(index)} />)}
      {links.map((link, index) => (
        <path class={`wire ${shadeOf(link.utilization)}`} d={path(index)} />
      ))}
    </g>
  );
  const shapes = (
    <g>
      {layout.tracks.map((track, index) => (
        <path class="reach" d={track.path} data-item={index} />
      ))}
      {nodes.map(({ shape, utilization, bottleneck, label }, index) => {
        const { x = 0, y = 0, half = 0, tall = 0 } = layout.boxes[index] ?? {};
        return (
          <g
            class={`node ${shape} ${shadeOf(utilization)}${bottleneck ? " bottleneck" : ""}`}
            data-item={links.length + index}
          >
            <rect x={x - half} y={y - tall} width={2 * half} height={2 * tall} rx={shape === "terminal" ? tall : 3} />
            {label && (
              <text x={x} y={y}>
                {label}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
  return { ...layout, wires, shapes, items: [...links, ...nodes], key: <Key diagram={diagram} /> };
}

export function Picture({ diagram, over }: Props) {
  const isNarrow = useMedia("(max-width: 560px)") && !over;
  const parting = over ? 0.65 : 0.33;
  const { radius, viewBox, tracks, boxes, wires, shapes, items, key } = useMemo(
    () => drawingOf(diagram, parting, isNarrow),
    [diagram, parting, isNarrow],
  );
  const [chosen, setChosen] = useState(-1);
  const press = (event: KeyboardEvent) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    setChosen((chosen + step + items.length) % items.length);
  };
  const point = ({ target }: PointerEvent) => {
    const item = (target as Element).closest("[data-item]")?.getAttribute("data-item");
    if (item) setChosen(Number(item));
  };
  const box = boxes[chosen - tracks.length];
  return (
    <figure class="picture" style={{ "--wire": radius / 10 }}>
      <svg
        viewBox={viewBox}
        role="img"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: arrow keys read its links
        tabIndex={0}
        aria-label={`${diagram.caption} Arrow keys step through its links and nodes.`}
        onKeyDown={press}
        onPointerOver={point}
        onFocus={() =>
          chosen < 0 &&
          setChosen(
            Math.max(
              0,
              items.findIndex((item) => item.bottleneck),
            ),
          )
        }
        onBlur={() => setChosen(-1)}
      >
        {wires}
        <path class="chosen" d={tracks[chosen]?.path} />
        <g>{over?.(tracks)}</g>
        {shapes}
        {box && (
          <rect
            class="chosen"
            x={box.x - box.half}
            y={box.y - box.tall}
            width={2 * box.half}
            height={2 * box.tall}
            rx="4"
          />
        )}
      </svg>
      <p class={over ? "unseen" : "pointed"} aria-live="polite">
        {items[chosen]?.description ?? "Point at a link or node, or use the arrow keys, for its values."}
      </p>
      {!over && key}
      <figcaption class="help">{diagram.caption}</figcaption>
    </figure>
  );
}
