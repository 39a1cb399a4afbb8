import type { Accuracy, Estimate, MetricRow } from "../core/module.ts";
import { formatNumber, unitOf } from "../core/text.ts";
import { openTab } from "../panels/show.ts";
import type { CalculatorState } from "../work/useCalculator.ts";

export function inWords({ value, status }: Estimate): string {
  if (value !== null) return formatNumber(value);
  return status === "saturated" ? "saturated" : "no value";
}

/** The attributes by which scripts read a result. They are left off while the result is outdated. */
export function dataOf(calculator: CalculatorState, { key, estimates }: MetricRow) {
  const value = estimates[0]?.value ?? null;
  return calculator.isOutdated || value === null ? {} : { "data-metric": key, "data-value": value };
}

/** Whether a headline metric gets a tile: if the chosen method has a value for it, or its status explains why not. */
export function isHeadline({ headline, estimates: [own] }: MetricRow): boolean {
  return headline && own !== undefined && (own.value !== null || own.status !== "ok");
}

/** Whether a result is exact or, as far as that was measured, how far off it usually is. */
function Reliability({ accuracy: { exact, doubtful, typical_error } }: { accuracy: Accuracy }) {
  const percent =
    typical_error === null ? null : Number((100 * typical_error).toPrecision(typical_error < 0.1 ? 1 : 2));
  const measured = percent === null ? "approximate" : `typically ±${Math.max(percent, 0.1)}%`;
  return (
    <span class={doubtful ? "accuracy doubtful" : "accuracy"}>
      {exact ? "exact" : doubtful ? `doubtful${percent === null ? "" : `, ${measured}`}` : measured}
    </span>
  );
}

interface TileProps {
  calculator: CalculatorState;
  row: MetricRow;
  isFirst: boolean;
  /** A figure's tile has no derivation to open, and only the methods that its chart has. */
  isInFigure: boolean;
}

/** One result by the chosen method, in real units if it has them, with the other methods' beneath. */
function Tile({ calculator, row, isFirst, isInFigure }: TileProps) {
  const real = calculator.answer?.metric_rows.find(({ converted_from }) => converted_from === row.key);
  const shown = real ?? row;
  const [own, ...others] = shown.estimates;
  if (!own) return null;
  const differs = ({ value, status }: Estimate) =>
    (!isInFigure || calculator.form.menus.shows_all_methods) &&
    value !== own.value &&
    (value !== null || status === "saturated");
  const derive = () => {
    openTab(calculator, "working");
    document.getElementById("panels")?.scrollIntoView({ block: "start" });
  };
  const alternatives = others.filter(differs).map((other) => `${other.method}: ${inWords(other)}`);
  return (
    <div class="tile" title={row.help}>
      <dt>
        {isInFigure ? (
          row.label
        ) : (
          <button type="button" aria-description="Opens the derivation" onClick={derive}>
            {row.label}
          </button>
        )}{" "}
        {isFirst && others.length > 0 && !(row.accuracy?.exact && alternatives.length === 0) && (
          <small class="tag">{own.method}</small>
        )}
      </dt>
      <dd class={own.value === null ? "value absent" : "value"}>
        <b {...dataOf(calculator, shown)}>{inWords(own)}</b>{" "}
        {own.value !== null && <small>{unitOf(own.value, shown.unit)}</small>}
      </dd>
      <dd class="aside">{row.accuracy && own.value !== null && <Reliability accuracy={row.accuracy} />}</dd>
      <dd class="aside other" title={alternatives.join(", ")}>
        {real && own.value !== null && (
          <span>
            <span {...dataOf(calculator, row)}>{row.estimates[0] && inWords(row.estimates[0])}</span> {row.unit}
          </span>
        )}
        {alternatives.map((text) => (
          <span>{text}</span>
        ))}
      </dd>
    </div>
  );
}

/** The main results or, in a figure, `only` these. */
export function Headline({ calculator, only }: { calculator: CalculatorState; only?: string[] }) {
  const all = calculator.answer?.metric_rows ?? [];
  const isCharted = (row: MetricRow) =>
    all.some((other) => only?.includes(other.key) && (other.converted_from ?? other.key) === row.key);
  return (
    <dl class="headline result">
      {all.filter(only ? isCharted : isHeadline).map((row, index) => (
        <Tile calculator={calculator} row={row} isFirst={index === 0} isInFigure={only !== undefined} />
      ))}
    </dl>
  );
}
