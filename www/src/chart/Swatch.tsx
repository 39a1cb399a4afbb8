import type { Swatch as SwatchData } from "../core/module.ts";

/** A sample of how a curve is drawn. */
export function Swatch({ swatch: { stroke, colour, dashes } }: { swatch: SwatchData }) {
  const isLine = stroke === "line";
  return (
    <svg
      class="swatch"
      width={isLine ? 26 : 12}
      height="12"
      style={{ color: `var(--curve-${colour})` }}
      aria-hidden="true"
    >
      {isLine && <path d="M0 6h26" stroke-width="2.2" stroke-dasharray={dashes.join(" ")} />}
      {stroke === "simulated" && <circle cx="6" cy="6" r="3.2" />}
      {stroke === "measured" && <path d="M1.5 6L6 1.5 10.5 6 6 10.5z" />}
      {["columns", "bars", "stacked_bars"].includes(stroke) && <rect x="1" y="1" width="10" height="10" rx="2" />}
    </svg>
  );
}
