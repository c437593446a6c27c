// A user's own UPPAAL model.
import { readFile } from "node:fs/promises";

import { expect, test } from "./playground.js";

const corpus = process.env.TRACKSIDE_CORPUS;

test("the exercise's model, with quicker trains, fails on the track", async ({ app }) => {
  test.skip(!corpus, "needs TRACKSIDE_CORPUS");
  const xml = await readFile(`${corpus}/uppaal/crossing-exercise.xml`, "utf8");
  await app.open("ring");
  for (const [least, verdict] of [[15, "holds"], [8, "violated"]] as const) {
    await app.openFile(`crossing-${least}.xml`, xml.replaceAll("t &gt;= 15", `t &gt;= ${least}`));
    await app.button("Put it on the track").click();
    await app.verdict("gate-closed-for-trains", verdict);
  }
  await app.show("gate-closed-for-trains");
  await app.hurry();
  await expect(app.caption).toContainText("is on the road, and the gate is not closed");
});

test("an automaton is drawn by keyboard, repaired, undone and found again", async ({ app, page }) => {
  const keys = async (all: string) => {
    for (const key of all.split(" ")) await page.keyboard.press(key);
  };
  await app.open("uppaal");
  await app.button("New automaton").press("Enter");
  await expect(page.locator("[data-diagram]")).toBeVisible();
  await page.getByLabel("Add a claim").fill("A[] not deadlock");
  await keys("Enter");
  await page.locator("[data-diagram]").focus();
  await keys("l ArrowRight ArrowRight ArrowRight Enter");
  await expect(page.getByRole("status").filter({ hasText: "Location L1 is selected" })).toBeAttached();
  await keys("e n Enter n Enter");
  await app.verdict("claim-1", "violated");
  await keys("Enter n Enter");
  await app.verdict("claim-1", "holds");

  await keys("F2");
  await page.keyboard.type("x < nothing");
  await keys("Enter");
  await expect(page.getByRole("alert")).toContainText("edge L1 → Start, guard");
  await app.verdict("claim-1", "unknown");
  await keys("Control+z");
  await app.verdict("claim-1", "holds");
  await keys("Control+z");
  await app.verdict("claim-1", "violated");
  await page.reload();
  await app.verdict("claim-1", "violated");
  expect((await app.export("UPPAAL model")).match(/<transition/g)).toHaveLength(1);
});

test("declarations and queries are edited, and the file is saved with them", async ({ app, page }) => {
  await app.open("uppaal/lamp");
  await app.unfold("Declarations");
  await app.field("Declarations").press("ControlOrMeta+End");
  await page.keyboard.type("\n\nint n = ");
  await expect(page.locator(".cm-lintRange-error, .cm-lintPoint-error")).toHaveCount(1);
  await page.keyboard.type("7;");
  await app.set("Queries", "A[] n == 7\n\n");
  await expect(page.locator("[data-property]")).toHaveCount(1);
  await app.verdict("query-1", "holds");
  await app.holds("Queries", "A[] n == 7\n\n");
  expect(await app.export("UPPAAL model")).toContain("chan press;\n\nint n = 7;");
});
