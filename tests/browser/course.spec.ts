// The lessons. Each is found in its folder, so a new one is tested by itself.

import { button, expect, field, LESSONS, open, picture, settled, test } from "./support.ts";

for (const { name, source } of LESSONS) {
  test(`${name}: the prediction, the figure and the exercise work`, async ({ page }) => {
    await open(page, `lesson=${name}`);
    await expect(page.locator("article")).not.toContainText("{{");
    await page
      .locator(".option")
      .nth(source.match(/^[-*] /gm).indexOf("* "))
      .click();
    await expect(page.locator(".verdict.right")).toHaveCount(1);

    const drawn = await picture(page);
    await page.locator("figure.card").first().getByRole("slider").first().press("PageUp");
    await settled(page);
    expect(await picture(page)).not.toBe(drawn);

    const exercise = page.locator("form.task");
    for (const [key, verdict] of [
      ["wrong", "Not yet."],
      ["right", "Right."],
    ]) {
      await field(page, "answer").fill(new RegExp(`^${key}: (.*)`, "m").exec(source)[1]);
      await button(page, "Check").click();
      await expect(exercise.getByRole("status")).toContainText(verdict);
    }
    await page.getByRole("link", { name: "Open in the calculator" }).last().click();
    await expect(page.locator("main.calculator canvas").first()).toBeVisible();
    await page.goBack();
    await expect(page.locator("article")).toBeVisible();
  });
}

test("the course opens from the calculator, explains a term, and gives the work back", async ({ page }) => {
  await open(page, "model=delta&load=0.7");
  await page.getByRole("link", { name: "Course" }).click();
  await expect(page.locator(".contents li")).toHaveCount(LESSONS.length);
  await page.locator(".contents a").first().click();
  await page.getByRole("button", { name: "flit", exact: true }).click();
  await expect(page.locator(".definition p")).toContainText("moves in one cycle");
  await page.getByRole("link", { name: "Calculator", exact: true }).click();
  await expect(field(page, "load")).toHaveValue("0.7");
});

for (const lesson of ["waiting", "closed-systems", "hot-spots", "worms", "virtual-channels"]) {
  test(`the animation of ${lesson} waits, steps, plays and pauses`, async ({ page }) => {
    await open(page, `lesson=${lesson}`);
    const cycle = async () => Number(await page.locator("[data-cycle]").getAttribute("data-cycle"));
    await expect(page.locator(".animation .picture .token").first()).toBeVisible();
    const start = await cycle();
    await button(page, "Step").click();
    expect(await cycle()).toBe(start + 1);
    await button(page, "Play").click();
    await expect.poll(cycle).toBeGreaterThan(start + 2);
    await button(page, "Pause").click();
    await expect(button(page, "Play")).toBeVisible();
  });
}

test("the animation of virtual channels opens as one packet passes another", async ({ page }) => {
  await open(page, "lesson=virtual-channels");
  await expect(page.locator("[data-cycle]")).toContainText("passes it on another channel");
});
