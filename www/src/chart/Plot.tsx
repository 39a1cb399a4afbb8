import { useId, useMemo, useRef, useState } from "preact/hooks";
import { type Chart, type Cursor, descriptionOf, type Readout, readoutAt } from "../core/module.ts";
import { textOf } from "../core/text.ts";
import { Message } from "../form/Message.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";
import { useCursor } from "./cursor.ts";
import { Legend, without } from "./Legend.tsx";
import { useCanvas } from "./useCanvas.ts";
import { useGrab } from "./useGrab.ts";
import { Values } from "./Values.tsx";

interface Props {
  chart: Chart | undefined;
  /** In pixels. Without it, the style sheet decides. */
  height?: number;
  /** What the chart controls: its operating point can then be moved, and its axis zoomed. */
  calculator?: CalculatorState;
}

const MOVES: Record<string, [right: number, up: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
  PageDown: [-10, 0],
  PageUp: [10, 0],
  Home: [-1e6, 0],
  End: [1e6, 0],
};

/** A chart with its legend and notes. Its values can be read by pointer, touch and arrow keys. */
export function Plot({ chart: whole, height, calculator }: Props) {
  const id = useId();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [hidden, setHidden] = useState<string[]>([]);
  const chart = useMemo(() => whole && without(whole, hidden), [whole, hidden]);
  // A main chart must be current whenever the page is not busy, in view or not.
  const frame = useCanvas(canvas, chart, !calculator);
  const { left, right, top, bottom } = frame.current;
  const [cursor, setCursor] = useCursor(chart?.heat || chart?.y.names.length ? undefined : chart?.x);
  const grab = useGrab(chart, calculator, right - left);
  const description = useMemo(() => whole && descriptionOf(whole), [whole]);
  const readout = useMemo(() => (chart && cursor ? readoutAt(chart, cursor) : null), [chart, cursor]);

  const cursorAt = ({ offsetX, offsetY }: MouseEvent): Cursor => {
    const { left, right, top, bottom } = frame.current;
    return { x: (offsetX - left) / (right - left), y: (bottom - offsetY) / (bottom - top), right: 0, up: 0 };
  };
  const choose = (at: Readout | null) => at?.settings.length && calculator?.set(Object.fromEntries(at.settings));
  const press = (event: KeyboardEvent) => {
    const move = MOVES[event.key];
    if (event.key === "Escape") setCursor(undefined);
    if (event.key === "Enter") choose(readout);
    if (!move || event.altKey || event.metaKey) return;
    event.preventDefault();
    const isFirst = !readout && Math.abs(move[0]) <= 1;
    const [right, up] = isFirst ? [0, 0] : move;
    setCursor({ x: readout?.x ?? 0.5, y: readout?.y ?? (chart?.heat ? 0.5 : 1), right, up });
  };

  const spoken = readout?.lines.map((line) => `${line.swatch.name} ${line.text}`).join(", ");
  const isZoomed = calculator && textOf(calculator.draft, "x_min") && textOf(calculator.draft, "x_max");
  const pointer =
    chart?.heat && calculator ? "pickable" : cursor && grab.isOnPoint(cursor, "mouse") ? "grabbable" : undefined;
  const across = (share: number) => share * (right - left);
  return (
    <div class="plot">
      <Legend description={description} hidden={hidden} setHidden={setHidden} />
      <div class="sheet" style={{ height: height && `${height / 16}rem` }}>
        <canvas
          ref={canvas}
          role="img"
          tabIndex={0}
          class={pointer}
          aria-label={description?.summary ?? "The chart is being computed."}
          aria-describedby={id}
          onPointerDown={(event) => {
            setCursor(cursorAt(event));
            if (event.button !== 0) return;
            event.currentTarget.setPointerCapture(event.pointerId);
            grab.press(cursorAt(event), event.pointerType);
          }}
          onPointerMove={(event) => {
            setCursor(cursorAt(event));
            grab.move(cursorAt(event));
          }}
          onPointerUp={() => grab.release(false)}
          onPointerCancel={() => grab.release(true)}
          onPointerLeave={(event) => event.pointerType === "mouse" && setCursor(undefined)}
          onClick={(event) => chart?.heat && choose(readoutAt(chart, cursorAt(event)))}
          onKeyDown={press}
          onBlur={() => setCursor(undefined)}
        />
        {grab.band && (
          <div
            class="band"
            style={{
              left: `${left + across(grab.band[0])}px`,
              width: `${across(grab.band[1] - grab.band[0])}px`,
              top: `${top}px`,
              height: `${bottom - top}px`,
            }}
          />
        )}
        {readout && !grab.band && <Values readout={readout} frame={frame.current} />}
        {isZoomed && (
          <button
            type="button"
            class="unzoom"
            style={{ left: `${left + 8}px`, top: `${top + 6}px` }}
            onClick={() => calculator.set({ x_min: null, x_max: null })}
          >
            Whole range
          </button>
        )}
      </div>
      <p class="unseen" id={id} aria-live="polite">
        {readout
          ? `${readout.title}: ${spoken}`
          : `Arrow keys read its values.${calculator ? " Enter moves the operating point there." : ""}`}
      </p>
      {chart?.notes.map((note) => (
        <p class="help">{calculator ? <Message calculator={calculator} text={note} /> : note}</p>
      ))}
      {chart?.is_coarse && calculator && (
        <p class="help">
          This is slow to solve, so the chart has fewer points.{" "}
          <button type="button" class="link" onClick={calculator.drawAllPoints}>
            Solve them all
          </button>
        </p>
      )}
    </div>
  );
}
