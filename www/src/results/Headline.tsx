import type { Estimate, Figure } from "../core/module.ts";
import { formatNumber } from "../core/text.ts";
import type { Bench } from "../work/useBench.ts";

export function inWords({ value, status }: Estimate): string {
  if (value !== null) return formatNumber(value);
  return status === "saturated" ? "saturated" : "no value";
}

/** The attributes by which scripts read a result. A result for other input than the form's has none. */
export function dataOf(bench: Bench, { key, estimates }: Figure) {
  const value = estimates[0]?.value ?? null;
  return bench.isOutdated || value === null ? {} : { "data-metric": key, "data-value": value };
}

/** Whether a result has a tile. One that only other methods give has none, unless all is saturated. */
export function isHeadline({ headline, estimates: [own] }: Figure): boolean {
  return headline && own !== undefined && (own.value !== null || own.status !== "ok");
}

/** The main results by the chosen method, with the other methods' beneath. */
export function Headline({ bench, only }: { bench: Bench; only?: string[] }) {
  const figures = bench.answer?.figures.filter((figure) => (only ? only.includes(figure.key) : isHeadline(figure)));
  return (
    <dl class="headline result">
      {figures?.map((figure) => {
        const [own, ...others] = figure.estimates;
        const differs = ({ value, status }: Estimate) =>
          (!only || bench.form.menus.shows_all_methods) &&
          value !== own?.value &&
          (value !== null || status === "saturated");
        return (
          <div class="tile" title={figure.help}>
            <dt>
              {figure.label}{" "}
              {(own?.method !== "Paper" || (!only && figure === figures[0])) && (
                <small class="tag">{own?.method}</small>
              )}
            </dt>
            <dd class={own?.value === null ? "value absent" : "value"}>
              <b {...dataOf(bench, figure)}>{own && inWords(own)}</b>{" "}
              {own?.value !== null && <small>{figure.unit}</small>}
            </dd>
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
