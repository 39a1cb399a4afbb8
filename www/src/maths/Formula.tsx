import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";
import "./maths.css";

/** A class colours a term. No other command that needs trust is allowed. */
const OPTIONS: Parameters<typeof temml.render>[2] = { wrap: "none", trust: ({ command }) => command === "\\class" };

/** TeX, typeset as MathML. `isLarge` sets fractions and sums at their full size. */
export function Formula({ tex, isLarge = false }: { tex: string; isLarge?: boolean }) {
  const holder = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (holder.current) temml.render(isLarge ? `\\displaystyle ${tex}` : tex, holder.current, OPTIONS);
  }, [tex, isLarge]);
  return <span ref={holder} class="formula" />;
}

/** Formulas on a line of their own, which wraps between them and scrolls within one. */
export function Equation({ parts }: { parts: string[] }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <span class="equation" tabIndex={0}>
      {parts.map((tex) => (
        <Formula tex={tex} isLarge />
      ))}
    </span>
  );
}
