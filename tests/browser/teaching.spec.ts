// Exercises that are links, lessons that remember, and figures that can be cited.

import { button, expect, field, metric, open, paste, reopen, saved, settled, test } from "./support.ts";

test("an exercise is made from Solve for, keeps its text as text, and checks an answer", async ({ page }) => {
  // 17 + 8ρ/(1 − ρ) is 49 at ρ = 4/5.
  await open(page, "model=fat-tree&processors=2&children=2&find=largest&adjust=load&goal=latency&at-most=49&show=goal");
  const question = "Which load gives <b>49</b> cycles? $x$ *now*";
  await page.getByText("Make it an exercise").click();
  await page.getByLabel("Your question").fill(question);
  await open(page, new URL(await page.getByRole("link", { name: "Try it" }).getAttribute("href")).hash.slice(1));
  await expect(page.locator(".task")).toContainText(question);
  await expect(page.getByRole("slider")).toHaveCount(1);
  for (const [answer, verdict] of [
    ["0.7", "Not yet."],
    ["4/5", "Right."],
  ]) {
    await field(page, "answer").fill(answer);
    await button(page, "Check").click();
    await expect(page.locator(".task").getByRole("status")).toContainText(verdict);
  }
});

test("a lesson keeps its answers, its figure and its place across Back and a reload", async ({ page }) => {
  await open(page, "lesson=waiting");
  await page.locator(".option").first().click();
  await field(page, "load").first().fill("0.77");
  await field(page, "answer").fill("0.3");
  await button(page, "Check").click();
  const away = page.getByRole("link", { name: "Open in the calculator" }).last();
  await away.scrollIntoViewIfNeeded();
  const place = await page.evaluate(() => scrollY);
  expect(place).toBeGreaterThan(100);
  await away.click();
  await settled(page);
  for (const comeBack of [() => page.goBack(), () => page.reload()]) {
    await comeBack();
    await expect(page.locator(".verdict")).toHaveCount(2);
    await expect(field(page, "load").first()).toHaveValue("0.77");
    await expect(field(page, "answer")).toHaveValue("0.3");
    await expect.poll(async () => Math.abs((await page.evaluate(() => scrollY)) - place)).toBeLessThan(60);
  }
});

test("simulated points come back after a reload, and a link only offers them", async ({ page }) => {
  await open(page, "model=fat-tree&processors=4&load=0.3&steps=3");
  await button(page, "Check by simulation").click();
  await expect(page).toHaveURL(/simulate=true/);
  await page.reload();
  await expect(page.locator(".chart .legend")).toContainText("Simulation", { timeout: 90_000 });
  const other = await reopen(page);
  await expect(button(other, "Run them again")).toBeVisible();
  expect(other.workers()).toHaveLength(1);
});

test("an exported figure carries its parameters, method, source and link", async ({ page }) => {
  await open(page, "model=fat-tree&processors=64");
  const svg = String(await saved(page, "Chart as SVG"));
  for (const text of ["64", "Paper", "Greenberg", "#v=1&amp;model=fat-tree&amp;processors=64"])
    expect(svg).toContain(text);
});

test("a saved scenario keeps its pins and its view", async ({ page }) => {
  await open(page, "model=fat-tree&by=multi-server&pin.1.model=hypercube&pin.1.name=Cube");
  const [link, file] = [page.url(), String(await saved(page, "Scenario as JSON"))];
  await open(page, "model=delta");
  await paste(page, file);
  await expect
    .poll(() => page.url().split("#")[1].split("&").sort())
    .toEqual(expect.arrayContaining(link.split("#")[1].split("&")));
});

test("work that is too large for a link says so, and offers the file", async ({ page }) => {
  await open(page, "model=multistage&processors=256&steps=2");
  // Each of these takes about 800 kB of a link.
  const matrix = (seed) =>
    Array.from({ length: 256 }, (_, i) =>
      Array.from({ length: 256 }, (_, j) => 1 + Math.sin(seed + 256 * i + j) / 3).join(","),
    ).join("\n");
  await paste(page, matrix(0.5));
  await expect(page.getByText("The pasted text was read.")).toBeVisible();
  await settled(page);
  await button(page, "Pin").click();
  await expect(button(page, "Copy link")).toBeVisible();
  await paste(page, matrix(0.25));
  await expect(page.getByText("This is too large for a link.")).toBeVisible({ timeout: 60_000 });
  await expect(button(page, "Copy link")).toHaveCount(0);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save it as a file").click()]);
  expect(download.suggestedFilename()).toBe("fabriq-multistage.json");
  expect(await metric(page, "latency")).toBeGreaterThan(0);
});

test("an exercise takes its answer in real units too", async ({ page }) => {
  // A load of 4/5, with flits of 16 bytes at 2 GHz, is 25.6 GB/s.
  const pair = "model=fat-tree&processors=2&children=2&clock-ghz=2&flit-bits=128";
  await open(page, `${pair}&find=largest&adjust=load&goal=latency&at-most=49&question=How+much`);
  await field(page, "answer").fill("25.6 GB/s");
  await page.locator(".task").getByRole("button", { name: "Check" }).click();
  await expect(page.locator(".task").getByRole("status")).toContainText("Right.");
});
