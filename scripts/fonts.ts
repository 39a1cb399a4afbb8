// Cuts the fonts down to the characters that the page uses. Any other falls back to the system's.

import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import subsetFont from "subset-font";

function range(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, index) => first + index));
}

const ASCII = range(0x20, 0x7e);
const GREEK = range(0x391, 0x3c9);
/** Italic Latin and Greek letters, as MathML sets a variable. */
const ITALICS = `${range(0x1d434, 0x1d467)}ℎ${range(0x1d6e2, 0x1d71b)}`;
const SIGNS = "∑∏∫√−±×·⋅∘∗≤≥≠≈≡∼≪∝→←↔⇒∞∈∉⊂∪∩∖∅∀∂∇⌈⌉⌊⌋⟨⟩‖∣′…⋯ℓϕϵ¯‾ˆ˜\u0302\u0303\u0304\u0305\u00a0";
const INTER = "@fontsource-variable/inter/files/inter";
const WEIGHTS = { wght: { min: 400, max: 700 } };

const FONTS = [
  { name: "inter", source: `${INTER}-latin-wght-normal`, text: `${ASCII}\u00a0±×÷·−–—…‘’“”²³µéöü↑↓`, axes: WEIGHTS },
  {
    name: "maths",
    source: "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal",
    text: ASCII + GREEK + ITALICS + SIGNS,
  },
];

mkdirSync("www/fonts", { recursive: true });
for (const { name, source, text, axes } of FONTS) {
  const [from, to] = [`node_modules/${source}.woff2`, `www/fonts/${name}.woff2`];
  const isCurrent =
    existsSync(to) && [from, "scripts/fonts.ts"].every((file) => statSync(file).mtime < statSync(to).mtime);
  if (isCurrent) continue;
  // Of Inter's features, the page uses kerning and tabular figures.
  const options = {
    targetFormat: "woff2",
    variationAxes: axes,
    keepFeatures: axes && ["kern", "tnum"],
  } as const;
  writeFileSync(to, await subsetFont(readFileSync(from), text, options));
}
