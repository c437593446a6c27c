import { expect, test } from "./playground.js";

for (const [preset, lane] of [["ring/repaired", "Box 1"], ["etcs/mappa1", "RBC"], ["crossing/repaired", "Gate"]]) {
  test(`Messages of ${preset} has its lanes, and a click jumps`, async ({ app, page }) => {
    await app.open(preset);
    await app.step(3);
    await app.tab("Messages");
    await expect(page.locator(".lanes svg")).toContainText(lane);
    await page.locator(".scroller").evaluate((it) => it.scrollTo(0, 0));
    await page.locator(".picture").click({ position: { x: 200, y: 10 } });
    await expect(app.timeline).toHaveValue("1");
    expect(await app.download(app.button("Save picture"))).toContain(`>${lane}</text>`);
  });
}

test("Net follows the run, picks out a route and zooms", async ({ app, page }) => {
  await app.open("junction/as-specified");
  await app.tab("Net");
  const net = page.getByRole("tabpanel").getByRole("img");
  await app.take("add 4 east");
  await expect(net).toHaveAttribute("aria-label", /1 in p_4_e/);
  expect(await app.download(app.button("Save picture"))).toContain(">m_4_5<");
  await page.getByLabel("Route").selectOption({ label: "1 → 2 → 3 (east)" });
  expect(await app.download(app.button("Save picture"))).not.toContain(">m_4_5<");
  await page.getByRole("tabpanel").getByLabel("Zoom in").click();
  await expect(net).toHaveClass("zoomed");
});

test("Timing gives the worst closing time, and a click jumps", async ({ app, page }) => {
  await app.open("crossing/repaired");
  await app.take("approach 1, turn-red 1, wait 15, cross 1");
  await app.tab("Timing");
  await expect(page.getByRole("tabpanel")).toContainText("closed gate is 10 s");
  await page.locator(".picture").click({ position: { x: 90, y: 40 } });
  await expect(app.timeline).toHaveValue("2");
  await app.set("Gate", "7");
  await expect(page.getByRole("tabpanel")).toContainText("closed gate is 14 s");
});

test("Log jumps to a step, and gives the exercise's files", async ({ app, page }) => {
  await app.open("etcs/mappa1");
  await app.take("move T4, move T4");
  await app.tab("Log");
  await page.getByRole("tabpanel").getByText("T4 leaves S4").click();
  await expect(app.timeline).toHaveValue("1");
  const line = /^\[ACTUAL SEGMENT: S4\], \[NEXT: MA14\], \d\d [A-Z]+ \d{4} \d\d:\d\d:\d\d\n/;
  expect(await app.download(app.button("T4.log"))).toMatch(line);
  expect(await app.download(app.button("RBC.log"))).toContain("[AUTHORIZED: YES]");
});

test("the tabs draw only a window of a run of 10,000 steps", async ({ app, page }) => {
  await app.open("ring/repaired");
  const steps = Array(2500).fill('"enter 1", "arrive 2", "enter 2", "arrive 1"');
  await app.openFile("long.toml", `version = 1\nmodel = "ring"\nsignals = false\ntrains = [1, 0]\n[run]\nsteps = [${steps.join()}]`);
  await expect(app.timeline).toHaveValue("10000");
  await app.tab("Log");
  await app.timeline.fill("5000");
  await expect(page.locator(".log [aria-current]")).toContainText("5000");
  await expect(page.locator(".log [aria-current]")).toBeInViewport();
  expect(await page.locator(".log li").count()).toBeLessThan(100);
  await app.tab("Messages");
  await expect(page.locator(".picture")).toContainText("5000");
  expect(await page.locator(".picture text").count()).toBeLessThan(200);
});

test("Speeds fills in, and a cell loads its run shortly before the fault", async ({ app, page }) => {
  await app.open("trainspotting/as-specified");
  await app.tab("Speeds");
  await expect(page.getByText("All pairs are safe up to 10.")).toBeVisible();
  await expect(page.locator("[data-outcome]")).toHaveCount(900);
  await page.locator('[data-cell="15 15"][data-outcome=derailment]').click();
  await expect(app.field("Speeds")).toHaveValue("15 15");
  await expect(app.timeline).not.toHaveValue("0");
  await expect(app.caption).not.toContainText("Derailment");
  await app.button("Run").click();
  await expect(app.caption).toContainText("Derailment");
});
