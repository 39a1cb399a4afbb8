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
      // The chart's text and lines grow with the page's type.
      const scale = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
      const style = { width: size.width / scale, height: size.height / scale, ratio: ratio * scale };
      const { left, top, right, bottom } = draw(canvas.current, chart, { ...style, dark, standalone: false });
      frame.current = { left: left * scale, top: top * scale, right: right * scale, bottom: bottom * scale };
    }
  }, [canvas, chart, size, dark, ratio]);
  return frame;
}
