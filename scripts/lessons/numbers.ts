// The numbers that a lesson quotes, computed by the built module.

import { readFileSync } from "node:fs";
import { initSync, simulate, solve } from "../../www/pkg/fabriq.js";

initSync({ module: readFileSync("www/pkg/fabriq_bg.wasm") });

/** A lesson's named scenarios, each the keys of a link. */
export type Scenarios = Record<string, string>;

const digits = new Intl.NumberFormat("en-GB", { maximumSignificantDigits: 3 });

/** A link, with a scenario's name at its start replaced by that scenario's keys. */
export function expand(link: string, scenarios: Scenarios): string {
  return link.replace(/^[\w-]+(?=&|$)/, (name) => {
    const keys = scenarios[name];
    if (keys === undefined) throw new Error(`there is no scenario called "${name}"`);
    return keys;
  });
}

/** Replaces each `{{scenario metric changes}}` by its value. */
export function compute(text: string, scenarios: Scenarios): string {
  return text.replace(/\{\{(.*?)\}\}/g, (whole, inside: string) => {
    const [name = "", wanted = "", ...changes] = inside.trim().split(/\s+/);
    const [, simulated, metric = "", percent] = /^(simulated\.)?(.*?)(%)?$/.exec(wanted) ?? [];
    const link = expand([name, ...changes].join("&"), scenarios);
    const value = (simulated ? simulate(link) : solve(link)).metrics[metric];
    if (value === undefined) throw new Error(`${whole} has no value`);
    return digits.format(percent ? 100 * value : value).replace("-", "−") + (percent ?? "");
  });
}
