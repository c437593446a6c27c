// A user's own Promela program.
import { readFile } from "node:fs/promises";

import { expect, test } from "./playground.js";

test("a ring is opened, put on the track, played and repaired", async ({ app, page }) => {
  const source = await readFile("core/src/notations/promela/presets/ring.pml", "utf8");
  await app.open("ring");
  await app.openFile("mine.pml", source);
  await app.verdict("assertions", "holds");
  await expect(app.row("stations-can-send")).toHaveCount(0);

  await app.button("Put it on the track").click();
  await app.verdict("stations-can-send", "violated");
  await app.showFault();
  await expect(app.caption).toContainText("station 1 can never send");
  await expect(page.locator(".cm-line.lit").first()).toBeVisible();
  expect(await app.export("Picture of the track")).toContain("Station 1");

  await expect(page.getByRole("textbox", { name: "Source" })).toBeVisible();
  await app.set("Source", source.replace(/(tunnel\[i\] ! train);(\s*)(to_box\[i\] ! D)/, "$3;$2$1"));
  await app.verdict("stations-can-send", "holds");
  await page.reload();
  await app.verdict("stations-can-send", "holds");
  await expect(await app.designs("mine.pml")).toHaveCount(1);
});

test("a click on a line takes its step, and the tabs follow", async ({ app, page }) => {
  await app.open("promela/peterson");
  await app.openFile("choice.pml", 'byte x;\ninit {\n  if\n  :: x = 1\n  :: x = 2\n  fi;\n  printf("<b>%d</b>", x)\n}');
  await app.holds("Source", /^byte x/);
  for (const line of ["5", "7"]) await page.locator(".cm-lineNumbers").getByText(line, { exact: true }).click();
  await expect(app.timeline).toHaveValue("2");
  await app.tab("Variables");
  await expect(page.getByRole("tabpanel")).toContainText(/x\s*2/);
  await app.tab("Output");
  await expect(page.getByRole("tabpanel")).toHaveText("<b>2</b>");
});

test("a mistake is underlined as it is typed, and the draft is kept", async ({ app, page }) => {
  await app.open("promela/peterson");
  await app.set("Source", "#define NEXT count + 1\nbyte n;\ninit { n = NEXT }");
  await expect(page.getByRole("alert")).toContainText("count");
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(1);
  await page.reload();
  await app.holds("Source", /define NEXT/);
});
