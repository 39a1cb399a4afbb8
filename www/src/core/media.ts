import { useEffect, useMemo, useState } from "preact/hooks";

/** Whether a media query holds, following any change. */
export function useMedia(query: string): boolean {
  const [, setChanges] = useState(0);
  const list = useMemo(() => matchMedia(query), [query]);
  useEffect(() => {
    const changed = () => setChanges((changes) => changes + 1);
    list.addEventListener("change", changed);
    return () => list.removeEventListener("change", changed);
  }, [list]);
  return list.matches;
}

export function useDark(): boolean {
  return useMedia("screen and (prefers-color-scheme: dark)");
}

/** Device pixels to a CSS pixel, which changes with zoom and between screens. */
export function usePixelRatio(): number {
  useMedia(`(resolution: ${devicePixelRatio}dppx)`);
  return devicePixelRatio;
}
