import { gzipSync } from "node:zlib";

import { expect, test } from "./playground.js";

test("the download is at most 1.3 MB gzipped before the first verdict, and 1.8 MB in all", async ({ app, page, site }) => {
  const size = (names: Iterable<string>) => [...names].reduce((sum, name) => sum + gzipSync(site.files.get(name)!).length, 0);
  const asked = new Set<string>();
  page.on("request", (request) => asked.add(new URL(request.url()).pathname.split("/").pop() || "index.html"));
  await app.open("ring");
  expect([...asked].join()).toContain("trackside-wasm");
  expect(size(asked)).toBeLessThanOrEqual(1_300_000);
  expect(size(site.files.keys())).toBeLessThanOrEqual(1_800_000);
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
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});

test("without WebAssembly the page says so", async ({ app, page }) => {
  await page.addInitScript("delete globalThis.WebAssembly");
  await page.goto(app.url);
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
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
