// A lesson's live figures.

import { LiveControls, LiveFigure, OpenInCalculator } from "../chart/LiveFigure.tsx";
import { useBusy } from "../core/busy.ts";
import { Picture } from "../panels/Picture.tsx";
import { useBench } from "../work/useBench.ts";

interface Props {
  link: string;
  controls: string[];
}

export function Figure({ link, controls }: Props) {
  const bench = useBench(link);
  useBusy(bench.isBusy);
  return (
    <figure class="card" data-refining={bench.isRefining || undefined}>
      <LiveFigure bench={bench} keys={controls} />
    </figure>
  );
}

export function NetworkFigure({ link, controls }: Props) {
  const bench = useBench(`${link}&show=network`);
  useBusy(bench.isBusy);
  const diagram = bench.refusal ? bench.refusal.diagram : bench.answer?.diagram;
  return (
    <div class="card live">
      {diagram && <Picture diagram={diagram} />}
      <div class="live-controls">
        <LiveControls bench={bench} keys={controls} />
      </div>
      <p class="live-links">
        <OpenInCalculator bench={bench} />
      </p>
    </div>
  );
}
