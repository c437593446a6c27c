import { expect, test } from "./playground.js";

const FAULTS = [
  ["ring/as-specified", "stations-can-send", "7", "Lost clear", "Flag", "on-green"],
  ["junction/as-specified", "yard-can-empty", "10", "Gridlock", "Guards", "all"],
  ["etcs/mappa2", "no-deadlock", "19", "T1 on MA3 needs MA8, held by T4", "Deadlock avoidance", true],
  ["crossing/fast-trains", "gate-closed-for-trains", "15", "Gate not closed", "Approach", "11 30"],
  ["trainspotting/as-specified", "no-deadlock", "27", "Deadlock", "Speeds", "9 9"],
] as const;

for (const [preset, property, length, fault, setting, repair] of FAULTS) {
  test(`${preset}: step, run, see the fault and repair it`, async ({ app }) => {
    await app.open(preset);
    await app.step(2);
    await expect(app.timeline).toHaveValue("2");
    await app.button("Back").click();
    await expect(app.timeline).toHaveValue("1");
    await expect(app.timeline).toHaveAttribute("max", "2");

    await app.button("Run").click();
    await expect.poll(async () => Number(await app.timeline.inputValue())).toBeGreaterThan(2);
    await app.button("Pause").click();
    await app.button("Reset").click();
    await expect(app.timeline).toHaveAttribute("max", "0");

    await app.verdict(property, "violated");
    await app.hurry();
    await app.show(property);
    await expect(app.timeline).toHaveValue(length);
    await expect(app.button("Run")).toBeVisible();
    await expect(app.caption).toContainText(fault);

    await app.set(setting, repair);
    await app.verdict(property, "holds");
  });
}

test("the first visit opens on a model with its verdicts", async ({ app, page }) => {
  await page.goto(app.url);
  await app.verdict("no-collision", "holds");
  await expect(page).toHaveURL(/#\/ring\/as-specified$/);
});

test("a click on the track takes a step, or says why not", async ({ app }) => {
  await app.open("junction/as-specified");
  await app.take("add 4 east");
  await app.clickOn("T1");
  await expect(app.caption).toContainText("T1 moves from 4 to 5");
  await app.take("add 4 east");
  await app.clickOn("5", -40);
  await expect(app.caption).toContainText("T1 moves from 5 to 6");
  await app.take("add 8 west, move 8 7");
  await app.page.getByText("not possible, and why").click();
  await expect(app.page.getByLabel("Not possible")).toContainText("6 is occupied");
});

test("a bad setting or preset is explained, and the last good model stays", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.step(1);
  await app.set("Link slots", "7");
  await expect(page.getByRole("alert")).toContainText("a whole number from 0 to 1");
  await app.set("Link slots", "0");
  await expect(page.getByRole("alert")).toHaveCount(0);

  await page.goto(`${app.url}#/ring/nonsense`);
  await expect(page.getByRole("alert")).toContainText("Choose from ring/as-specified");
  await expect(app.timeline).toHaveValue("1");
  await app.verdict("trains-keep-moving", "holds");
});

test("Run stops when time has stopped", async ({ app }) => {
  await app.open("crossing/as-specified");
  await app.hurry();
  await app.button("Run").click();
  await expect(app.caption).toContainText("Time has stopped");
  await expect(app.button("Run")).toBeVisible();
});

test("a loop is marked, explained and repeated", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.set("Fairness", "weak");
  await app.verdict("trains-keep-moving", "violated");
  await app.hurry();
  await app.show("trains-keep-moving");
  await expect(page.locator(".timeline .loop")).toBeVisible();
  await expect(page.locator(".history-note")).toContainText("weakly fair");
  const last = (await app.timeline.getAttribute("max"))!;
  await app.timeline.fill(last);
  await app.step(1);
  expect(Number(await app.timeline.inputValue())).toBeLessThan(Number(last));
});

test("the hint marks a fatal step, and the timeline marks the last chance", async ({ app, page }) => {
  await app.open("etcs/mappa2");
  await app.take("move T4, move T1, move T1, move T1");
  await expect(page.getByText("No way back")).toHaveCount(0);
  await page.getByLabel("Warn of points of no return").check();
  await expect(page.locator(".fatal [data-step]")).toHaveAttribute("data-step", "move T1");
  await app.take("move T1, move T2");
  await expect(page.locator(".history-note")).toContainText("T4 moves from MA8 to MA3");
  await app.button("Go there").click();
  await expect(app.timeline).toHaveValue("4");
});

test("the odds stand beside the proof, and a failing test can be played", async ({ app }) => {
  await app.open("etcs/mappa2");
  await app.odds();
  await expect(app.row("no-deadlock")).toContainText(/Tests that fail: 1[0-5]\.\d % \(/);
  await app.hurry();
  await app.row("no-deadlock").getByRole("button", { name: "Play one" }).click();
  await expect(app.caption).toContainText("Deadlock");
});

test("a big check shows progress, and is dropped at the next change", async ({ app, page }) => {
  await app.open("ring/as-specified");
  await app.set("Trains", "1 1 1 1 1 1 1 1");
  await expect(page.getByText("states so far")).toBeVisible();
  await app.step(1);
  await expect(app.timeline).toHaveValue("1");
  await app.set("Trains", "1 0 1 0");
  await expect(page.getByText("18,208 states")).toBeVisible();
});
