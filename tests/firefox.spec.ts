// A short way through the page in the machine's own Firefox. Playwright drives only its own build
// of that, so Puppeteer does the driving.
import { launch } from "puppeteer-core";

import { firefoxPath } from "./browsers.js";
import { expect, test } from "./playground.js";

test("Firefox checks, plays, edits, draws and remembers", async ({ site }) => {
  const browser = await launch({ browser: "firefox", executablePath: firefoxPath, defaultViewport: { width: 1366, height: 768 } });
  try {
    const [page, errors] = [await browser.newPage(), [] as unknown[]];
    page.on("pageerror", (error) => errors.push(error));
    const click = (words: string) => page.locator(`::-p-xpath(//*[self::button or self::a][normalize-space() = "${words}"])`).click();
    const verdict = (property: string, word: string) => page.waitForSelector(`[data-property=${property}][data-verdict=${word}]`);

    await page.goto(`${site.url}#/promela/philosophers`);
    await verdict("no-deadlock", "violated");
    await click("Show me");
    await page.waitForSelector(".caption.trouble");
    await page.locator(".cm-line").click();
    await page.keyboard.type(" }");
    await page.waitForSelector("[role=alert]");

    await click("UPPAAL");
    await verdict("gate-closed-for-trains", "violated");

    for (const words of ["Your net", "New net", "Transition"]) await click(words);
    await page.locator("[data-diagram]").click();
    await verdict("no-deadlock", "holds");
    await page.reload();
    await verdict("no-deadlock", "holds");
    await click("My designs");
    await page.waitForSelector("[data-design]");
    expect(await page.$$eval("[data-design]", (rows) => rows.length)).toBe(2);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
