import { useState } from "preact/hooks";
import { fullLink } from "../core/address.ts";
import { edited, formOf } from "../core/module.ts";
import { textOf } from "../core/text.ts";
import type { CalculatorState } from "../work/useCalculator.ts";
import { ControlChoice } from "./ControlChoice.tsx";
import { Copy } from "./Copy.tsx";

/** Turns the goal into an exercise that is just a link: a question, some controls, and a checked answer. */
export function ExerciseMaker({ calculator }: { calculator: CalculatorState }) {
  const { menus } = calculator.form;
  const [question, setQuestion] = useState("");
  const [chosen, setKeys] = useState<string[] | undefined>();
  const keys = chosen ?? [textOf(calculator.draft, "adjust").replaceAll("_", "-") || menus.x];
  const set: [string, string | null][] = [
    ["question", question],
    ["embed", keys.join() || "none"],
    ["show", null],
  ];
  const link = question.trim() && fullLink(formOf(edited(calculator.draft, { set }), null).link);
  return (
    <details class="maker">
      <summary>Make it an exercise</summary>
      <div class="stack">
        <textarea
          rows={2}
          maxLength={1000}
          aria-label="Your question"
          placeholder="Your question, such as: How large must the buffer be for 99% of the packets to get in?"
          value={question}
          onInput={(event) => setQuestion(event.currentTarget.value)}
        />
        <ControlChoice legend="The student gets these controls:" offers={menus.splits} keys={keys} setKeys={setKeys} />
        {link && (
          <p class="toolbar">
            <Copy label="Copy the exercise's link" text={link} />
            <a href={link} target="_blank" rel="noreferrer">
              Try it
            </a>
          </p>
        )}
      </div>
    </details>
  );
}
