import type { Chart, Description } from "../core/module.ts";
import { Swatch } from "./Swatch.tsx";

/** A chart without the curves of these names, and without the marks that only they have. */
export function without(chart: Chart, hidden: string[]): Chart {
  const shown = chart.curves.filter(({ name }) => !hidden.includes(name));
  if (shown.length === chart.curves.length || shown.length === 0) return chart;
  const isShown = ({ colour }: { colour: number | null }) =>
    colour === null || shown.some((curve) => curve.colour === colour);
  return { ...chart, curves: shown, marks: chart.marks.filter((mark) => Object.values(mark).every(isShown)) };
}

interface Props {
  description: Description | undefined;
  hidden: string[];
  setHidden(hidden: string[]): void;
}

/** The curves' names. Each hides its curve, and shows it again. */
export function Legend({ description, hidden, setHidden }: Props) {
  const swatches = description && description.legend.length > 1 ? description.legend : [];
  const shown = swatches.filter(({ name }) => !hidden.includes(name));
  const toggle = (name: string) => {
    if (hidden.includes(name)) setHidden(hidden.filter((other) => other !== name));
    else if (shown.length > 1) setHidden([...hidden, name]);
  };
  return (
    <ul class="legend">
      {swatches.map((swatch) => (
        <li>
          <button
            type="button"
            aria-pressed={shown.includes(swatch)}
            title="Hide or show this curve"
            onClick={() => toggle(swatch.name)}
          >
            <Swatch swatch={swatch} /> {swatch.name}
          </button>
        </li>
      ))}
      {description?.keys.map((key) => (
        <li class="key">{key}</li>
      ))}
    </ul>
  );
}
