import type { Field } from "../core/module.ts";
import { Problem } from "../form/inputs.tsx";
import type { Bench } from "../work/useBench.ts";

const HEADINGS = { ok: "", saturated: "Saturated.", outside_validity: "Outside the model's validity." };

function hasField(fields: Field[], key: string | null): boolean {
  return fields.some((field) => field.key === key);
}

/** The errors that belong to no field, and any trouble with the worker. */
export function Problems({ bench }: { bench: Bench }) {
  const { mishap, problems, form } = bench;
  const loose = problems.filter((problem) => !(bench.refusal && hasField(form.fields, problem.key)));
  return (
    <>
      {loose.slice(0, 5).map((problem) => (
        <Problem bench={bench} problem={problem} />
      ))}
      {mishap && (
        <p class="notice warning" role="alert">
          The solver stopped unexpectedly ({mishap.message}).{" "}
          {mishap.isFinal
            ? "It stopped again after a restart. Your inputs are kept: change one to try again."
            : "It has been restarted, and your inputs are kept."}
        </p>
      )}
    </>
  );
}

/** Why the results are missing or doubtful. */
export function Warnings({ bench: { answer, isOutdated } }: { bench: Bench }) {
  if (isOutdated)
    return <p class="notice">The faded results are not for this input. They will follow once it is mended.</p>;
  return (
    <div class="warnings" role="status">
      {answer?.warnings.map((warning, index) => (
        <p class={`notice ${answer.status === "saturated" ? "severe" : "warning"}`}>
          {index === 0 && <b>{HEADINGS[answer.status]}</b>} {warning}
        </p>
      ))}
    </div>
  );
}

/** `offersMethod` adds a way to the closer method, for where the form can undo that. */
export function WeakRegions({ bench, offersMethod }: { bench: Bench; offersMethod?: boolean }) {
  const regions = bench.isOutdated ? [] : (bench.answer?.weak_regions ?? []);
  return (
    <>
      {regions.map((region) => (
        <p class="notice region">
          <b>Less accurate here.</b> {region}{" "}
          {offersMethod && region.includes("refined method is closer") && (
            <button type="button" onClick={() => bench.set({ method: "refined" })}>
              Use it
            </button>
          )}
        </p>
      ))}
    </>
  );
}

export function Notices({ bench }: { bench: Bench }) {
  return (
    <div class="notices">
      <Warnings bench={bench} />
      <WeakRegions bench={bench} offersMethod />
    </div>
  );
}
