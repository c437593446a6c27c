// A student's logs of ETCS, opened, played and kept.
import { mkdir, writeFile } from "node:fs/promises";

import { expect, test } from "./playground.js";

/** A line every 2 s from `start` on, each followed by the zero of a C string. */
function log(route: string, start: number): string {
  const places = route.split(" ");
  const second = (index: number) => String(start + 2 * index).padStart(2, "0");
  const line = (here: string, index: number) =>
    `[Attuale: ${here}], [Next: ${places[index + 1] ?? "--"}], 04 Marzo 2021 09:00:${second(index)}\n\0`;
  return places.map(line).join("");
}

// T2 and T3 both get MA12 at 09:00:06.
const FILES = {
  "T1.log": `Partenza\n${log("S2 MA5 MA6 MA7 MA3 MA8 S6", 0)}`,
  "T2.log": log("S3 MA9 MA10 MA11 MA12 S8", 0),
  "T3.log": log("S4 MA14 MA15 MA16 MA12 S8", 0),
  "T4.log": log("S6 MA8 MA3 MA2 MA1 S1", 0),
  treni: "\x7fELF\0\0",
};

test("logs open as one run, whose collision plays beside its lines", async ({ app, page }) => {
  await app.open("etcs/mappa1");
  await expect(page.locator("#workbench")).not.toHaveClass(/with-program/);
  const files = Object.entries(FILES).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) }));
  await page.getByLabel("Open", { exact: true }).setInputFiles(files);
  await app.verdict("no-collision", "violated");
  await app.verdict("follows-track", "holds");
  await expect(page.getByRole("heading", { name: "In the recorded run" })).toBeVisible();
  await app.verdict("all-arrive", "holds");
  await expect(app.row("grants-are-safe")).toHaveCount(0);
  await expect(page.locator("#workbench")).toHaveClass(/with-program/);
  await app.holds("Logs", /^#file "T1.log"\nPartenza\n/);

  await app.showFault();
  await expect(page.locator(".cm-line.lit")).toContainText("[Attuale: MA16], [Next: MA12]");
  await app.tab("Findings");
  await expect(page.getByRole("tabpanel")).toContainText("T2.log, line 5: T2 is on MA12 together with T3 (T3.log, line 5).");
  await expect(page.getByRole("tabpanel")).toContainText("T1.log, line 1: Partenza");

  await expect(page).toHaveURL(/#\/etcs\/yours\//);
  await page.reload();
  await app.verdict("no-collision", "violated");
  await app.holds("Logs", /#file "T4.log"/);
});

test("a folder of logs can be dropped on the page", async ({ app, page, browserName }, info) => {
  test.skip(browserName !== "chromium", "Only Chromium can be made to drop a real folder.");
  const folder = info.outputPath("run");
  await mkdir(folder, { recursive: true });
  for (const [name, text] of Object.entries(FILES)) await writeFile(`${folder}/${name}`, text);
  await app.open("etcs/mappa1");
  const browser = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await browser.send("Input.dispatchDragEvent", { type, x: 500, y: 250, data: { items: [], files: [folder], dragOperationsMask: 1 } });
  }
  await app.verdict("follows-track", "holds");
  await app.verdict("no-collision", "violated");
});
