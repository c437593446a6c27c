import { readFile, readdir } from "node:fs/promises";
import { gzipSync } from "node:zlib";

import { expect, test } from "./playground.js";

test("the whole download is at most 700 kB gzipped", async () => {
  const files = await Promise.all((await readdir("dist")).map((name) => readFile(`dist/${name}`)));
  expect(files.reduce((sum, file) => sum + gzipSync(file).length, 0)).toBeLessThanOrEqual(700_000);
});

test("after one visit it works offline, and a new release replaces the old", async ({ app, page, site }) => {
  const releases = () => page.evaluate(async () => (await caches.keys()).map((key) => key.split(" ").pop()));
  await app.open("ring/repaired");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  expect(await releases()).toEqual([expect.stringMatching(/^\d+$/)]);

  site.edits.set("offline.js", (text) => text.replace(/RELEASE = "\d+"/, 'RELEASE = "next"'));
  site.edits.set("index.html", (text) => text.replace("<title>", "<title>New "));
  await page.reload();
  await expect.poll(releases).toEqual(["next"]);

  site.stop();
  await page.reload();
  await expect(page).toHaveTitle("New Trackside");
  await app.set("Fairness", "weak");
  await app.verdict("trains-keep-moving", "violated");
});

test("the policy allows no script but the site's own", async ({ app, page, errors }) => {
  await app.open("ring");
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'run'" }));
  });
  await expect.poll(() => errors.join()).toContain("Content Security Policy");
  await expect(page).toHaveTitle("Trackside");
  errors.length = 0;
});

test("?embed shows just the track and its controls, and stores nothing", async ({ app, page }) => {
  await page.goto(`${app.url}?embed#/junction/unguarded`);
  await app.step(2);
  await expect(app.timeline).toHaveValue("2");
  await expect(page.locator("header, [data-property], [role=tab]")).toHaveCount(0);
  await expect(app.timeline).toBeInViewport();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("without WebAssembly the page says so", async ({ app, page }) => {
  await page.addInitScript("delete globalThis.WebAssembly");
  await page.goto(app.url);
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});

test("when the worker fails, the check can be started again", async ({ app, page, site, errors }) => {
  site.edits.set("worker.js", () => "throw new Error('out of order')");
  await app.open("ring/repaired");
  await app.step(2);
  await app.verdict("no-deadlock", "unknown");
  await expect(page.getByRole("alert")).toContainText("The checker stopped");
  site.edits.clear();
  await app.button("Check again").click();
  await app.verdict("no-deadlock", "holds");
  await expect(app.timeline).toHaveValue("2");
  errors.length = 0;
});

test("when the page fails, the work can be saved and carried on", async ({ app, page, errors }) => {
  await app.open("ring/repaired");
  await app.set("Link slots", "1");
  await expect(page).toHaveURL(/yours/);
  await page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
  expect(await app.download(page.getByRole("link", { name: "Save my work" }))).toContain("link = 1");
  await page.getByRole("link", { name: "Reload and carry on" }).click();
  await expect(app.field("Link slots")).toHaveValue("1");
  errors.length = 0;
});
