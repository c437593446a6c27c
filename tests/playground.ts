// The page as a user meets it. Every test also fails on an error in the console.
import { readFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";

import { type Locator, type Page, test as base, expect } from "@playwright/test";

import { type Site, serve } from "./server.js";

export class Playground {
  constructor(
    readonly page: Page,
    readonly url: string,
  ) {}

  get timeline(): Locator {
    return this.page.getByRole("slider", { name: "Timeline" });
  }

  get canvas(): Locator {
    return this.page.locator("#stage canvas");
  }

  get caption(): Locator {
    return this.page.locator(".caption");
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  row(property: string): Locator {
    return this.page.locator(`[data-property="${property}"]`);
  }

  field(label: string): Locator {
    return this.page.locator(".settings").getByLabel(label, { exact: true });
  }

  /** Unfolds what has this title, unless it is open. */
  async unfold(title: string): Promise<void> {
    const summary = this.page.locator("summary", { hasText: title });
    if (!(await summary.evaluate((it) => (it.parentElement as HTMLDetailsElement).open))) await summary.click();
  }

  /** Expects the text of an input or an editor. */
  async holds(label: string, text: string | RegExp): Promise<void> {
    const value = expect.poll(() => this.text(label));
    await (typeof text === "string" ? value.toBe(text) : value.toMatch(text));
  }

  text(label: string): Promise<string> {
    return this.field(label).evaluate((field: HTMLInputElement) => field.value);
  }

  async open(path: string): Promise<void> {
    await this.page.goto(`${this.url}#/${path}`);
    await expect(this.page.getByLabel("Preset").locator("select")).toHaveValue(new RegExp(`^${path}`));
    await this.checked();
  }

  async newTab(path: string): Promise<Playground> {
    const other = new Playground(await this.page.context().newPage(), this.url);
    await other.open(path);
    return other;
  }

  linkTo(scenario: string): string {
    return `${this.url}#/s/${deflateSync(scenario).toString("base64url")}`;
  }

  /** The rows of My designs, which this opens. */
  async designs(hasText?: string): Promise<Locator> {
    // A tab in the background draws seldom, and each click waits for that.
    await this.page.bringToFront();
    const button = this.button("My designs");
    if ((await button.getAttribute("aria-expanded")) === "false") await button.click();
    return this.page.locator("[data-design]", { hasText });
  }

  async openDesign(name: string): Promise<void> {
    await (await this.designs(name)).locator(".about").click();
  }

  async checked(): Promise<void> {
    await expect(this.page.locator("[data-verdict]").first()).toBeVisible();
    await expect(this.page.locator("[data-verdict=checking]")).toHaveCount(0);
  }

  async verdict(property: string, verdict: string): Promise<void> {
    await expect(this.row(property)).toHaveAttribute("data-verdict", verdict);
  }

  async set(label: string, value: string | boolean): Promise<void> {
    const settings = this.page.locator(".settings");
    await settings.waitFor();
    if (!(await settings.locator(".field > label, summary").filter({ hasText: label }).count())) await this.unfold("More settings");
    if (await settings.locator("summary", { hasText: label }).count()) {
      await this.unfold(label);
      await this.field(label).press("ControlOrMeta+a");
      return value ? this.page.keyboard.insertText(String(value)) : this.page.keyboard.press("Delete");
    }
    const field = settings.getByRole(typeof value === "boolean" ? "checkbox" : "textbox", { name: label });
    if (typeof value === "boolean") await field.setChecked(value);
    else if (await field.count()) await field.fill(value);
    else await this.page.getByRole("combobox", { name: label }).selectOption(value);
  }

  async odds(): Promise<void> {
    await this.unfold("Would testing have found it?");
    await this.button("Odds").click();
  }

  /** Plays the first fault, and goes to its end. */
  async showFault(): Promise<void> {
    await this.page.locator("[data-verdict=violated]").first().getByRole("button", { name: "Show me" }).click();
    await this.timeline.fill((await this.timeline.getAttribute("max"))!);
  }

  /** Takes steps by their names, from the list of what can happen next. */
  async take(steps: string): Promise<void> {
    for (const step of steps.split(", ")) await this.page.locator(`[data-step="${step}"]`).click();
  }

  async step(count: number): Promise<void> {
    for (let taken = 0; taken < count; taken++) await this.button("Step").click();
  }

  async hurry(): Promise<void> {
    await this.page.getByLabel("Playback speed").selectOption("64");
  }

  async show(property: string): Promise<void> {
    await this.row(property).getByRole("button", { name: "Show me" }).click();
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
  }

  async openFile(name: string, content: string | Buffer): Promise<void> {
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(content) };
    await this.page.getByLabel("Open", { exact: true }).setInputFiles(file);
  }

  async download(button: Locator): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return readFile(await download.path(), "utf8");
  }

  async export(title: string): Promise<string> {
    await this.button("Export").click();
    return this.download(this.page.getByRole("button", { name: title }));
  }

  /** Where on the screen a label of the track is, as the exported picture has it. */
  async find(label: string): Promise<{ x: number; y: number; scale: number }> {
    const svg = await this.export("Picture of the track");
    const [width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg)!.slice(1).map(Number);
    // A ruler may have the same number, but not in bold.
    const texts = [...svg.matchAll(new RegExp(`<text x="(\\S+)" y="(\\S+)"[^>]*>${label}</text>`, "g"))];
    const text = texts.find((it) => it[0].includes('weight="600"')) ?? texts[0];
    await this.canvas.scrollIntoViewIfNeeded();
    const box = (await this.canvas.boundingBox())!;
    const scale = Math.min(box.width / width, box.height / height);
    return {
      x: box.x + box.width / 2 + (Number(text[1]) - width / 2) * scale,
      y: box.y + box.height / 2 + (Number(text[2]) - 4 - height / 2) * scale,
      scale,
    };
  }

  async clickOn(label: string, down = 0): Promise<void> {
    const { x, y, scale } = await this.find(label);
    await this.page.mouse.click(x, y + down * scale);
  }
}

export const test = base.extend<{ site: Site; app: Playground; errors: string[] }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from here.
  site: async ({}, use) => {
    const site = await serve();
    await use(site);
    site.stop();
  },
  errors: async ({ page }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await use(errors);
  },
  app: async ({ page, site, errors }, use) => {
    await use(new Playground(page, site.url));
    expect(errors).toEqual([]);
  },
});

export { expect };
