import type { Field as FieldData } from "../core/module.ts";
import type { CalculatorState } from "../work/useCalculator.ts";
import { Field } from "./Field.tsx";
import { Message } from "./Message.tsx";

/** The group that stays folded until it is wanted. */
const FOLDED = "Advanced";

export function Controls({ calculator }: { calculator: CalculatorState }) {
  const { fields, ignored, model } = calculator.form;
  // The parameter along the chart comes first, since its slider is the one to try.
  const ordered = fields.toSorted((one, other) => Number(other.key === model.x) - Number(one.key === model.x));
  const groups = [...new Set(ordered.map((field) => field.group))].filter((group) => group !== FOLDED);
  const within = (group: string) => ordered.filter((field) => field.group === group);
  const control = (field: FieldData) => <Field key={field.key} calculator={calculator} field={field} />;
  const folded = within(FOLDED);
  const isAtFault = ({ key, problem }: FieldData) => problem !== null || key === calculator.refusal?.problem?.key;
  const changed = folded.filter((field) => field.is_changed).length;
  return (
    <form class="controls" aria-label="Parameters" key={model.name} onSubmit={(event) => event.preventDefault()}>
      {groups.map((group) => (
        <fieldset key={group}>
          <legend>{group}</legend>
          {within(group).map(control)}
        </fieldset>
      ))}
      {folded.length > 0 && (
        <details
          ref={(fold) => {
            // It opens by itself for a fault, and never closes by itself.
            if (fold && folded.some(isAtFault)) fold.open = true;
          }}
        >
          <summary>
            {FOLDED} {changed > 0 && <small class="tag">{changed} changed</small>}
          </summary>
          {folded.map(control)}
        </details>
      )}
      {ignored.map((note) => (
        <p class="help">
          <Message calculator={calculator} text={note} />
        </p>
      ))}
      <button type="button" class="quiet" onClick={() => calculator.apply({ start: model.name })}>
        Start again
      </button>
    </form>
  );
}
