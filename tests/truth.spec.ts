// The page says what its verdicts are about, and what they are not.
import { readFile } from "node:fs/promises";

import { Playground, expect, test } from "./playground.js";

for (const [preset, label, typo] of [
  ["ring/repaired", "Trains", "1 0 x"],
  ["junction/repaired", "Rules", "# mine\nrefuse 4 -> 6"],
  ["etcs/mappa1", "Routes", "S2 MA5 MA7 S6"],
  ["net/single-line", "PNML or text", "<pnml><net>"],
]) {
  test(`a typo in ${label} is kept as a draft, and the verdicts are stale`, async ({ app, page }) => {
    await app.open(preset);
    if (label === "PNML or text") await app.unfold(label);
    const good = await app.text(label);
    await app.set(label, typo);
    await page.getByRole("link", { name: "Crossing" }).click();
    await expect(app.row("sensors-rearm")).not.toHaveAttribute("data-stale");
    await page.reload();
    await app.open(preset.split("/")[0]);
    await page.reload();
    await app.holds(label, typo);
    await expect(page.locator(".settings").getByRole("alert")).toBeVisible();
    await expect(page.locator("[data-property]:not([data-stale])")).toHaveCount(0);
    await expect(page.locator(".verdicts")).toContainText(`older text. The draft of ${label}`);
    expect(await app.export("Scenario file")).toContain(`# ${typo.split("\n").pop()}`);

    await app.button("Discard draft").click();
    await app.holds(label, good);
    await expect(page.locator("[data-stale]")).toHaveCount(0);
  });
}

test("a tool does not write over a draft", async ({ app, page }) => {
  await app.open("junction/unguarded");
  await app.set("Rules", "refuse 4 ->");
  await app.button("Suggest rules").click();
  await page.getByRole("button", { name: /^Apply/ }).click();
  await expect(page.getByText("would replace your draft")).toBeVisible();
  await app.holds("Rules", "refuse 4 ->");
});

test("notices stand beside the verdicts, also after an edit, a reload and from a link", async ({ app, page, browser }) => {
  const map = (await readFile("core/src/railways/trainspotting/presets/as-specified.map", "utf8")).replace("NoSensor", "Sensr");
  const expectNotices = async ({ page }: Playground) => {
    await expect(page.locator(".verdicts .notices")).toContainText("“Sensr” is read as NoSensor");
    await expect(page.locator(".verdicts .notices")).toContainText("other speeds are not used");
    await expect(page.getByText("Sensr")).toHaveCount(1);
  };
  await app.open("ring/repaired");
  await app.openFile("lab.map", map);
  await expect(app.field("Speeds")).toBeVisible();
  await app.set("Speeds", "5 5 5");
  await expectNotices(app);
  await page.reload();
  await expectNotices(app);
  await app.button("Share").click();
  await expect(page).toHaveURL(/#\/s\//);
  const other = new Playground(await (await browser.newContext()).newPage(), app.url);
  await other.page.goto(page.url());
  await expectNotices(other);
});

test("a setting without effect says why", async ({ app, page }) => {
  await app.open("ring/repaired");
  const listen = page.locator("[data-no-effect]", { hasText: "Listen while sending" });
  await expect(listen).toHaveCount(0);
  await app.set("Link slots", "1");
  await expect(listen.locator(".no-effect")).toHaveText(/^no effect .{20,}/);
});

test("a property that holds only because every run crashes is no plain “holds”", async ({ app }) => {
  await app.open("trainspotting/repaired");
  await app.verdict("no-deadlock", "holds");
  await expect(app.row("no-deadlock")).not.toHaveAttribute("data-vacuous");
  await app.set("Speeds", "23 23");
  await expect(app.row("no-deadlock")).toHaveAttribute("data-vacuous");
  await app.verdict("no-deadlock", "holds");
  await expect(app.row("no-deadlock")).toContainText(/only vacuously.*every run/i);
});
