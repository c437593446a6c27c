import { readFile } from "node:fs/promises";

import type { Locator } from "@playwright/test";

import { type Playground, expect, test } from "./playground.js";

const ring = (trains: string) => `version = 1\nmodel = "ring"\ntrains = [${trains}]\n`;
const action = (row: Locator, verb: string) => row.getByRole("button", { name: `${verb} this design` });

async function openRing(app: Playground, name: string, trains: string): Promise<void> {
  await app.openFile(name, ring(trains.replaceAll(" ", ", ")));
  await expect(app.field("Trains")).toHaveValue(trains);
}

/** The trains of every design, found by opening each. */
async function allTrains(app: Playground, count: number): Promise<string[]> {
  await expect(await app.designs()).toHaveCount(count);
  const trains = [];
  for (const id of await (await app.designs()).evaluateAll((rows) => rows.map((row) => row.dataset.design))) {
    await (await app.designs()).and(app.page.locator(`[data-design="${id}"]`)).locator(".about").click();
    await expect(app.page).toHaveURL(new RegExp(`${id}$`));
    trains.push(await app.field("Trains").inputValue());
  }
  return trains.sort();
}

test("five designs from two tabs outlast a lesson and a reload", async ({ app, page }) => {
  await app.open("ring/as-specified");
  const other = await app.newTab("ring/as-specified");
  await openRing(app, "one.toml", "1 0");
  await openRing(other, "two.toml", "2 0");
  await openRing(app, "three.toml", "3 0");
  await other.open("ring/crowded");
  await other.set("Trains", "2 2 0");
  await expect(other.page).toHaveURL(/yours/);
  await page.goto(app.linkTo(ring("1, 2, 0")));
  await expect(app.field("Trains")).toHaveValue("1 2 0");

  await app.button("Start the lesson").click();
  for (let stage = 0; stage < 3; stage++) await app.button("Skip").click();
  await app.set("Flag", "on-green");
  await app.button("Next").click();
  await app.button("Skip").click();
  await expect(page.getByText("end of the lesson")).toBeVisible();

  await page.reload();
  // The sixth is the repair that was made in the lesson.
  expect(await allTrains(app, 6)).toEqual(["1 0", "1 0 1 0", "1 2 0", "2 0", "2 2 0", "3 0"]);
  for (const name of ["one.toml", "two.toml", "three.toml"]) await expect(await app.designs(name)).toHaveCount(1);
});

test("a design can be named, copied, exported, deleted, restored and erased", async ({ app, page }) => {
  await app.open("ring/repaired");
  await openRing(app, "mine.toml", "2 0");
  await action(await app.designs(), "Rename").click();
  await page.getByRole("textbox", { name: "Name" }).fill("<i>Lab</i>");
  await page.keyboard.press("Enter");
  await action(await app.designs("<i>Lab</i>"), "Copy").click();
  const file = await app.download(action(await app.designs("(copy)"), "Export"));
  expect(file).toMatch(/title = "<i>Lab<\/i> \(copy\)"[^]*trains = \[2, 0\]/);
  await app.openDesign("(copy)");
  await app.set("Trains", "3 0");
  await action(await app.designs("(copy)"), "Delete").click();
  await expect(page).toHaveURL(/as-specified$/);
  await expect(await app.designs()).toHaveCount(1);

  await page.reload();
  await app.designs();
  await action(page.locator("[data-deleted]"), "Restore").click();
  expect(await allTrains(app, 2)).toEqual(["2 0", "3 0"]);
  await action(await app.designs("(copy)"), "Delete").click();
  for (const verb of ["Erase", "Yes, erase"]) await action(page.locator("[data-deleted]"), verb).click();
  await page.reload();
  await expect(await app.designs()).toHaveCount(1);
  await expect(page.locator("[data-deleted]")).toHaveCount(0);
});

test("the list follows another tab", async ({ app }) => {
  await app.open("ring/repaired");
  const other = await app.newTab("ring/repaired");
  const rows = await app.designs();
  await openRing(other, "far.toml", "2 0");
  await expect(rows).toHaveText([/far\.toml/]);
  await action(await other.designs(), "Delete").click();
  await expect(rows).toHaveCount(0);
});

for (const hears of [true, false]) {
  test(`two tabs that edit one design both keep their work, ${hears ? "with" : "without"} news of each other`, async ({ app, page, context }) => {
    if (!hears) await context.addInitScript("delete window.BroadcastChannel");
    await app.open("ring/repaired");
    await openRing(app, "both.toml", "1 0");
    const other = await app.newTab("ring/yours");
    await app.set("Trains", "2 0");
    await expect((await app.designs()).first()).toBeVisible();
    await other.step(1);
    await other.set("Trains", "3 0");
    await expect(other.page.getByText("Another tab has changed")).toBeVisible();
    await other.set("Trains", "3 0 0");
    await Promise.all([page.reload(), other.page.reload()]);
    await expect(app.field("Trains")).toHaveValue("2 0");
    await expect(other.field("Trains")).toHaveValue("3 0 0");
    expect(await allTrains(app, 2)).toEqual(["2 0", "3 0 0"]);
  });
}

test("a tab keeps its edit when a later tab edits on from there", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.set("Trains", "2 0");
  const other = await app.newTab("ring/yours");
  await other.set("Trains", "3 0");
  await expect(page.getByText("Another tab has changed")).toBeVisible();
  expect(await allTrains(other, 2)).toEqual(["2 0", "3 0"]);
});

test("the same file or link again makes no copy, and never undoes an edit", async ({ app, page }) => {
  await app.open("ring/repaired");
  const link = app.linkTo(ring("3, 0"));
  for (let time = 0; time < 3; time++) {
    await openRing(app, "same.toml", "2 0");
    await app.step(1);
    await page.goto(link);
    await page.reload();
    await expect(app.field("Trains")).toHaveValue("3 0");
  }
  await app.set("Trains", "3 0 0");
  await openRing(app, "same.toml", "2 0");
  await app.set("Trains", "2 0 0");
  await openRing(app, "same.toml", "2 0");
  await page.goto(link);
  expect(await allTrains(app, 4)).toEqual(["2 0", "2 0 0", "3 0", "3 0 0"]);
});

test("a link or a preset that comes upon a design's settings leaves that design alone", async ({ app, page }) => {
  await app.open("ring/as-specified");
  await app.set("Trains", "2 0");
  await page.goto(app.linkTo(ring("2, 0")));
  await app.set("Trains", "3 0");
  await app.open("ring/as-specified");
  await app.set("Trains", "2 0");
  await app.set("Trains", "1 0");
  expect(await allTrains(app, 3)).toEqual(["1 0", "2 0", "3 0"]);
});

/** Types and leaves in one task, so that no timer and no answer from the database comes between. */
async function typeAndReload({ page }: Playground, text: string): Promise<void> {
  const loaded = page.waitForEvent("load");
  await page.locator("[name=trains]").evaluate((input: HTMLInputElement, value) => {
    input.value = value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    queueMicrotask(() => location.reload());
  }, text);
  await loaded;
}

test("what is typed just before a reload or closing is kept", async ({ app, page }) => {
  await app.open("ring/repaired");
  for (const text of ["2 0", "3 0", "3 x"]) {
    await typeAndReload(app, text);
    await expect(app.field("Trains")).toHaveValue(text);
  }
  const other = await app.newTab("etcs/mappa1");
  await app.set("Trains", "1 0");
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => page.isClosed()).toBe(true);
  expect(await allTrains(other, 1)).toEqual(["1 0"]);
});

test("designs beyond local storage's quota are kept", async ({ app, page }) => {
  await app.open("ring/repaired");
  const net = (id: string) => `<pnml><!--${"x".repeat(6e6)}--><net><place id="p"/><transition id="${id}"/></net></pnml>`;
  for (const id of ["first", "second"]) {
    await app.openFile(`${id}.pnml`, net(id));
    await expect(page.getByRole("combobox", { name: "Preset" })).toContainText(id);
  }
  await expect(await (await app.newTab("ring/repaired")).designs()).toHaveCount(2);
  await page.reload();
  await expect(app.button("Fire second")).toBeVisible();
  await app.openDesign("first.pnml");
  await expect(app.button("Fire first")).toBeVisible();
});

const NO_LOCAL = "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError'); } });";
const FULL_LOCAL = "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); };";
const NO_DATABASE = "IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); };";
const FULL_DATABASE = `window.isFull = true; const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (...all) { const request = put.apply(this, all); if (isFull) this.transaction.abort(); return request; };`;

for (const [state, sabotage] of [["off", NO_LOCAL], ["full", FULL_LOCAL]]) {
  test(`a design is kept when local storage is ${state}`, async ({ app, page }) => {
    await page.addInitScript(sabotage);
    await app.open("ring/repaired");
    await app.set("Trains", "2 0");
    await typeAndReload(app, "3 0");
    await expect(app.field("Trains")).toHaveValue("3 0");
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("without a database the page says so, and keeps what it can in local storage", async ({ app, page }) => {
  await page.addInitScript(NO_DATABASE);
  await app.open("ring/repaired");
  await app.set("Trains", "2 0");
  await expect(page.getByRole("alert")).toContainText("Not saved properly");
  await page.reload();
  await app.set("Trains", "3 0");
  await page.reload();
  expect(await allTrains(app, 1)).toEqual(["3 0"]);
});

test("a failure to save is said until it is mended, and the page asks before it closes", async ({ app, page }) => {
  await page.addInitScript(FULL_LOCAL + FULL_DATABASE);
  await app.open("ring/as-specified");
  await app.set("Flag", "on-green");
  await expect(page.getByRole("alert")).toContainText("will not keep your design");
  await page.getByRole("link", { name: "ETCS" }).click();
  await expect(app.row("all-can-arrive")).toBeVisible();
  await page.getByRole("link", { name: "Ring" }).click();
  await expect(app.field("Flag")).toHaveValue("on-green");
  await expect(page.getByRole("alert")).toContainText("will not keep your design");

  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  await (await asked).dismiss();
  await page.evaluate("isFull = false");
  await app.button("Try again").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(await (await app.newTab("etcs/mappa1")).designs()).toHaveCount(1);
});

test("version 1 is migrated whole and once, with what cannot be read", async ({ app, page }) => {
  const sample = JSON.parse(await readFile("tests/v1-stored-work.json", "utf8")) as Record<string, string>;
  const broken = 'version = 1\nmodel = "junction"\nrules = [';
  const stored = { ...sample, "trackside/ring/yours": ring("2, 0"), "trackside/ring/earlier": ring("3, 0"), "trackside/junction/yours": broken };
  await app.open("ring/repaired");
  await page.evaluate((all) => Object.assign(localStorage, all), stored);
  await page.reload();
  await page.goto(`${app.url}#/ring/earlier`);
  await expect(app.field("Trains")).toHaveValue("3 0");
  await app.set("Trains", "3 0 0");
  await app.openDesign("Junction");
  await expect(page.getByRole("alert")).toContainText("cannot be opened");
  await page.reload();
  await expect(await app.designs()).toHaveCount(4);
  expect(await app.download(action(await app.designs("Junction"), "Export"))).toBe(broken);

  await action(await app.designs("ETCS"), "Delete").click();
  for (const verb of ["Erase", "Yes, erase"]) await action(page.locator("[data-deleted]"), verb).click();
  await page.reload();
  await expect(await app.designs()).toHaveCount(3);
  expect(await page.evaluate(() => localStorage.getItem("trackside/junction/yours"))).toBe(broken);
});

async function putRecords({ page }: Playground, records: object[]): Promise<void> {
  await page.evaluate((all) => new Promise((resolve) => {
    const request = indexedDB.open("trackside");
    request.onsuccess = () => {
      const transaction = request.result.transaction("designs", "readwrite");
      for (const record of all) transaction.objectStore("designs").put(record);
      transaction.oncomplete = resolve;
    };
  }), records);
}

// The sample stands for what users have in their browsers. Never change it.
test("stored work of version 2 opens for ever", async ({ app, page }) => {
  const { designs, local } = JSON.parse(await readFile("tests/v2-stored-work.json", "utf8")) as { designs: object[]; local: object };
  await app.open("etcs/mappa1");
  await putRecords(app, designs);
  await page.evaluate((all) => Object.assign(localStorage, all), local);
  await page.goto(app.url);
  await expect(app.field("Trains")).toHaveValue("3 0");
  await expect(app.field("Link slots")).toHaveValue("x");
  await expect(app.timeline).toHaveValue("1");
  await expect(page.locator(".notices")).toContainText("Line 3 was skipped.");
  await expect(await app.designs()).toHaveText([/lab\.toml/]);
  await expect(page.locator("[data-deleted]")).toHaveText([/old\.toml/]);
});

test("a record of an unknown shape is listed, and exports whole", async ({ app }) => {
  await app.open("etcs/mappa1");
  const record = { id: "odd", text: "precious" };
  await putRecords(app, [record]);
  expect(JSON.parse(await app.download(action(await app.designs("Unreadable"), "Export")))).toEqual(record);
});
