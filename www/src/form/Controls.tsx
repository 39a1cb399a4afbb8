import type { CalculatorState } from "../work/useCalculator.ts";
import { Field } from "./Field.tsx";

export function Controls({ calculator }: { calculator: CalculatorState }) {
  const { fields, ignored, model } = calculator.form;
  // The parameter along the chart comes first, since its slider is the one to try.
  const ordered = fields.toSorted((one, other) => Number(other.key === model.x) - Number(one.key === model.x));
  const groups = [...new Set(ordered.map((field) => field.group))];
  groups.sort((one, other) => Number(one === "Advanced") - Number(other === "Advanced"));
  return (
    <form class="controls" aria-label="Parameters" key={model.name} onSubmit={(event) => event.preventDefault()}>
      {groups.map((group) => (
        <fieldset key={group}>
          <legend>{group}</legend>
          {ordered
            .filter((field) => field.group === group)
            .map((field) => (
              <Field key={field.key} calculator={calculator} field={field} />
            ))}
        </fieldset>
      ))}
      {ignored.map((note) => (
        <p class="help">{note}</p>
      ))}
      <button type="button" class="quiet" onClick={() => calculator.apply({ start: model.name })}>
        Reset to defaults
      </button>
    </form>
  );
}
