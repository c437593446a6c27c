// A short way through the page in the machine's own Firefox.
import { firefoxOptions } from "./browsers.js";
import { expect, test } from "./playground.js";

test.use({ browserName: "firefox", launchOptions: firefoxOptions });

test("Firefox checks, plays, edits, draws and remembers", async ({ app, page }) => {
  await app.open("promela/ring");
  await app.showFault();
  await expect(app.caption).toContainText("can never send");
  await app.set("Source", "init { assert(false) }\n");
  await expect(page.getByRole("alert")).toContainText("No ring");

  await app.open("uppaal/crossing");
  await app.verdict("gate-closed-for-trains", "violated");

  await app.open("net");
  await app.button("New net").click();
  await app.button("Transition").click();
  await page.locator("[data-diagram]").click();
  await app.verdict("no-deadlock", "holds");
  await page.reload();
  await app.verdict("no-deadlock", "holds");
  await expect(await app.designs("New net")).toHaveCount(1);
});
