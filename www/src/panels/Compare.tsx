import type { Comparison } from "../core/module.ts";
import { formatNumber, textOf, withUnit } from "../core/text.ts";
import { Problem, typing } from "../form/inputs.tsx";
import { Icon } from "../Icon.tsx";
import { Table } from "../Table.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

const STATUSES = { ok: "stable", saturated: "saturated", outside_validity: "outside validity" };

function Differences({ comparison: { names, statuses, inputs, results } }: { comparison: Comparison }) {
  const given = inputs.map(({ label, unit, values }) => [
    withUnit(label, unit),
    ...values.map((value) => value ?? "–"),
  ]);
  const found = results.map(({ label, unit, values }) => [
    withUnit(label, unit),
    ...values.map((value) => (value === null ? "–" : formatNumber(value))),
  ]);
  if (statuses.some((status) => status !== "ok"))
    found.unshift(["Status", ...statuses.map((status) => STATUSES[status])]);
  return (
    <div class="result stack differences">
      {given.length > 0 && (
        <Table caption="Inputs that differ" headings={["Inputs that differ", ...names]} rows={given} />
      )}
      <Table caption="Results that differ" headings={["Results", ...names]} rows={found} />
    </div>
  );
}

export function Compare({ calculator }: { calculator: CalculatorState }) {
  const { pins } = calculator.form;
  const { comparison, comparison_problem } = calculator.answer ?? {};
  return (
    <div class="stack">
      {pins.length === 0 && (
        <p class="help">
          Press Pin, above the chart, and then change the form or the model. The pinned curve stays, and what differs is
          listed here. There is room for six.
        </p>
      )}
      {pins.map((name, index) => {
        const key = `pin.${index + 1}.name`;
        return (
          <p class="pin">
            <input
              type="text"
              name={key}
              aria-label={`Name of pin ${index + 1}`}
              value={textOf(calculator.draft, key)}
              placeholder={name}
              maxLength={80}
              onInput={(event) => calculator.set({ [key]: event.currentTarget.value }, typing(event, key))}
            />
            <button
              type="button"
              aria-label={`Put on the form: ${name}`}
              onClick={() => calculator.apply({ recall: index })}
            >
              Put on the form
            </button>
            <button
              type="button"
              class="quiet"
              aria-label={`Remove ${name}`}
              onClick={() => calculator.apply({ unpin: index })}
            >
              <Icon name="close" />
            </button>
          </p>
        );
      })}
      {comparison_problem && <Problem calculator={calculator} problem={comparison_problem} />}
      {comparison && pins.length > 0 && <Differences comparison={comparison} />}
    </div>
  );
}
