import type { Draft } from "../../pkg/fabriq.js";

const formats = {
  4: new Intl.NumberFormat("en-GB", { maximumSignificantDigits: 4 }),
  5: new Intl.NumberFormat("en-GB", { maximumSignificantDigits: 5 }),
  whole: new Intl.NumberFormat("en-GB", { maximumFractionDigits: 0 }),
};

/** So many significant digits, or all of a longer integer part. */
export function formatNumber(value: number, digits: 4 | 5 = 4): string {
  const size = Math.abs(value);
  if (size >= 1e9 || (size < 1e-4 && size > 0)) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  return formats[size >= 1e4 ? "whole" : digits].format(value);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The text of a key, as typed. */
export function textOf(draft: Draft, key: string): string {
  return draft.find(([other]) => other === key)?.[1] ?? "";
}

export function withUnit(label: string, unit: string): string {
  return unit ? `${label} (${unit})` : label;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A unit that is given in the plural, as it goes after a value: "1 cycle", but "2 cycles". */
export function unitOf(value: number | null | undefined, unit: string): string {
  return typeof value === "number" && formatNumber(value) === "1" ? unit.replace(/^([a-z ]{2,})s$/, "$1") : unit;
}
