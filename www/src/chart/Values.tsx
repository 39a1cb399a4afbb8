import type { Frame, Readout } from "../core/module.ts";
import { Swatch } from "./Swatch.tsx";

/** The cursor, and a box with the values under it. */
export function Values({ readout, frame }: { readout: Readout; frame: Frame }) {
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
            {(x === null || y === null) && <Swatch swatch={line.swatch} />}
            <span>{line.swatch.name}</span>
            <b>{line.text}</b>
          </p>
        ))}
      </div>
    </div>
  );
}
