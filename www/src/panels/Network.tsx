import { useState } from "preact/hooks";
import type { Tracing } from "../core/module.ts";
import { capitalised, textOf } from "../core/text.ts";
import type { CalculatorState } from "../work/useCalculator.ts";
import { Picture } from "./Picture.tsx";

function Route({ calculator, tracing }: { calculator: CalculatorState; tracing: Tracing }) {
  const traced = textOf(calculator.draft, "trace").split(",");
  // A route needs both ends, so the first is kept here, out of the link, until the second is chosen.
  const [typed, setTyped] = useState(["", ""]);
  const ends = traced.length === 2 ? traced : typed;
  const change = (end: number, text: string) => {
    const next = ends.map((other, index) => (index === end ? text : other));
    const isRoute = next.every((id) => /^\d{1,9}$/.test(id));
    setTyped(isRoute ? ["", ""] : next);
    calculator.set({ trace: isRoute ? next.join() : null }, "quiet");
  };
  const field = (end: number, label: string, count: number) => (
    <label class="setting">
      <span>{label}</span>
      <input
        type="text"
        inputMode="numeric"
        value={ends[end]}
        placeholder={`0 to ${count - 1}`}
        onInput={(event) => change(end, event.currentTarget.value)}
      />
    </label>
  );
  return (
    <div class="options">
      <div>
        {field(0, `Trace from ${tracing.source}`, tracing.sources)}
        {field(1, `To ${tracing.destination}`, tracing.destinations)}
        <p class="help" role="status">
          {capitalised(tracing.summary)}
        </p>
      </div>
    </div>
  );
}

export function Network({ calculator }: { calculator: CalculatorState }) {
  const { diagram, answer, isOutdated } = calculator;
  return (
    <section class="card network" aria-label="The network">
      {!diagram && <p class="help">{isOutdated ? "There is no picture of this input." : "Drawing…"}</p>}
      {diagram && (
        <div class={calculator.refusal ? "stack" : "stack result"}>
          {answer?.bottleneck && !isOutdated && <p class="bottleneck-line">Bottleneck: {answer.bottleneck}</p>}
          <Picture diagram={diagram} />
          {diagram.tracing && <Route calculator={calculator} tracing={diagram.tracing} />}
        </div>
      )}
    </section>
  );
}
