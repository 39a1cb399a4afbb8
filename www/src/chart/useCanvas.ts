import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useDark, usePixelRatio } from "../core/media.ts";
import { type Chart, draw, type Frame } from "../core/module.ts";

/** While it is out of view, a chart that can wait is drawn once it has stayed the same for this long. */
const UNSEEN_MS = 100;

const UNDRAWN: Frame = { left: 0, right: 1, top: 0, bottom: 1 };

/** Keeps a chart drawn on a canvas, whatever happens to its size, the theme, the zoom or the font. */
export function useCanvas(
  canvas: RefObject<HTMLCanvasElement | null>,
  chart: Chart | undefined,
  canWait: boolean,
): { current: Frame } {
  const frame = useRef(UNDRAWN);
  const isInView = useRef(true);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [dark, ratio] = [useDark(), usePixelRatio()];
  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element) return;
    const measure = () => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    const watcher = new IntersectionObserver((changes) => {
      isInView.current = changes.at(-1)?.isIntersecting ?? true;
    });
    watcher.observe(element);
    document.fonts.addEventListener("loadingdone", measure);
    measure();
    return () => {
      observer.disconnect();
      watcher.disconnect();
      document.fonts.removeEventListener("loadingdone", measure);
    };
  }, [canvas]);
  useLayoutEffect(() => {
    const paint = () => {
      if (!canvas.current || !chart || size.width === 0 || size.height === 0) return;
      // The chart's text and lines grow with the page's type.
      const scale = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
      const style = { width: size.width / scale, height: size.height / scale, ratio: ratio * scale };
      const { left, top, right, bottom } = draw(canvas.current, chart, { ...style, dark, standalone: false });
      frame.current = { left: left * scale, top: top * scale, right: right * scale, bottom: bottom * scale };
    };
    if (!canWait || isInView.current || frame.current === UNDRAWN) return paint();
    const timer = setTimeout(paint, UNSEEN_MS);
    return () => clearTimeout(timer);
  }, [canvas, chart, size, dark, ratio]);
  return frame;
}
