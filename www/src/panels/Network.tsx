import { useState } from "preact/hooks";
import type { Tracing } from "../core/module.ts";
import { capitalised, textOf } from "../core/text.ts";
import type { Bench } from "../work/useBench.ts";
import { Picture } from "./Picture.tsx";

function Route({ bench, tracing }: { bench: Bench; tracing: Tracing }) {
  const traced = textOf(bench.draft, "trace").split(",");
  // One end alone is no route, so it waits here rather than in the link.
  const [typed, setTyped] = useState(["", ""]);
  const ends = traced.length === 2 ? traced : typed;
  const change = (end: number, text: string) => {
    const next = ends.map((other, index) => (index === end ? text : other));
    const isRoute = next.every((id) => /^\d{1,9}$/.test(id));
    setTyped(isRoute ? ["", ""] : next);
    bench.set({ trace: isRoute ? next.join() : null }, "quiet");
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

export function Network({ bench }: { bench: Bench }) {
  const diagram = bench.refusal ? bench.refusal.diagram : bench.answer?.diagram;
  if (!diagram) return <p class="help">{bench.isBusy ? "Drawing…" : "There is no picture of this input."}</p>;
  return (
    <div class={bench.refusal ? "stack" : "stack result"}>
      <Picture diagram={diagram} />
      {diagram.tracing && <Route bench={bench} tracing={diagram.tracing} />}
    </div>
  );
}
