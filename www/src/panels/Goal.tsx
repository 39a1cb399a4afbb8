import { useWaiting } from "../core/busy.ts";
import { textOf } from "../core/text.ts";
import { Menu, Problem, Setting } from "../form/inputs.tsx";
import { Message } from "../form/Message.tsx";
import { ExerciseMaker } from "../share/ExerciseMaker.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

const AIMS = [
  { value: "largest", label: "largest value" },
  { value: "smallest", label: "smallest value" },
  { value: "maximum", label: "value that maximises" },
  { value: "minimum", label: "value that minimises" },
];

const NO_GOAL = { find: null, adjust: null, goal: null, at_most: null, at_least: null };

export function Goal({ calculator }: { calculator: CalculatorState }) {
  const { draft, form, outcome, search } = calculator;
  const metrics = form.menus.metrics.filter(({ value }) => !value.includes(","));
  const named = (key: string, fallback: string) => textOf(draft, key).replaceAll("_", "-") || fallback;
  const goal = {
    find: named("find", "largest"),
    adjust: named("adjust", form.menus.x),
    goal: named("goal", metrics.find(({ value }) => value === form.menus.y)?.value ?? metrics[0]?.value ?? ""),
  };
  const isSet = textOf(draft, "find") !== "";
  const needsTarget = ["largest", "smallest"].includes(goal.find);
  const isComplete = isSet && (!needsTarget || textOf(draft, "at_most") + textOf(draft, "at_least") !== "");
  // Whichever control is touched first writes the whole question into the link.
  const asking: CalculatorState = {
    ...calculator,
    set: (changes, gesture) => calculator.set({ ...goal, ...changes }, gesture),
  };
  const finding = isComplete ? outcome?.finding : undefined;
  const waiting = useWaiting(isComplete && calculator.isSolvingGoal);
  return (
    <div class="stack">
      <div class="options">
        <div>
          <Menu
            label="Find the"
            value={goal.find}
            options={AIMS}
            choose={(find) =>
              asking.set(["largest", "smallest"].includes(find) ? { find } : { find, at_most: null, at_least: null })
            }
          />
          <Menu
            label="Parameter"
            value={goal.adjust}
            options={form.menus.numbers}
            choose={(adjust) => asking.set({ adjust })}
          />
          <Menu
            label={needsTarget ? "That keeps" : "Metric"}
            value={goal.goal}
            options={metrics}
            choose={(goal) => asking.set({ goal })}
          />
          {needsTarget && <Setting calculator={asking} name="at_least" label="At least" placeholder="any" />}
          {needsTarget && <Setting calculator={asking} name="at_most" label="At most" placeholder="any" />}
        </div>
      </div>
      {!isComplete && (
        <p class="help">Give a target, such as a latency of at most 60. The other parameters stay as on the form.</p>
      )}
      {isComplete && !calculator.isSolvingGoal && outcome?.problem && (
        <Problem calculator={calculator} problem={outcome.problem} />
      )}
      <div role="status" {...waiting}>
        {isComplete && !finding && calculator.isSolvingGoal && !calculator.isOutdated && <p class="help">Searching…</p>}
        {search === "stopped" && <p class="help">The search was stopped.</p>}
        {finding && (
          <p class="notice finding" data-finding={finding.value ?? "none"}>
            {finding.summary}
          </p>
        )}
        {finding?.warnings.map((warning) => (
          <p class="help">
            <b>Take care.</b> <Message calculator={calculator} text={warning} links />
          </p>
        ))}
      </div>
      {isSet && (
        <p class="toolbar">
          {typeof search === "number" && <progress aria-label="Search" value={search} />}
          {search !== undefined && (
            <button type="button" onClick={search === "stopped" ? calculator.searchAgain : calculator.stopGoal}>
              {search === "stopped" ? "Search again" : "Stop the search"}
            </button>
          )}
          {finding && finding.value !== null && (
            <button
              type="button"
              disabled={calculator.isSolvingGoal}
              onClick={() => calculator.set({ [finding.key]: `${finding.value}` })}
            >
              Use this value
            </button>
          )}
          <button type="button" class="quiet" onClick={() => calculator.set(NO_GOAL)}>
            Clear the question
          </button>
        </p>
      )}
      {finding && finding.value !== null && <ExerciseMaker calculator={calculator} />}
    </div>
  );
}
