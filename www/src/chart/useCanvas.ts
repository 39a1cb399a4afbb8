import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useDark, usePixelRatio } from "../core/media.ts";
import { type Chart, draw, type Frame } from "../core/module.ts";

/** Keeps a chart drawn on a canvas, whatever happens to its size, the theme, the zoom or the font. */
export function useCanvas(
  canvas: RefObject<HTMLCanvasElement | null>,
  chart: Chart | undefined,
): RefObject<Frame | undefined> {
  const frame = useRef<Frame | undefined>(undefined);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [dark, ratio] = [useDark(), usePixelRatio()];
  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element) return;
    const measure = () => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    document.fonts.addEventListener("loadingdone", measure);
    measure();
    return () => {
      observer.disconnect();
      document.fonts.removeEventListener("loadingdone", measure);
    };
  }, [canvas]);
  useLayoutEffect(() => {
    if (canvas.current && chart && size.width > 0 && size.height > 0) {
      frame.current = draw(canvas.current, chart, { ...size, ratio, dark, standalone: false });
    }
  }, [canvas, chart, size, dark, ratio]);
  return frame;
}
