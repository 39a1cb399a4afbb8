// The wires and nodes of a picture, and the key to their colours.

import type { Diagram, DiagramLink } from "../core/module.ts";
import { isWide, type Layout, type Track } from "./layout.ts";

/** Links within one of these steps share a path, so that a slider redraws few elements. */
const STEPS = 100;

/** A colour on the scale from idle to always busy, which runs through --heat-0 to --heat-4. */
function heat(utilization: number): string {
  const place = 4 * Math.min(1, utilization);
  const stop = Math.min(3, Math.floor(place));
  return `color-mix(in oklab, var(--heat-${stop + 1}) ${Math.round(100 * (place - stop))}%, var(--heat-${stop}))`;
}

function arrowhead(track: Track): string {
  const [tip, back] = [2, 9].map((from) => track.at(track.length - track.hidden[1] - from));
  if (!tip || !back) return "";
  const [x, y] = [0.55 * (tip.y - back.y), 0.55 * (back.x - tip.x)];
  return `M${back.x + x} ${back.y + y}L${tip.x} ${tip.y}L${back.x - x} ${back.y - y}`;
}

interface Props {
  diagram: Diagram;
  layout: Layout;
}

export function Wires({ diagram: { links, nodes }, layout: { tracks, weight } }: Props) {
  const pathOf = ({ to }: DiagramLink, index: number) => {
    const [track, end] = [tracks[index], nodes[to]];
    return track ? track.path + (end && isWide(end) ? arrowhead(track) : "") : "";
  };
  const joined = (isWanted: (link: DiagramLink) => boolean) =>
    links.map((link, index) => (isWanted(link) ? tracks[index]?.path : "")).join("");
  const shaded = (onRoute: boolean) => {
    const paths = new Map<number, string>();
    for (const [index, link] of links.entries()) {
      const step = link.utilization === null ? -1 : Math.round(STEPS * Math.min(1, link.utilization));
      const key = 2 * step + Number(link.is_elided);
      if (link.on_route === onRoute) paths.set(key, (paths.get(key) ?? "") + pathOf(link, index));
    }
    // The busiest come last, on top.
    return [...paths]
      .sort(([one], [other]) => one - other)
      .map(([key, path]) => {
        const share = (key >> 1) / STEPS;
        const style = key < 0 ? {} : { stroke: heat(share), strokeWidth: weight * (1.3 + 2.5 * share) };
        return <path class={key & 1 ? "wire elided" : "wire"} d={path} style={style} />;
      });
  };
  const route = joined((link) => link.on_route);
  return (
    <g style={{ "--weight": weight }}>
      <g class={route ? "dimmed" : undefined}>
        <path class="halo bottleneck" d={joined((link) => link.bottleneck)} />
        {links.map((link, index) => link.in_cycle && <path class="halo cycle" d={tracks[index]?.path} />)}
        {shaded(false)}
      </g>
      {route && <path class="halo route" d={route} />}
      {route && <path class="halo lining" d={route} />}
      {shaded(true)}
    </g>
  );
}

export function Nodes({ diagram: { nodes }, layout: { boxes } }: Props) {
  return (
    <g>
      {nodes.map(({ shape, utilization, bottleneck, source, destination }, index) => {
        const { x = 0, y = 0, half = 0, tall = 0, label, font } = boxes[index] ?? {};
        const frame = (name: string, shift = 0, grown = 0) => (
          <rect
            class={name}
            x={x - half - grown + shift}
            y={y - tall - grown - shift}
            width={2 * (half + grown)}
            height={2 * (tall + grown)}
            rx={grown + (shape === "terminal" ? tall : tall / 3)}
          />
        );
        return (
          <g
            class={`node ${shape}${utilization === null ? "" : " busy"}${label ? "" : " bare"}`}
            style={utilization === null ? undefined : { color: heat(utilization) }}
            data-source={source ?? undefined}
            data-destination={destination ?? undefined}
          >
            {bottleneck &&
              frame("glow", shape === "bank" ? 2.5 : 0, Math.min(4, 0.6 * tall) + (shape === "bank" ? 2.5 : 0))}
            {shape === "bank" && [frame("face", 5), frame("face", 2.5)]}
            {shape !== "omission" && frame("face")}
            {label && (
              <text x={x} y={y} font-size={font}>
                {label}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}

export function Key({ diagram: { links, nodes } }: { diagram: Diagram }) {
  const all = [...links, ...nodes];
  const peak = Math.max(-1, ...all.map(({ utilization }) => utilization ?? -1));
  const sample = (name: string, label: string) => (
    <li>
      <svg width="20" height="12" aria-hidden="true">
        <path class={`halo ${name}`} d="M5 6h10" />
      </svg>
      {label}
    </li>
  );
  return (
    <ul class="legend">
      {peak >= 0 && (
        <li title={`The mark is the busiest part, at ${Math.round(100 * peak)}%.`}>
          Busy 0 <span class="scale" style={{ "--peak": `${100 * Math.min(1, peak)}%` }} /> 100%
        </li>
      )}
      {all.some((item) => item.bottleneck) && sample("bottleneck", "Bottleneck")}
      {links.some((link) => link.in_cycle) && sample("cycle", "Cycle of dependent links")}
    </ul>
  );
}
