import type { ComponentChildren } from "preact";
import type { Bench } from "../work/useBench.ts";

/** Opens or closes a part of the page. The link remembers it, but Back does not stop for it. */
export function togglePanel(bench: Bench, name: string): void {
  const { show } = bench.form;
  const open = show.includes(name) ? show.filter((other) => other !== name) : [...show, name];
  bench.set({ show: open.join() }, "quiet");
}

interface Props {
  bench: Bench;
  name: string;
  title: string;
  hint: string;
  children: ComponentChildren;
}

/** A card that unfolds on request. */
export function Panel({ bench, name, title, hint, children }: Props) {
  const isOpen = bench.form.show.includes(name);
  return (
    <section class="card panel" aria-label={title}>
      <h2>
        <button type="button" aria-expanded={isOpen} onClick={() => togglePanel(bench, name)}>
          {title} <small>{hint}</small>
        </button>
      </h2>
      {isOpen && <div class="panel-body">{children}</div>}
    </section>
  );
}
