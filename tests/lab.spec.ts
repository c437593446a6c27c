// A recording by `trackside lab`.
import { readFile } from "node:fs/promises";

import { expect, test } from "./playground.js";

test("a lab recording plays with who holds and who waits for each semaphore", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.openFile("15-10.tsim", await readFile("core/tests/samples/recording-v1.1.tsim"));
  await app.verdict("no-deadlock", "violated");
  await app.tab("Semaphores");
  const panel = page.getByRole("tabpanel");

  await app.timeline.fill("6");
  await expect(panel).toContainText("west.permit");
  await expect(panel).not.toContainText("held by");

  await app.timeline.fill((await app.timeline.getAttribute("max"))!);
  await expect(panel).toContainText("0 permits; held by T2; awaited by T1, T2");
  await expect(page.getByText("At Lab1.java:10, T1 waits for west.permit").first()).toBeVisible();

  await page.reload();
  await app.tab("Semaphores");
  await expect(panel).toContainText("awaited by T1, T2");
});
