import { LiveFigure } from "./chart/LiveFigure.tsx";
import { useWaiting } from "./core/busy.ts";
import { lazy } from "./core/lazy.tsx";
import type { CalculatorState } from "./work/useCalculator.ts";

const LinkExercise = lazy("The exercise", async () => (await import("./course/LinkExercise.tsx")).LinkExercise);

/** The chart and a few controls, for a slide or an iframe. With a question, it is an exercise. */
export function Embedded({ calculator, keys }: { calculator: CalculatorState; keys: string[] }) {
  const { model, question } = calculator.form;
  const waiting = useWaiting(calculator.isBusy);
  return (
    <main class={question ? "embedded with-question" : "embedded"} {...waiting}>
      <h1>{model.title}</h1>
      {question && <LinkExercise question={question} />}
      <LiveFigure calculator={calculator} keys={keys} target="_blank" isAlone={question !== null} />
    </main>
  );
}
