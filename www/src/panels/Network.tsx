// The card that shows the network: its picture, or the network running.

import { useState } from "preact/hooks";
import { lazy } from "../core/lazy.tsx";
import { loaded } from "../core/loading.ts";
import { Icon } from "../Icon.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

// It needs the whole module, and so has no place in the first download.
const NetworkView = lazy("The picture", async () => (await import("../picture/NetworkView.tsx")).NetworkView);

export function Network({ calculator }: { calculator: CalculatorState }) {
  const { answer, isOutdated, form } = calculator;
  const [watched, setWatched] = useState("");
  const [bottleneck, ...advice] = (!isOutdated && answer?.bottleneck?.split("; ")) || [];
  const isWatched = watched === form.model.name;
  return (
    <section class="card network" aria-label="The network">
      <div class={calculator.refusal ? "view" : "view result"}>
        <div class="heading">
          {form.is_animated && (
            <button
              type="button"
              class="quiet"
              title="See its simulation run"
              onClick={() => setWatched(isWatched ? "" : form.model.name)}
            >
              <Icon name={isWatched ? "close" : "play"} /> {isWatched ? "Close" : "Watch"}
            </button>
          )}
          {bottleneck && (
            <p class="bottleneck-line">
              Bottleneck: {bottleneck.replaceAll("->", "→")}
              {advice.length > 0 && <span class="help">; {advice.join("; ")}</span>}
            </p>
          )}
        </div>
        {loaded.isWhole ? (
          <NetworkView calculator={calculator} isWatched={isWatched} />
        ) : (
          <p class="help">{calculator.loadFailure ? "" : "Pictures and simulators are loading…"}</p>
        )}
      </div>
    </section>
  );
}
