// A lesson's live figures.

import { LiveControls, LiveFigure, OpenInCalculator } from "../chart/LiveFigure.tsx";
import { useBusy } from "../core/busy.ts";
import { Picture } from "../panels/Picture.tsx";
import { useCalculator } from "../work/useCalculator.ts";

interface Props {
  link: string;
  controls: string[];
}

export function Figure({ link, controls }: Props) {
  const calculator = useCalculator(link);
  useBusy(calculator.isBusy);
  return (
    <figure class="card" data-refining={calculator.isRefining || undefined}>
      <LiveFigure calculator={calculator} keys={controls} />
    </figure>
  );
}

export function NetworkFigure({ link, controls }: Props) {
  const calculator = useCalculator(`${link}&show=network`);
  useBusy(calculator.isBusy);
  const diagram = calculator.refusal ? calculator.refusal.diagram : calculator.answer?.diagram;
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
