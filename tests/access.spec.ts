import axe from "axe-core";

import { type Playground, expect, test } from "./playground.js";

const PRESETS = ["ring/as-specified", "junction/as-specified", "etcs/mappa2", "crossing/fast-trains", "trainspotting/as-specified", "net/single-line", "promela/ring", "uppaal/crossing"];

async function audit({ page }: Playground): Promise<void> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ preload: false })");
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(grave.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

for (const colorScheme of ["light", "dark"] as const) {
  for (const preset of PRESETS) {
    test(`axe finds nothing serious in ${preset}, ${colorScheme}`, async ({ app, page }) => {
      await page.emulateMedia({ colorScheme });
      await app.open(preset);
      if (!preset.startsWith("net")) await app.button("Start the lesson").click();
      await app.open(preset);
      await app.showFault();
      for (const tab of await page.getByRole("tab").all()) {
        await tab.click();
        await audit(app);
      }
    });
  }

  test(`every preset works offline, and axe finds nothing serious in it, ${colorScheme}`, async ({ app, page, site }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await app.open("ring");
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    site.stop();
    await page.reload();
    await app.checked();
    for (const model of await page.getByRole("navigation").getByRole("link").all()) {
      await model.click();
      await expect(model).toHaveAttribute("aria-current", "page");
      const presets = await page.getByLabel("Preset").locator("select option").evaluateAll((all) => all.map((it) => it.getAttribute("value")!));
      for (const preset of presets) {
        await app.open(preset);
        await expect(page.locator("[data-verdict=unknown]")).toHaveCount(0);
        await audit(app);
      }
    }
  });

  test(`axe finds nothing serious in the diagram editor, ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.open("uppaal/lamp");
    await app.button("Edit the picture").click();
    for (const key of ["n", "Enter"]) await page.locator("[data-diagram]").press(key);
    await expect(page.getByRole("dialog")).toBeVisible();
    await audit(app);
  });

  test(`axe finds nothing serious in My designs, a draft or notices, ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.open("ring/repaired");
    await app.set("Link slots", "1");
    await audit(app);
    await app.open("trainspotting/repaired");
    await app.set("Speeds", "23 23 23");
    await app.set("Dwell", "x");
    await app.checked();
    await audit(app);
    await (await app.designs("Ring")).getByRole("button", { name: "Delete" }).click();
    await audit(app);
  });

  test(`axe finds nothing serious in an editor, the help or Present, ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.open("junction/unguarded");
    await app.set("Rules", "# mine\nrefuse 4 -> 6 while 3 east");
    await app.unfold("More settings");
    await app.unfold("Layout");
    await expect(page.getByRole("alert")).toBeVisible();
    await app.button("Fold the choices").click();
    await audit(app);
    for (const name of ["Help", "Present"]) {
      await app.button(name).click();
      await audit(app);
    }
  });
}

test("the first Tab stop leads to the verdicts", async ({ app, page }) => {
  await app.open("ring/as-specified");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.locator("#verdicts")).toBeFocused();
  for (let stop = 0; stop < 6; stop++) await page.keyboard.press("Tab");
  await expect(app.row("stations-can-send").getByRole("button", { name: "Show me" })).toBeFocused();
  await expect(page).toHaveURL(/as-specified$/);
});

test("the canvas follows the system's theme, until another is chosen", async ({ app, page }) => {
  const corner = () => app.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.getContext("2d")!.getImageData(20, 20, 1, 1).data[0]);
  await app.open("ring");
  await expect.poll(corner).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(corner).toBeLessThan(50);
  await app.button("Dark theme").click();
  await page.reload();
  await expect.poll(corner).toBeGreaterThan(200);
  await expect(page.locator("header")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});

test("the keys step, go back and run, and leave a focused button its Space", async ({ app, page }) => {
  await app.open("ring/repaired");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(app.timeline).toHaveValue("1");
  await app.step(1);
  await page.keyboard.press("Space");
  await expect(app.button("Pause")).toBeVisible();
  await page.keyboard.press("Space");
  await expect(app.button("Run")).toBeVisible();

  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Space");
  await expect(app.timeline).toHaveAttribute("max", "0");
});

test("an idle page draws nothing, and reduced motion draws each step once", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open("ring/repaired");
  const frames = await page.evaluate(async () => {
    const wait = () => new Promise((resolve) => setTimeout(resolve, 1000));
    await wait();
    let count = 0;
    CanvasRenderingContext2D.prototype.fillRect = () => void count++;
    await wait();
    const idle = count;
    dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    while (count === idle) await wait();
    return [idle, count];
  });
  expect(frames).toEqual([0, 1]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("nothing sticks out sideways", async ({ app, page }) => {
    for (const preset of PRESETS) {
      await app.open(preset);
      await app.step(1);
      await page.getByRole("tab").first().tap();
      await app.designs();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), preset).toBe(360);
      await page.keyboard.press("Escape");
    }
  });

  test("a tap on the track takes a step", async ({ app, page }) => {
    await app.open("ring/repaired");
    const { x, y } = await app.find("T1");
    await page.touchscreen.tap(x, y);
    await expect(app.caption).toContainText("Station 1 asks for green");
  });
});
