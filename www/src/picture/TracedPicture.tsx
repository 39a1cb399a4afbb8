// A picture in which a route is traced, by choosing two nodes or typing their numbers.

import { useMemo, useState } from "preact/hooks";
import type { Diagram, DiagramNode, Tracing } from "../core/module.ts";
import { capitalised, formatNumber, textOf, unitOf } from "../core/text.ts";
import { Icon } from "../Icon.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";
import { Picture } from "./Picture.tsx";

interface Props {
  calculator: CalculatorState;
  diagram: Diagram;
  tracing: Tracing;
}

export function TracedPicture({ calculator, diagram, tracing }: Props) {
  const traced = textOf(calculator.draft, "trace").split(",");
  // A route needs both ends, so the first is kept here, out of the link, until the second is chosen.
  const [begun, setBegun] = useState<string[]>();
  const [from = "", to = ""] = begun ?? traced;
  const change = (ends: string[]) => {
    const isRoute = ends.every((id) => /^\d{1,9}$/.test(id));
    setBegun(isRoute || !ends.some(Boolean) ? undefined : ends);
    // Half a route leaves the link alone, since the nodes that are drawn may depend on it.
    if (isRoute || !ends.some(Boolean)) calculator.set({ trace: isRoute ? ends.join() : null }, "quiet");
  };
  const choose = ({ source, destination }: DiagramNode) => {
    const [start = "", end = ""] = begun ?? [];
    change(destination !== null && (start || source === null) ? [start, `${destination}`] : [`${source}`, end]);
  };
  const isChosen = ({ source, destination }: DiagramNode) => `${source}` === from || `${destination}` === to;
  const isBegun = begun !== undefined;
  const shown = useMemo(
    () => (isBegun ? { ...diagram, links: diagram.links.map((link) => ({ ...link, on_route: false })) } : diagram),
    [diagram, isBegun],
  );
  const field = (label: string, text: string, count: number, ends: (text: string) => string[]) => (
    <input
      type="text"
      inputMode="numeric"
      aria-label={label}
      title={label}
      value={text}
      placeholder={`0–${count - 1}`}
      size={Math.max(4, 2 + `${count - 1}`.length)}
      onInput={(event) => change(ends(event.currentTarget.value.trim()))}
    />
  );
  const { summary, latency, unit } = tracing;
  const status = isBegun ? `Now choose the ${from ? tracing.destination : tracing.source} at its other end.` : summary;
  return (
    <Picture diagram={shown} choose={choose} isChosen={isChosen}>
      <div class="trace">
        Route
        {field(`Trace from ${tracing.source}`, from, tracing.sources, (text) => [text, to])}
        <span aria-hidden="true">→</span>
        {field(`To ${tracing.destination}`, to, tracing.destinations, (text) => [from, text])}
        <output>
          {!status && <span class="help">or click two nodes</span>}
          {status && !isBegun && latency === null && calculator.answer?.status === "saturated" && "Saturated"}
          {!isBegun && latency !== null && (
            <>
              Latency <b data-route-latency={latency}>{formatNumber(latency)}</b> {unitOf(latency, unit)}
            </>
          )}
        </output>
        {status && (
          <button type="button" class="quiet" aria-label="Clear the route" onClick={() => change(["", ""])}>
            <Icon name="close" />
          </button>
        )}
      </div>
      <p class="help story">
        <span role="status">{capitalised(status)}</span>
        {!status && diagram.caption}
      </p>
    </Picture>
  );
}
