// How the headline result came about, from the solver's own trace.

import type { Step } from "../core/module.ts";
import { formatNumber, unitOf } from "../core/text.ts";
import { Equation } from "../maths/Formula.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

function DerivationStep({ step: { title, source, meaning, formula, filled, value, unit, departure } }: { step: Step }) {
  return (
    <li>
      <h3>
        {title} <small>{source}</small>
      </h3>
      <p>{meaning}</p>
      <Equation parts={filled ? [formula, `{}= ${filled}`] : [formula]} />
      <p class="outcome" data-step={value}>
        = {formatNumber(value)} <small>{unitOf(value, unit)}</small>
      </p>
      {departure && (
        <p class="departure">
          <b>Where we depart from the paper.</b> {departure}
        </p>
      )}
    </li>
  );
}

export function Derivation({ calculator }: { calculator: CalculatorState }) {
  const { paper, assumptions } = calculator.form.model;
  const steps = calculator.answer?.derivation ?? [];
  return (
    <div class="derivation stack">
      {steps.length === 0 && !calculator.isBusy && !calculator.isRefining && (
        <p class="help">There is no calculation for this input.</p>
      )}
      <ol class="steps result">
        {steps.map((step) => (
          <DerivationStep step={step} />
        ))}
      </ol>
      <h3>What the model assumes</h3>
      <ul>
        {assumptions.map((assumption) => (
          <li>{assumption}</li>
        ))}
      </ul>
      {paper.title ? (
        <p class="help">
          Equation numbers are those of {paper.authors}, <cite>{paper.title}</cite>. {paper.published}.
        </p>
      ) : (
        <p class="help">This model is our own, and no paper describes it.</p>
      )}
    </div>
  );
}
