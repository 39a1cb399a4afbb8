// How the headline result came about, from the solver's own trace.

import type { Step } from "../core/module.ts";
import { formatNumber } from "../core/text.ts";
import { Equation } from "../maths/Formula.tsx";
import type { Bench } from "../work/useBench.ts";

function Line({ step: { title, source, meaning, formula, filled, value, unit, departure } }: { step: Step }) {
  return (
    <li>
      <h3>
        {title} <small>{source}</small>
      </h3>
      <p>{meaning}</p>
      <Equation parts={filled ? [formula, `{}= ${filled}`] : [formula]} />
      <p class="outcome" data-step={value}>
        = {formatNumber(value)} <small>{unit}</small>
      </p>
      {departure && (
        <p class="departure">
          <b>Where we depart from the paper.</b> {departure}
        </p>
      )}
    </li>
  );
}

export function Working({ bench }: { bench: Bench }) {
  const { paper, assumptions } = bench.form.model;
  const steps = bench.answer?.derivation ?? [];
  return (
    <div class="working stack">
      {steps.length === 0 && !bench.isBusy && <p class="help">There is no calculation for this input.</p>}
      <ol class="steps result">
        {steps.map((step) => (
          <Line step={step} />
        ))}
      </ol>
      <h3>What the model assumes</h3>
      <ul>
        {assumptions.map((assumption) => (
          <li>{assumption}</li>
        ))}
      </ul>
      <p class="help">
        Equation numbers are those of {paper.authors}, <cite>{paper.title}</cite>. {paper.published}.
      </p>
    </div>
  );
}
