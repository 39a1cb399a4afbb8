// The card that shows the network: its picture, or the network running.

import { useState } from "preact/hooks";
import { useBusy } from "../core/busy.ts";
import { loaded } from "../core/loading.ts";
import { useMedia } from "../core/media.ts";
import { Message } from "../form/Message.tsx";
import { Icon } from "../Icon.tsx";
import { AnimationPlayer, useRecording } from "../picture/AnimationPlayer.tsx";
import { Picture } from "../picture/Picture.tsx";
import { TracedPicture } from "../picture/TracedPicture.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

function Still({ calculator }: { calculator: CalculatorState }) {
  const { diagram, isOutdated, form } = calculator;
  if (!loaded.isWhole)
    return <p class="help">{calculator.loadFailure ? "" : "Pictures and simulators are loading…"}</p>;
  if (!diagram) return <p class="help">{isOutdated ? "There is no picture of this input." : "Drawing…"}</p>;
  return diagram.tracing ? (
    <TracedPicture key={form.model.name} calculator={calculator} diagram={diagram} tracing={diagram.tracing} />
  ) : (
    <Picture diagram={diagram} />
  );
}

function Running({ calculator }: { calculator: CalculatorState }) {
  const recording = useRecording(calculator.draft);
  const isCalm = useMedia("(prefers-reduced-motion: reduce)");
  useBusy(!recording);
  if (recording && "frames" in recording) return <AnimationPlayer animation={recording} playsAtOnce={!isCalm} />;
  const changes = recording?.fixes?.flatMap((fix) => (fix.set ? [fix.set] : [])) ?? [];
  return (
    <>
      {recording && (
        <p class="notice" role="status">
          <Message calculator={calculator} text={recording.message} links />{" "}
          {changes.length > 0 && (
            <button type="button" onClick={() => calculator.set(Object.fromEntries(changes))}>
              Do that
            </button>
          )}
        </p>
      )}
      <Still calculator={calculator} />
    </>
  );
}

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
        {isWatched ? <Running calculator={calculator} /> : <Still calculator={calculator} />}
      </div>
    </section>
  );
}
