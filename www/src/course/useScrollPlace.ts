import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** The figures of a lesson take their full height only once they are solved. */
const SETTLING_MS = 3000;
/** Safari allows few writes to the history. */
const WRITE_MS = 500;

/** A lesson opens at its top or, by Back or reload, where it was left. The history's entry holds that. */
export function useScrollPlace(name: string, page: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    // A reader may have scrolled down the preview.
    const start = document.getElementById("preview") ? scrollY : 0;
    const [target, address] = [Number(history.state?.scroll) || start, location.href];
    const listening = new AbortController();
    const { signal } = listening;
    const growth = new ResizeObserver(() => scrollTo(0, target));
    const settle = () => growth.disconnect();
    const write = () => location.href === address && history.replaceState({ scroll: scrollY }, "");
    let timer = setTimeout(settle, SETTLING_MS);
    scrollTo(0, target);
    if (target > 0 && page.current) growth.observe(page.current);
    page.current?.querySelector("h1")?.focus({ preventScroll: true });
    for (const type of ["wheel", "pointerdown", "keydown"]) addEventListener(type, settle, { signal, passive: true });
    addEventListener(
      "scroll",
      () => {
        clearTimeout(timer);
        timer = setTimeout(
          () => {
            settle();
            write();
          },
          target === scrollY ? SETTLING_MS : WRITE_MS,
        );
      },
      { signal, passive: true },
    );
    addEventListener("click", ({ target }) => target instanceof Element && target.closest("a") && write(), {
      signal,
      capture: true,
    });
    addEventListener("pagehide", write, { signal });
    return () => {
      listening.abort();
      clearTimeout(timer);
      settle();
    };
  }, [name]);
}
