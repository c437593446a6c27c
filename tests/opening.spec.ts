// Files on their way in and out.
import { expect, test } from "./playground.js";

const ONE_SHOT = '<place id="p"><initialMarking><text>1</text></initialMarking></place><place id="done"/>' +
  '<transition id="t"/><arc source="p" target="t"/><arc source="t" target="done"/>';

test("a mistake in a scenario's rules is shown at its line of the file", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.openFile("mine.toml", 'version = 1\nmodel = "junction"\nrules = """\n# mine\nrefuse 4 -> nowhere\n"""');
  await expect(page.getByRole("alert")).toContainText("mine.toml, line 5");
  await expect(page.getByRole("alert").locator("mark")).toHaveText("nowhere");
});

test("a design whose run cannot be played opens without it", async ({ app, page }) => {
  const scenario = 'version = 1\nmodel = "ring"\ntrains = [1, 0, 0]\n[run]\nsteps = ["fly 1"]';
  await app.open("crossing/repaired");
  for (const open of [() => app.openFile("old.toml", scenario), () => page.goto(app.linkTo(scenario))]) {
    await open();
    await expect(page.getByRole("alert")).toContainText("its run cannot be played");
    await expect(app.field("Trains")).toHaveValue("1 0 0");
    await app.open("crossing/repaired");
  }
});

test("a big net is read in a worker, also after a reload", async ({ app, page }) => {
  const padding = `<!-- ${"padding ".repeat(40_000)} -->`;
  await app.open("ring/repaired");
  await app.openFile("big.pnml", `<net>${padding}${ONE_SHOT}</net>`);
  await app.take("t");
  await expect(page).toHaveURL(/#\/net\/yours\//);
  await page.reload();
  await expect(app.timeline).toHaveValue("1");
  await app.verdict("no-deadlock", "violated");
  await page.goBack();
  await app.verdict("no-collision", "holds");

  await app.openFile("bad.pnml", `<net>${padding}\n<place></net>`);
  await expect(page.getByRole("alert")).toContainText("bad.pnml, line 2");
  await expect(page).toHaveURL(/#\/ring\/repaired/);
});

test("a dead marking can be declared final", async ({ app }) => {
  await app.open("ring/repaired");
  await app.openFile("once.pnml", `<net>${ONE_SHOT}</net>`);
  await app.verdict("no-deadlock", "violated");
  await app.take("t");
  await app.button("Declare this marking final").click();
  await app.unfold("Final markings");
  await app.holds("Final markings", "done");
  await app.verdict("no-deadlock", "holds");
});

test("an exported net warns of what other tools may misread", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.openFile("ranked.net", "pl p (1)\ntr a p ->\ntr b p ->\npr a > b\n");
  await app.verdict("no-deadlock", "violated");
  expect(await app.export("PNML net")).toContain("<pnml");
  await expect(page.locator(".messages")).toContainText(/priorit/);
});

test("a net in Shift-JIS or Latin-1 keeps its names", async ({ app }) => {
  await app.open("ring/repaired");
  for (const [encoding, bytes, name] of [["Shift_JIS", [0x93, 0x53, 0x93, 0xb9], "鉄道"], ["ISO-8859-1", [0x80, 0xe9], "€é"]] as const) {
    const [start, end] = [`<?xml version="1.0" encoding="${encoding}"?><net><transition id="t"><name><text>`, "</text></name></transition></net>"];
    await app.openFile("names.pnml", Buffer.concat([Buffer.from(start), Buffer.from(bytes), Buffer.from(end)]));
    await expect(app.button(`Fire ${name}`)).toBeVisible();
  }
});
