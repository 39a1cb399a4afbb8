// The reference cases, solved by the built module and read off the page.

import { readdirSync, readFileSync } from "node:fs";
import { expect, expectClose, metric, open, test } from "./support.ts";

const HEADINGS = { saturated: "Saturated.", outside_validity: "Outside the model's validity." };

function toFragment(scenario) {
  const text = (value) => encodeURIComponent(typeof value === "string" ? value : JSON.stringify(value));
  return Object.entries(scenario)
    .map(([key, value]) => `${key}=${text(value)}`)
    .join("&");
}

for (const file of readdirSync("tests/cases").filter((name) => name.endsWith(".json"))) {
  const cases = JSON.parse(readFileSync(`tests/cases/${file}`, "utf8")).filter(({ run }) => run === "solve");
  test(`the cases of ${file}`, async ({ page }) => {
    expect(cases).not.toHaveLength(0);
    for (const { name, scenario, status, expect: values = {}, rel_tol } of cases) {
      await open(page, `${toFragment(scenario)}&show=data&steps=2`);
      await expect(page.getByRole("alert"), name).toHaveCount(0);
      if (status in HEADINGS) await expect(page.getByText(HEADINGS[status]), name).toBeVisible();
      for (const [key, value] of Object.entries(values)) {
        expectClose(await metric(page, key), value, rel_tol, `${name}: ${key}`);
      }
    }
  });
}
