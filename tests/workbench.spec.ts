// The frame of the page: its panes, Present and the report.
import type { Locator } from "@playwright/test";

import { expect, test } from "./playground.js";

const FAULTS = ["ring/as-specified", "junction/as-specified", "etcs/mappa2", "crossing/fast-trains", "trainspotting/as-specified"];

const box = async (locator: Locator) => (await locator.boundingBox())!;

for (const preset of FAULTS) {
  test(`on a laptop the track, the controls, the verdicts and a chart of ${preset} are in view`, async ({ app, page }) => {
    await app.open(preset);
    const before = await box(app.canvas);
    await app.showFault();
    await app.button("Share").click();
    await expect(page.getByText("The link to this step")).toBeVisible();
    expect(await box(app.canvas)).toEqual(before);
    expect(before.width).toBeGreaterThanOrEqual(600);
    expect(before.height).toBeGreaterThanOrEqual(330);

    const chart = page.getByRole("tabpanel");
    await expect(chart.getByRole("img").last()).toBeVisible();
    expect((await box(chart)).height).toBeGreaterThanOrEqual(220);
    for (const part of [app.canvas, app.button("Step"), app.timeline, chart, ...(await page.locator("[data-property]").all())]) {
      await expect(part).toBeInViewport({ ratio: 0.99 });
    }
    expect(await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight])).toEqual([1366, 768]);
  });
}

test("panes resize, fold and enlarge, and remember it", async ({ app, page }) => {
  await app.open("ring/repaired");
  const [track, divider] = [await box(app.canvas), await box(page.getByRole("separator", { name: "Size of the design" }))];
  await page.mouse.move(divider.x + 3, 300);
  await page.mouse.down();
  await page.mouse.move(divider.x + 200, 300, { steps: 3 });
  await page.mouse.up();
  await page.getByRole("separator", { name: "Size of the choices" }).press("ArrowUp");
  await app.button("Fold the charts").click();
  await page.reload();
  await expect(page.getByRole("tabpanel")).toHaveCount(0);
  const changed = await box(app.canvas);
  expect(Math.abs(changed.x - track.x - 200)).toBeLessThan(10);
  expect(changed.height).toBeGreaterThan(track.height + 150);

  await app.button("Enlarge the verdicts").click();
  await page.reload();
  expect((await box(app.row("no-collision"))).width).toBeGreaterThan(1200);
  await expect(app.canvas).toBeHidden();
  await app.button("Help").click();
  await app.button("Standard layout").click();
  expect(await box(app.canvas)).toEqual(track);
});

test("the welcome is shown until it is dismissed, and ? opens the help", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.button("Got it").click();
  await page.reload();
  await app.checked();
  await expect(page.getByText("Welcome to Trackside")).toHaveCount(0);
  await page.keyboard.press("?");
  await expect(page.getByRole("region", { name: "Help" })).toContainText("Page Down");
});

test("a row is headed by what is the case", async ({ app }) => {
  await app.open("ring/as-specified");
  await expect(app.row("stations-can-send").getByRole("heading")).toHaveText("A station can get stuck");
  await app.open("ring/repaired");
  await expect(app.row("stations-can-send").getByRole("heading")).not.toContainText("stuck");
});

test("Present is stepped by a clicker, through a fault", async ({ app, page }) => {
  await app.open("ring/as-specified");
  await app.button("Present").click();
  await expect(page.locator("header, [data-property]")).toHaveCount(0);
  expect((await box(app.canvas)).width).toBe(1366);
  expect(await app.caption.evaluate((it) => parseFloat(getComputedStyle(it).fontSize))).toBeGreaterThan(28);
  await app.button("A station can get stuck").click();
  for (const key of ["PageDown", "PageDown", "PageUp"]) await page.keyboard.press(key);
  await expect(app.caption).toContainText("asks for green");
  await page.keyboard.press("Escape");
  await expect(app.timeline).toHaveValue("1");
});

test("the report is one page that needs no other, and a user's text stays text in it", async ({ app, context }) => {
  await app.open("etcs/mappa1");
  await app.openFile("<img src=x>.toml", 'version = 1\nmodel = "ring"\nabout = "<script>document.title = 1</script>"');
  await app.verdict("stations-can-send", "violated");
  await app.checked();
  const [html, report] = [await app.export("Report"), await context.newPage()];
  const asked: string[] = [];
  report.on("request", (request) => asked.push(request.url()));
  await report.setContent(html);
  await expect(report).toHaveTitle("<img src=x>.toml");
  await expect(report.locator("script, img, link")).toHaveCount(0);
  await expect(report.locator(".verdicts li")).toHaveCount(4);
  const fault = report.locator("section", { hasText: "A station can get stuck" });
  await expect(fault.locator("li").first()).toContainText("asks for green");
  await expect(fault.getByRole("img", { name: /^Messages between/ })).toBeVisible();
  await expect(fault.getByRole("img").first()).toContainText("Lost clear");
  await expect(report.getByRole("row", { name: /^Departure/ })).toContainText("enter-first");
  expect(asked).toEqual([]);
});
