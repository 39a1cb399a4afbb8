import type { ComponentChildren } from "preact";
import type { CalculatorState } from "../work/useCalculator.ts";

/** Opens or closes a part of the page. The link remembers it, but Back does not stop for it. */
export function togglePanel(calculator: CalculatorState, name: string): void {
  const { show } = calculator.form;
  const open = show.includes(name) ? show.filter((other) => other !== name) : [...show, name];
  calculator.set({ show: open.join() }, "quiet");
}

interface Props {
  calculator: CalculatorState;
  name: string;
  title: string;
  hint: string;
  children: ComponentChildren;
}

/** A card that unfolds on request. */
export function Panel({ calculator, name, title, hint, children }: Props) {
  const isOpen = calculator.form.show.includes(name);
  return (
    <section class="card panel" aria-label={title}>
      <h2>
        <button type="button" aria-expanded={isOpen} onClick={() => togglePanel(calculator, name)}>
          {title} <small>{hint}</small>
        </button>
      </h2>
      {isOpen && <div class="panel-body">{children}</div>}
    </section>
  );
}
