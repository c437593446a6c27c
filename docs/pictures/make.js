// Takes the pictures in this folder. Start it with scripts/pictures.
import { readFile } from "node:fs/promises";

import { chromium } from "@playwright/test";

import { launchOptions } from "../../tests/browsers.js";
import { serve } from "../../tests/server.js";

const [site, browser] = [await serve(), await chromium.launch(launchOptions)];

/**
 * @param {string} name
 * @param {string} path
 * @param {(page: import("@playwright/test").Page, press: (button: string) => Promise<void>) => Promise<void>} prepare
 * @returns {Promise<void>}
 */
async function take(name, path, prepare) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, reducedMotion: "reduce" });
  /** @type {(button: string) => Promise<void>} */
  const press = (button) => page.getByRole("button", { name: button, exact: true }).first().click();
  await page.goto(`${site.url}#/${path}`);
  await press("Got it");
  await prepare(page, press);
  await page.locator("[data-verdict=checking]").first().waitFor({ state: "detached" });
  await page.waitForTimeout(1000);
  await page.screenshot({ path: `docs/pictures/${name}.png` });
}

/**
 * @param {import("@playwright/test").Page} page
 * @returns {Promise<void>}
 */
async function showLastFault(page) {
  await page.locator("[data-verdict=violated]").last().getByRole("button", { name: "Show me" }).click();
  const timeline = page.getByRole("slider", { name: "Timeline" });
  await timeline.fill((await timeline.getAttribute("max")) ?? "0");
}

await take("promela", "ring", async (page, press) => {
  const buffer = await readFile("core/src/notations/promela/presets/ring.pml");
  await page.getByLabel("Open", { exact: true }).setInputFiles({ name: "my-ring.pml", mimeType: "text/plain", buffer });
  await press("Put it on the track");
  await showLastFault(page);
  await page.locator(".design > .body").evaluate((pane) => pane.scrollTo(0, 0));
});
await take("uppaal", "uppaal/crossing", showLastFault);
await take("drawing", "net/single-line", (_, press) => press("Edit the picture"));
await browser.close();
site.stop();
