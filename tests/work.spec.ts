import { readFile } from "node:fs/promises";

import { Playground, expect, test } from "./playground.js";

test("a shared link opens at the same step in a clean profile", async ({ app, page, browser, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open("junction/as-specified");
  await app.set("Priority", true);
  await app.step(7);
  await app.timeline.fill("4");
  await app.button("Share").click();
  await expect(page.getByText("is copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());

  const other = new Playground(await (await browser.newContext()).newPage(), app.url);
  await other.page.goto(page.url());
  await expect(other.timeline).toHaveValue("4");
  await expect(other.timeline).toHaveAttribute("max", "7");
  await expect(other.field("Priority")).toBeChecked();
  await expect(other.canvas).toHaveAttribute("aria-label", (await app.canvas.getAttribute("aria-label"))!);
});

test("each model's work outlasts a reload", async ({ app, page }) => {
  await app.open("etcs/mappa2");
  await app.step(3);
  await page.reload();
  await expect(app.timeline).toHaveValue("3");

  await page.getByRole("link", { name: "Ring" }).click();
  await app.set("Trains", "2 0 0");
  await expect(page).toHaveURL(/ring\/yours/);
  await app.step(2);
  await page.reload();
  await expect(app.field("Trains")).toHaveValue("2 0 0");
  await expect(app.timeline).toHaveValue("2");
  await page.getByRole("link", { name: "ETCS" }).click();
  await expect(app.timeline).toHaveValue("3");
});

test("a design is kept when a preset or another design takes its place", async ({ app, page }) => {
  await app.open("ring/as-specified");
  await app.set("Trains", "2 0 0");
  await expect(page).toHaveURL(/yours/);
  await app.open("ring/crowded");
  await app.set("Trains", "3 0");
  await page.getByRole("combobox", { name: "Preset" }).selectOption({ label: "Your earlier design" });
  await expect(app.field("Trains")).toHaveValue("2 0 0");
});

test("the browser's Back and Forward move between presets", async ({ app, page }) => {
  await app.open("ring/as-specified");
  await page.getByRole("combobox", { name: "Preset" }).selectOption("ring/repaired");
  await page.getByRole("link", { name: "Crossing" }).click();
  await expect(app.row("sensors-rearm")).toBeVisible();
  await page.goBack();
  await app.verdict("stations-can-send", "holds");
  await page.goBack();
  await app.verdict("stations-can-send", "violated");
  await page.goForward();
  await app.verdict("stations-can-send", "holds");
});

// The sample stands for what users have in their browsers. Never change it.
test("stored work of version 1 opens for ever", async ({ app, page }) => {
  const stored = JSON.parse(await readFile("tests/v1-stored-work.json", "utf8")) as Record<string, string>;
  await page.addInitScript((all) => Object.assign(localStorage, all), stored);
  await page.goto(app.url);
  await app.holds("Routes", "S1 MA1 MA2 MA3 MA8 S6\n--\nS6 MA8 MA3 MA2 MA1 S1");
  await expect(app.timeline).toHaveValue("2");
  await expect(app.timeline).toHaveAttribute("max", "3");
});

for (const hasClipboard of [true, false]) {
  test(`where the address cannot be changed, Share gives the right link ${hasClipboard ? "on the clipboard" : "to copy"}`, async ({ app, page, browser, context }) => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.addInitScript("history.pushState = history.replaceState = () => { throw new DOMException('', 'SecurityError'); }");
    if (!hasClipboard) await page.addInitScript("delete Navigator.prototype.clipboard");
    await app.open("ring/as-specified");
    await page.getByRole("combobox", { name: "Preset" }).selectOption("ring/repaired");
    await app.set("Trains", "2 0");
    await app.button("Share").click();
    await expect(page.getByText("The link to this step")).not.toContainText("address bar");
    const link = await (hasClipboard ? page.evaluate(() => navigator.clipboard.readText()) : page.getByLabel("Link", { exact: true }).inputValue());

    const other = new Playground(await (await browser.newContext()).newPage(), app.url);
    await other.page.goto(link);
    await expect(other.field("Trains")).toHaveValue("2 0");
    await other.verdict("stations-can-send", "holds");
  });
}

test("an exported scenario opens again with its run", async ({ app }) => {
  await app.open("crossing/repaired");
  await app.step(5);
  const file = await app.export("Scenario file");
  await app.open("net/single-line");
  await app.openFile("crossing.toml", file);
  await expect(app.timeline).toHaveValue("5");
  await app.verdict("green-can-last", "holds");
});
