import type { Swatch as SwatchData } from "../core/module.ts";

/** A sample of how a curve is drawn. */
export function Swatch({ swatch: { stroke, colour, dashes, marker } }: { swatch: SwatchData }) {
  const isLine = stroke === "line";
  const isMarker = stroke === "simulated" || stroke === "measured";
  return (
    <svg
      class="swatch"
      width={isLine ? 26 : 12}
      height="12"
      style={{ color: `var(--curve-${colour})` }}
      aria-hidden="true"
    >
      {isLine && <path d="M0 6h26" stroke-width="2.2" stroke-dasharray={dashes.join(" ")} />}
      {isMarker && marker.length === 0 && <circle cx="6" cy="6" r="3.2" />}
      {isMarker && <polygon points={marker.flatMap((corner) => corner.map((at) => 6 + 3.3 * at)).join(" ")} />}
      {["columns", "bars", "stacked_bars"].includes(stroke) && <rect x="1" y="1" width="10" height="10" rx="2" />}
    </svg>
  );
}
