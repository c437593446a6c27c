// The code editor, and Undo.
import { expect, test } from "./playground.js";

test("Undo and Redo go through every change, a draft included, and bring the run back", async ({ app, page }) => {
  await app.open("ring/as-specified");
  await expect(app.button("Undo")).toBeDisabled();
  await app.step(3);
  await app.set("Departure", "report-first");
  await app.set("Trains", "2 0 0");
  await app.field("Trains").blur();
  await app.set("Trains", "2 x");
  await expect(page.getByRole("alert")).toBeVisible();
  await app.button("Discard draft").click();

  await app.button("Undo").click();
  await app.holds("Trains", "2 x");
  await app.field("Trains").press("Control+z");
  await app.holds("Trains", "2 0 0");
  await expect(page.getByRole("alert")).toHaveCount(0);
  for (let change = 0; change < 2; change++) await app.button("Undo").click();
  await app.holds("Departure", "enter-first");
  await expect(app.timeline).toHaveValue("3");
  await expect(app.button("Undo")).toBeDisabled();
  await app.verdict("stations-can-send", "violated");

  await page.keyboard.press("Control+y");
  await app.button("Redo").click();
  await app.holds("Trains", "2 0 0");
  await app.set("Trains", "1 1");
  await expect(app.button("Redo")).toBeDisabled();
});

test("Undo outlasts a visit to another model, and what it restores is saved", async ({ app, page }) => {
  await app.open("junction/unguarded");
  await app.button("Suggest rules").click();
  await page.getByRole("button", { name: /^Apply/ }).click();
  await app.verdict("yard-can-empty", "holds");
  await app.open("ring/repaired");
  await expect(app.button("Undo")).toBeDisabled();
  await app.open("junction");
  await app.button("Undo").click();
  await app.verdict("yard-can-empty", "violated");
  await page.reload();
  await app.holds("Rules", "");
});

test("the editor underlines a mistake, and has colours, completion and search", async ({ app, page }) => {
  await app.open("junction/unguarded");
  await app.set("Rules", "# ☃ 𝄞\nrefuse 4 -> nowhere");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("nowhere");
  await expect(app.field("Rules")).toHaveAttribute("aria-invalid", "true");
  await expect(page.locator(".tok-keyword")).toHaveText("refuse");
  await expect(page.locator(".cm-lineNumbers")).toContainText("2");

  await app.set("Rules", "refuse 7 -> 6 while 5 ");
  await page.keyboard.type("ea");
  await page.getByRole("listbox").getByRole("option", { name: "east", exact: true }).click();
  await app.holds("Rules", "refuse 7 -> 6 while 5 east");
  await expect(page.locator(".cm-lintRange-error, [role=alert]")).toHaveCount(0);
  await expect(app.timeline).toHaveAttribute("max", "0");

  await page.keyboard.press("Control+f");
  await page.keyboard.type("while");
  await expect(page.locator(".cm-searchMatch")).toHaveText("while");
});

test("the routes in force are shown, and a run lights its line", async ({ app, page }) => {
  await app.open("etcs/mappa1");
  await app.holds("Routes", /S4 MA14/);
  await app.take("move T4");
  await expect(page.locator(".cm-line.lit")).toContainText("S4 MA14");
  await app.set("Map", "MAPPA2");
  await app.holds("Routes", /S6 MA8 MA3/);
});

test("where the editor cannot be loaded, a plain box takes its place", async ({ app, site, errors }) => {
  site.files.delete([...site.files.keys()].find((name) => /^editor.*js$/.test(name))!);
  await app.open("junction/unguarded");
  await app.set("Rules", "refuse 7 -> 6 while 5 east, 10 east, 11 west");
  await expect(app.page).toHaveURL(/yours/);
  errors.length = 0;
});
