import type { Field } from "../core/module.ts";
import { withCells } from "../form/cells.ts";
import { Problem } from "../form/inputs.tsx";
import { Jump, Message } from "../form/Message.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

const HEADINGS = { ok: "", saturated: "Saturated.", outside_validity: "Outside the model's validity." };

function hasField(fields: Field[], key: string | null): boolean {
  return fields.some((field) => field.key === key);
}

/** The errors that belong to no field, and any trouble with the worker. */
export function Problems({ calculator }: { calculator: CalculatorState }) {
  const { workerError, loadFailure, problems, form } = calculator;
  const loose = problems.filter((problem) => !(calculator.refusal && hasField(form.fields, problem.key)));
  return (
    <>
      {loose.slice(0, 5).map((problem) => (
        <Problem calculator={calculator} problem={problem} />
      ))}
      {loadFailure && (
        <p class="notice warning" role="alert">
          Pictures, goals, simulations and files are missing. {loadFailure}
        </p>
      )}
      {workerError && (
        <p class="notice warning" role="alert">
          The solver stopped unexpectedly ({workerError.message}).{" "}
          {workerError.isFinal
            ? "It stopped again after a restart. Your inputs are kept: change one to try again."
            : "It has been restarted, and your inputs are kept."}
        </p>
      )}
    </>
  );
}

/** Why the results are missing or doubtful. */
export function Warnings({ calculator }: { calculator: CalculatorState }) {
  const { answer, isOutdated, form, refusal } = calculator;
  if (isOutdated) {
    const faulty = form.fields.flatMap(withCells).find(({ key, problem }) => problem || key === refusal?.problem?.key);
    return (
      <p class="notice">
        The faded results are not for this input. They will follow once{" "}
        {faulty ? <Jump to={faulty.key} label={faulty.label} /> : "it"} is mended.
      </p>
    );
  }
  return (
    <div class="warnings" role="status">
      {answer?.warnings.map((warning, index) => (
        <p class={`notice ${answer.status === "saturated" ? "severe" : "warning"}`}>
          {index === 0 && <b>{HEADINGS[answer.status]}</b>} <Message calculator={calculator} text={warning} links />
        </p>
      ))}
    </div>
  );
}

export function WeakRegions({ calculator }: { calculator: CalculatorState }) {
  const regions = calculator.isOutdated ? [] : (calculator.answer?.weak_regions ?? []);
  return (
    <>
      {regions.map((region) => (
        <p class="notice region">
          <b>Less accurate here.</b> <Message calculator={calculator} text={region} />
        </p>
      ))}
    </>
  );
}

function BetterMethod({ calculator }: { calculator: CalculatorState }) {
  const method = calculator.isOutdated ? null : calculator.answer?.better_method;
  return method ? (
    <p>
      <button type="button" onClick={() => calculator.set({ method })}>
        Use the {method} method
      </button>
    </p>
  ) : null;
}

export function Notices({ calculator }: { calculator: CalculatorState }) {
  return (
    <div class="notices">
      <Warnings calculator={calculator} />
      <WeakRegions calculator={calculator} />
      <BetterMethod calculator={calculator} />
    </div>
  );
}
