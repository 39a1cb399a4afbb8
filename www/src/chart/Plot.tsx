import { useId, useMemo, useRef, useState } from "preact/hooks";
import { type Chart, type Cursor, descriptionOf, type Frame, type Readout, readoutAt } from "../core/module.ts";
import { Swatch } from "./Swatch.tsx";
import { useCanvas } from "./useCanvas.ts";

interface Props {
  chart: Chart | undefined;
  /** In pixels. Without it, the style sheet decides. */
  height?: number;
  /** Called with the keys of a heat map's cell when it is picked. */
  pick?(settings: Record<string, string>): void;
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

function Values({ readout, frame }: { readout: Readout; frame: Frame }) {
  const [width, height] = [frame.right - frame.left, frame.bottom - frame.top];
  const across = (share: number) => `${frame.left + share * width}px`;
  const down = (share: number) => `${frame.bottom - share * height}px`;
  const { x, y } = readout;
  // The box keeps to the left of the cursor where it can, since the knee is on the right.
  const side =
    x !== null && x < 0.45 ? { left: `calc(${across(x)} + 12px)` } : { right: `calc(100% - ${across(x ?? 1)} + 12px)` };
  const level =
    x === null && y !== null && y > 0.5 ? { bottom: `calc(100% - ${down(0)} + 6px)` } : { top: `${frame.top + 6}px` };
  return (
    <div aria-hidden="true">
      {x !== null && <div class="cursor" style={{ left: across(x), top: down(1), height: `${height}px` }} />}
      {y !== null && <div class="cursor" style={{ left: across(0), top: down(y), width: `${width}px` }} />}
      {readout.lines.map(
        (line) =>
          line.y !== null && (
            <div
              class="dot"
              style={{ left: across(x ?? 0), top: down(line.y), color: `var(--curve-${line.swatch.colour})` }}
            />
          ),
      )}
      <div class="readout" style={{ ...side, ...level }}>
        <b>{readout.title}</b>
        {readout.lines.map((line) => (
          <p>
            {readout.settings.length === 0 && <Swatch swatch={line.swatch} />}
            <span>{line.swatch.name}</span>
            <b>{line.text}</b>
          </p>
        ))}
      </div>
    </div>
  );
}

/** A chart with its legend and notes. Its values can be read by pointer, touch and arrow keys. */
export function Plot({ chart, height, pick }: Props) {
  const id = useId();
  const canvas = useRef<HTMLCanvasElement>(null);
  const frame = useCanvas(canvas, chart);
  const [cursor, setCursor] = useState<Cursor | undefined>();
  const description = useMemo(() => chart && descriptionOf(chart), [chart]);
  const readout = useMemo(() => (chart && cursor ? readoutAt(chart, cursor) : null), [chart, cursor]);

  const cursorAt = ({ offsetX, offsetY }: MouseEvent): Cursor => {
    const { left, right, top, bottom } = frame.current ?? { left: 0, right: 1, top: 0, bottom: 1 };
    return { x: (offsetX - left) / (right - left), y: (bottom - offsetY) / (bottom - top), right: 0, up: 0 };
  };
  const choose = (at: Readout | null) => at?.settings.length && pick?.(Object.fromEntries(at.settings));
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
  const legend = description && description.legend.length > 1 ? description.legend : [];
  return (
    <div class="plot">
      <ul class="legend">
        {legend.map((swatch) => (
          <li>
            <Swatch swatch={swatch} /> {swatch.name}
          </li>
        ))}
        {description?.keys.map((key) => (
          <li class="key">{key}</li>
        ))}
      </ul>
      <div class="sheet" style={{ height: height && `${height}px` }}>
        <canvas
          ref={canvas}
          role="img"
          tabIndex={0}
          class={chart?.heat && pick ? "pickable" : undefined}
          aria-label={description?.summary ?? "The chart is being computed."}
          aria-describedby={id}
          onPointerDown={(event) => setCursor(cursorAt(event))}
          onPointerMove={(event) => setCursor(cursorAt(event))}
          onPointerLeave={(event) => event.pointerType === "mouse" && setCursor(undefined)}
          onClick={(event) => chart && choose(readoutAt(chart, cursorAt(event)))}
          onKeyDown={press}
          onBlur={() => setCursor(undefined)}
        />
        {readout && frame.current && <Values readout={readout} frame={frame.current} />}
      </div>
      <p class="unseen" id={id} aria-live="polite">
        {readout ? `${readout.title}: ${spoken}` : "Arrow keys read its values."}
      </p>
      {chart?.notes.map((note) => (
        <p class="help">{note}</p>
      ))}
    </div>
  );
}
