// A lesson's live figures.

import { useContext, useMemo } from "preact/hooks";
import { LiveControls, LiveFigure, OpenInCalculator } from "../chart/LiveFigure.tsx";
import { useBusy } from "../core/busy.ts";
import { edited } from "../core/module.ts";
import { AnimationPlayer, useRecording } from "../picture/AnimationPlayer.tsx";
import { Picture } from "../picture/Picture.tsx";
import { type CalculatorState, useCalculator } from "../work/useCalculator.ts";
import { keep, Place, recall } from "./kept.ts";

interface Props {
  link: string;
  controls: string[];
}

/** A figure as the student left it, unless the lesson has been given another since. */
function useKeptCalculator(link: string, hasPicture: boolean): CalculatorState {
  const place = useContext(Place);
  const [given, left] = recall(place)?.split(" ") ?? [];
  const changed = (moved: string) => keep(place, `${encodeURI(link)} ${moved}`);
  return useCalculator((given === encodeURI(link) && left) || link, { changed, hasPicture });
}

export function Figure({ link, controls }: Props) {
  const calculator = useKeptCalculator(link, false);
  useBusy(calculator.isBusy);
  return (
    <figure class="card" data-refining={calculator.isRefining || undefined}>
      <LiveFigure calculator={calculator} keys={controls} />
    </figure>
  );
}

export function NetworkFigure({ link, controls }: Props) {
  const calculator = useKeptCalculator(link, true);
  useBusy(calculator.isBusy);
  const { diagram } = calculator;
  return (
    <div class="card live">
      {diagram && <Picture diagram={diagram} />}
      <div class="live-controls">
        <LiveControls calculator={calculator} keys={controls} />
      </div>
      <p class="live-links">
        <OpenInCalculator calculator={calculator} />
      </p>
    </div>
  );
}

export function Film({ link }: { link: string }) {
  const recording = useRecording(useMemo(() => edited([], { open: link }), [link]));
  useBusy(!recording);
  if (!recording) return <p class="card animation help">Simulating…</p>;
  if ("message" in recording) return <p class="problem">{recording.message}</p>;
  return (
    <div class="card animation stack">
      <AnimationPlayer animation={recording} />
      <p class="help">{recording.diagram.caption}</p>
      <p class="live-links">
        <a href={link}>Open in the calculator</a>
      </p>
    </div>
  );
}
