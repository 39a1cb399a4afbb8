// An exercise: the solver tries the student's value, and finds the right one for itself.

import { useEffect, useId, useMemo, useState } from "preact/hooks";
import { edited, formOf, isNear } from "../core/module.ts";
import { formatNumber } from "../core/text.ts";
import { Message } from "../form/Message.tsx";
import { inWords } from "../results/Headline.tsx";
import { useCalculator } from "../work/useCalculator.ts";
import type { Exercise as Content } from "./content.ts";
import { useKept } from "./kept.ts";
import { Text } from "./Text.tsx";

interface Props {
  exercise: Content;
  answer: string;
  onRight?(): void;
}

function Verdict({ exercise: { link, key, within, hint }, answer, onRight }: Props) {
  const tried = useMemo(
    () => formOf(edited(edited([], { open: link }), { set: [[key, answer]] }), null).link,
    [link, key, answer],
  );
  const calculator = useCalculator(tried);
  const [isRevealed, setRevealed] = useState(false);
  const { fields } = calculator.form;
  const problem = fields.find((field) => field.problem)?.problem ?? calculator.problems[0] ?? calculator.workerError;
  const finding = calculator.outcome?.finding;
  // An answer in ns or GB/s stands on the form in cycles or flits.
  const converted = fields.find((field) => field.key === key)?.text ?? answer;
  const isRight = !problem && typeof finding?.value === "number" && isNear(converted, finding.value, within);
  useEffect(() => {
    if (isRight) onRight?.();
  }, [isRight]);
  if (problem && /[^\d\s.,-]/.test(answer)) return <p class="verdict wrong">Give just a number, such as 12 or 0.75.</p>;
  if (problem)
    return (
      <p class="verdict wrong">
        <Message calculator={calculator} text={problem.message} about={key} />
      </p>
    );
  if (!finding || finding.value === null) return <p class="verdict">Solving…</p>;
  const row = calculator.answer?.metric_rows.find((row) => row.key === finding.metric);
  const own = row?.estimates[0];
  const gives =
    own?.value === null
      ? "the system is saturated"
      : own && `the solver gives ${inWords(own)} for the ${row.label.toLowerCase()}`;
  const result = gives && `With ${answer}, ${gives}.`;
  if (isRight) {
    return (
      <p class="verdict right">
        <b>Right.</b> {result} The exact answer is {formatNumber(finding.value)}.
      </p>
    );
  }
  return (
    <p class="verdict wrong">
      <b>Not yet.</b> {result} <Text pieces={hint} />{" "}
      {isRevealed ? (
        finding.summary
      ) : (
        <button type="button" onClick={() => setRevealed(true)}>
          Show the answer
        </button>
      )}
    </p>
  );
}

/** A fraction such as 4/5 as a decimal, and any other text as it is. */
function asDecimal(answer: string): string {
  const [, above, below] = /^([\d.]+)\s*\/\s*([\d.]+)$/.exec(answer) ?? [];
  const value = Number(above) / Number(below);
  return Number.isFinite(value) ? `${Number(value.toPrecision(6))}` : answer;
}

export function Exercise({ exercise, onRight }: Omit<Props, "answer">) {
  const id = useId();
  const [answer, setAnswer] = useKept("");
  const unit = useMemo(
    () => formOf(edited([], { open: exercise.link }), null).fields.find(({ key }) => key === exercise.key)?.unit,
    [exercise],
  );
  const check = (event: SubmitEvent) => {
    event.preventDefault();
    setAnswer(String(new FormData(event.currentTarget as HTMLFormElement).get("answer")).trim());
  };
  return (
    <form class="task" aria-labelledby={id} onSubmit={check}>
      <p class="kicker">Exercise</p>
      <p id={id}>
        <Text pieces={exercise.question} />
      </p>
      <p class="toolbar">
        <input
          type="text"
          name="answer"
          defaultValue={answer}
          inputMode="decimal"
          autocomplete="off"
          aria-label="Your answer"
          placeholder="Your answer"
          required
        />
        {unit && <small>{unit}</small>}
        <button type="submit" class="primary">
          Check
        </button>
      </p>
      <div role="status">
        {answer && <Verdict key={answer} exercise={exercise} answer={asDecimal(answer)} onRight={onRight} />}
      </div>
    </form>
  );
}
