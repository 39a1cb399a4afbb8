import type { Accuracy, Estimate, MetricRow } from "../core/module.ts";
import { formatNumber } from "../core/text.ts";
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
    <dd class={doubtful ? "accuracy doubtful" : "accuracy"}>
      {exact ? "exact" : doubtful ? `doubtful${percent === null ? "" : `, ${measured}`}` : measured}
    </dd>
  );
}

/** The main results by the chosen method, with the other methods' beneath. */
export function Headline({ calculator, only }: { calculator: CalculatorState; only?: string[] }) {
  const metricRows = calculator.answer?.metric_rows.filter((row) => (only ? only.includes(row.key) : isHeadline(row)));
  return (
    <dl class="headline result">
      {metricRows?.map((row) => {
        const [own, ...others] = row.estimates;
        const differs = ({ value, status }: Estimate) =>
          (!only || calculator.form.menus.shows_all_methods) &&
          value !== own?.value &&
          (value !== null || status === "saturated");
        return (
          <div class="tile" title={row.help}>
            <dt>
              {row.label}{" "}
              {row === metricRows[0] && (!only || own?.method !== "Paper") && <small class="tag">{own?.method}</small>}
            </dt>
            <dd class={own?.value === null ? "value absent" : "value"}>
              <b {...dataOf(calculator, row)}>{own && inWords(own)}</b>{" "}
              {own?.value !== null && <small>{row.unit}</small>}
            </dd>
            {row.accuracy && own?.value !== null && <Reliability accuracy={row.accuracy} />}
            {others.filter(differs).map((other) => (
              <dd class="other">
                {other.method}: {inWords(other)}
              </dd>
            ))}
          </div>
        );
      })}
    </dl>
  );
}
