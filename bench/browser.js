// Times the built page in headless Chromium.
import { setTimeout as sleep } from "node:timers/promises";

import { chromium } from "@playwright/test";

import { launchOptions } from "../tests/browsers.js";
import { serve } from "../tests/server.js";

/** @typedef {import("@playwright/test").Page} Page */

const MODELS = ["ring", "junction", "etcs", "crossing", "trainspotting", "net", "promela", "uppaal"];
const CHECKING = "[data-verdict=checking]";

/**
 * Milliseconds from the page's first reaction to a deed until nothing matches `pending`.
 * @param {Page} page
 * @param {string} pending
 * @param {() => Promise<unknown>} deed
 * @returns {Promise<number>}
 */
async function wait(page, pending, deed) {
  const watch = await page.evaluateHandle((selector) => {
    let start = 0;
    let hasBegun = false;
    addEventListener("change", () => (start ||= performance.now()), { capture: true });
    const done = new Promise((resolve) => {
      new MutationObserver(() => {
        if (document.querySelector(selector)) hasBegun = true;
        else if (hasBegun) resolve(performance.now() - start);
      }).observe(document.body, { subtree: true, attributes: true, childList: true });
    });
    return { done };
  }, pending);
  await deed();
  return Number(await watch.evaluate(({ done }) => done));
}

/**
 * From now on, the milliseconds that the page's code takes for each frame.
 * @param {Page} page
 * @returns {Promise<import("@playwright/test").JSHandle<number[]>>}
 */
function recordFrames(page) {
  return page.evaluateHandle(() => {
    /** @type {number[]} */
    const costs = [];
    const request = requestAnimationFrame;
    window.requestAnimationFrame = (draw) =>
      request((time) => {
        const start = performance.now();
        draw(time);
        queueMicrotask(() => costs.push(performance.now() - start));
      });
    return costs;
  });
}

/**
 * @param {number[]} costs
 * @returns {number}
 */
const percentile95 = (costs) => costs.sort((a, b) => a - b)[Math.floor(costs.length * 0.95)];

export class Browser {
  /**
   * @param {import("@playwright/test").Browser} browser
   * @param {import("../tests/server.js").Site} site
   */
  constructor(browser, site) {
    this.browser = browser;
    this.site = site;
  }

  /** @returns {Promise<Browser>} */
  static async start() {
    return new Browser(await chromium.launch(launchOptions), await serve());
  }

  /** @returns {Promise<void>} */
  async stop() {
    await this.browser.close();
    this.site.stop();
  }

  /**
   * Does something in a fresh profile, once the first verdicts are in.
   * @template T
   * @param {string} path
   * @param {(page: Page) => Promise<T>} deed
   * @returns {Promise<T>}
   */
  async visit(path, deed) {
    const page = await this.browser.newPage({ viewport: { width: 1366, height: 768 } });
    page.setDefaultTimeout(600_000);
    await page.goto(`${this.site.url}#/${path}`);
    await page.waitForSelector("[data-verdict=holds], [data-verdict=violated]");
    await page.waitForTimeout(500);
    return deed(page).finally(() => page.close());
  }

  /**
   * @param {string} net
   * @returns {Promise<number>}
   */
  deadlockSeconds(net) {
    return this.visit("net", async (page) => {
      const open = () => page.locator("input[type=file]").setInputFiles(net);
      return (await wait(page, `[data-property=bounded]${CHECKING}`, open)) / 1000;
    });
  }

  /** @returns {Promise<string>} */
  async slowestPreset() {
    let slowest = { preset: "", milliseconds: 0 };
    for (const model of MODELS) {
      await this.visit(model, async (page) => {
        const menu = page.getByRole("combobox", { name: "Preset" });
        const presets = await menu.locator("option").evaluateAll((all) => all.map((each) => each.getAttribute("value") ?? ""));
        for (const preset of presets.reverse()) {
          const milliseconds = await wait(page, CHECKING, () => menu.selectOption(preset));
          if (milliseconds > slowest.milliseconds) slowest = { preset, milliseconds };
        }
      });
    }
    return `${slowest.milliseconds.toFixed(0)} ms (${slowest.preset})`;
  }

  /**
   * From choosing a file to its last verdict, or to the end of so many seconds.
   * @param {string} path
   * @param {string} file
   * @param {number} most
   * @returns {Promise<{ seconds: number, verdicts: string[] }>}
   */
  verdicts(path, file, most) {
    return this.visit(path, async (page) => {
      const open = () => page.locator("input[type=file]").setInputFiles(file);
      const late = sleep(1000 * (most + 1), Infinity, { ref: false });
      const milliseconds = await Promise.race([wait(page, CHECKING, open), late]);
      const verdicts = await page.locator("[data-property]").evaluateAll((all) => all.map((each) => each.getAttribute("data-verdict") ?? ""));
      return { seconds: milliseconds / 1000, verdicts };
    });
  }

  /** @returns {Promise<number>} Milliseconds. */
  studentRing() {
    return this.visit("promela/peterson", (page) =>
      wait(page, CHECKING, () => page.getByRole("combobox", { name: "Preset" }).selectOption("promela/ring")),
    );
  }

  /** @returns {Promise<string>} */
  crossing() {
    return this.visit("crossing", async (page) => {
      const results = [];
      for (const n of [1, 100]) {
        const span = `[${15 * n}, ${30 * n}]`;
        const text = `version=1\nmodel="crossing"\ntracks=4\napproach=${span}\nleave=${span}\ngate=${5 * n}\nlight=${2 * n}`;
        const file = { name: "crossing.toml", mimeType: "text/plain", buffer: Buffer.from(text) };
        await wait(page, CHECKING, () => page.locator("input[type=file]").setInputFiles(file));
        results.push(await page.getByText(/states, \d+ ms/).textContent());
      }
      return results.join("; ");
    });
  }

  /** @returns {Promise<string>} */
  async frames() {
    const percentiles = [];
    for (const model of MODELS) {
      const costs = await this.visit(model, async (page) => {
        const record = await recordFrames(page);
        await page.keyboard.press("Space");
        await page.waitForTimeout(4000);
        return record.jsonValue();
      });
      percentiles.push(percentile95(costs));
    }
    const slowest = Math.max(...percentiles);
    return `${slowest.toFixed(1)} ms (${MODELS[percentiles.indexOf(slowest)]})`;
  }

  /** @returns {Promise<string>} */
  drag() {
    return this.visit("net", async (page) => {
      const lines = Array.from({ length: 250 }, (_, n) => `tr t${n} p${n} -> p${(n + 1) % 250}`);
      const file = { name: "big.net", mimeType: "text/plain", buffer: Buffer.from(`${lines.join("\n")}\npl p0 (1)`) };
      await wait(page, CHECKING, () => page.locator("input[type=file]").setInputFiles(file));
      for (const name of ["Edit the picture", "Place"]) await page.getByRole("button", { name, exact: true }).click();
      const { x, y } = (await page.locator("[data-diagram]").boundingBox()) ?? { x: 0, y: 0 };
      await wait(page, CHECKING, () => page.mouse.click(x + 8, y + 8));
      const record = await recordFrames(page);
      await page.mouse.down();
      await page.mouse.move(x + 400, y + 200, { steps: 120 });
      const costs = await record.jsonValue();
      await page.mouse.up();
      await page.getByRole("status").filter({ hasText: /^Place.*is selected/ }).waitFor({ state: "attached" });
      return `${percentile95(costs).toFixed(1)} ms`;
    });
  }

  /** @returns {Promise<string>} */
  grid() {
    return this.visit("trainspotting/repaired", async (page) => {
      const start = performance.now();
      await page.getByRole("tab", { name: "Speeds" }).click();
      await page.getByText("All pairs are safe").waitFor();
      return `${((performance.now() - start) / 1000).toFixed(1)} s`;
    });
  }

  /** @returns {Promise<string>} */
  budget() {
    return this.visit("ring", async (page) => {
      // Typing, and the first load of Playwright's own scripts, come before the check.
      await page.locator("[name=trains]").fill("1 1 1 1 1 1 1 1");
      await page.waitForSelector(CHECKING);
      const tasks = await page.evaluateHandle(() => {
        /** @type {PerformanceEntry[]} */
        const long = [];
        new PerformanceObserver((list) => long.push(...list.getEntries())).observe({ type: "longtask" });
        return long;
      });
      await page.getByText(/Stopped after/).waitFor();
      await page.waitForTimeout(2000);
      const verdict = await page.locator("[data-property=no-collision]").getAttribute("data-verdict");
      const longest = await tasks.evaluate((long) => long.map(({ duration }) => `${duration} ms`).join(", "));
      const effort = await page.getByText(/Stopped after/).textContent();
      return `${verdict}. ${effort}. Tasks over 50 ms on the main thread: ${longest || "none"}`;
    });
  }

  /** @returns {Promise<string>} */
  hour() {
    return this.visit("junction/repaired", async (page) => {
      const script = "import(document.querySelector('[rel=modulepreload]').href).then((glue) => glue.default()).then((wasm) => wasm.memory.buffer.byteLength)";
      const megabytes = async () => `${(Number(await page.evaluate(script)) / 1e6).toFixed(1)} MB`;
      const before = await megabytes();
      await page.getByLabel("Playback speed").selectOption("64");
      await page.getByRole("button", { name: "Run", exact: true }).click();
      // A move takes 0.8 s at normal speed.
      await page.waitForFunction(() => Number(document.querySelector("[type=range]")?.getAttribute("max")) >= 4500);
      return `${before}; ${await megabytes()}`;
    });
  }
}
