// A scenario's network: its picture, or the network running.

import { useBusy } from "../core/busy.ts";
import { useMedia } from "../core/media.ts";
import { Message } from "../form/Message.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";
import { AnimationPlayer, useRecording } from "./AnimationPlayer.tsx";
import { Picture } from "./Picture.tsx";
import { TracedPicture } from "./TracedPicture.tsx";

function Still({ calculator }: { calculator: CalculatorState }) {
  const { diagram, isOutdated, form } = calculator;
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

export function NetworkView({ calculator, isWatched }: { calculator: CalculatorState; isWatched: boolean }) {
  return isWatched ? <Running calculator={calculator} /> : <Still calculator={calculator} />;
}
