import { type Playground, expect, test } from "./playground.js";

test("dragging a sensor changes the verdict, and a click removes it", async ({ app, page }) => {
  await app.open("trainspotting/repaired");
  await app.verdict("no-deadlock", "holds");
  await app.button("Edit the picture").click();
  const [seven, eight] = [await app.find("7"), await app.find("8")];
  const cell = seven.x - eight.x;
  await page.mouse.move(seven.x, seven.y);
  await page.mouse.down();
  await page.mouse.move(seven.x - 2 * cell, seven.y, { steps: 4 });
  await page.mouse.up();
  await expect(page.locator("[data-verdict=violated]").first()).toBeVisible();
  expect(await app.export("Map file")).toMatch(/R 5 9 1 HorizontalRail Sensor/);

  await app.clickOn("7");
  expect(await app.export("Map file")).toMatch(/R 5 9 1 HorizontalRail NoSensor/);
  await page.getByLabel("Sensor x").fill("7");
  await page.getByLabel("Sensor y").fill("9");
  await app.button("Add or remove").click();
  await app.verdict("no-deadlock", "holds");
});

/** The cells of the sensors, in the order of their numbers. */
async function sensors(app: Playground): Promise<string[]> {
  return [...(await app.export("Map file")).matchAll(/^R (\d+ \d+) .* Sensor$/gm)].map((record) => record[1]);
}

test("a click on a train never edits the sensor under it", async ({ app, page }) => {
  await app.open("trainspotting/repaired");
  const [, x, y] = /^T (\d+) (\d+)/m.exec(await app.export("Map file"))!;
  const before = await sensors(app);
  const sensor = await app.find(String(before.indexOf(`${x} ${y}`)));
  await page.mouse.click(sensor.x, sensor.y);
  await expect(app.timeline).toHaveValue("1");

  // Nor does one on a train that has left by the time the button is released.
  await app.button("Reset").click();
  await page.mouse.move(sensor.x, sensor.y);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.mouse.down();
  for (let step = 0; step < 20; step++) await page.keyboard.press("ArrowRight");
  await page.mouse.up();
  expect(await sensors(app)).toEqual(before);
});

test("in the mode for it, removing a sensor changes one other number, says so, and can be taken back", async ({ app }) => {
  await app.open("trainspotting/repaired");
  const before = await sensors(app);
  await app.clickOn("7");
  expect(await sensors(app)).toEqual(before);
  await app.button("Edit the picture").click();
  await app.clickOn("7");
  await expect(app.caption).toContainText(new RegExp(`Sensor 7 on \\(7,9\\) is removed. Sensor ${before.length - 1} on .* is now number 7`));
  expect(await sensors(app)).toEqual(before.with(7, before.at(-1)!).slice(0, -1));
  await app.button("Put it back").click();
  expect(await sensors(app)).toEqual(before);
});

test("a route can be typed, and a bad hop is named", async ({ app, page }) => {
  await app.open("etcs/mappa1");
  await app.set("Routes", "S1 MA1 MA2 MA3 MA8 S6\nS2 MA5 MA7 S6");
  await expect(page.getByRole("alert")).toContainText(/Line 2.*MA5 → MA7/);
  await app.set("Routes", "S1 MA1 MA2 MA3 MA8 S6\ns6, ma8, ma3, ma2, ma1, s1");
  await app.verdict("no-deadlock", "violated");
});

test("a route can be clicked along the track", async ({ app }) => {
  await app.open("etcs/mappa1");
  await app.button("New route for T5").click();
  await app.clickOn("S5");
  for (const place of ["MA4", "MA3", "MA2", "MA1"]) await app.button(place).click();
  await app.clickOn("S1");
  await app.holds("Routes", /S5 MA4 MA3 MA2 MA1 S1$/);
  await app.verdict("no-deadlock", "violated");
});

for (const [preset, pattern] of [
  ["junction/unguarded", "{5 east, 6 west, 10 east, 11 west}"],
  ["junction/islington", "{3 for-4, 4 for-3}"],
]) {
  test(`suggested rules repair ${preset}`, async ({ app, page }) => {
    await app.open(preset);
    await app.button("Suggest rules").click();
    await expect(page.getByText(pattern)).toBeVisible();
    await page.getByRole("button", { name: /^Apply/ }).click();
    await app.verdict("yard-can-empty", "holds");
  });
}

test("a mistake in a rule is shown in place", async ({ app, page }) => {
  await app.open("junction/unguarded");
  await app.set("Rules", "# mine\nrefuse 4 -> 6");
  await expect(page.locator(".settings").getByRole("alert")).toContainText(/Line 2.*No train moves from 4 to 6/);
  await app.verdict("yard-can-empty", "violated");
});

test("a dropped net opens, and its names stay text", async ({ app, page }) => {
  await app.open("ring/repaired");
  const name = "<name><text>&lt;img src=x&gt;</text></name>";
  const net = `<pnml><net>${name}<place id="p"><initialMarking><text>1</text></initialMarking></place>
    <transition id="t">${name}</transition><arc source="p" target="t"/></net></pnml>`;
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "mine.xml"));
    return transfer;
  }, net);
  await page.dispatchEvent("header", "drop", { dataTransfer });
  await app.button("Fire <img src=x>").click();
  await app.verdict("no-deadlock", "violated");
  await expect(page.locator("main img[src=x]")).toHaveCount(0);
  expect(await app.export("Picture of the track")).toContain("&lt;img src=x&gt;");
  expect(await app.export("Trace as text")).toBe("   1  Fire <img src=x>\n");
});

test("a net of 10^21 markings is counted exactly, and its fault plays", async ({ app, page }) => {
  await app.open("net");
  const lamps = Array.from({ length: 70 }, (_, n) => `pl off${n} (1)\ntr light${n} off${n} -> on${n}`);
  await app.openFile("lamps.net", lamps.join("\n"));
  await expect(page.getByText("1,180,591,620,717,411,303,424 states by decision diagrams")).toBeVisible();
  await app.verdict("bounded", "holds");
  await app.show("no-deadlock");
  await expect(app.timeline).toHaveAttribute("max", "70");
});

test("a trace that is too long to play is not offered", async ({ app }) => {
  await app.open("ring/repaired");
  const heap = '<place id="p"><initialMarking><text>500001</text></initialMarking></place>';
  await app.openFile("heap.pnml", `<net>${heap}<transition id="t"/><arc source="p" target="t"/></net>`);
  await expect(app.row("live")).toContainText("500,001 steps, too many to play");
  await expect(app.row("live").getByRole("button", { name: "Show me" })).toHaveCount(0);
});

test("files named T1 and T2 open together as one table", async ({ app, page }) => {
  await app.open("ring/repaired");
  const file = (name: string, route: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(route, "utf16le") });
  await page.getByLabel("Open", { exact: true }).setInputFiles([file("T2", "S5,MA4,MA3,MA2,MA1,S1"), file("T1", "S4,MA14,MA15,MA16,MA12,S8")]);
  await app.holds("Routes", "S4 MA14 MA15 MA16 MA12 S8\nS5 MA4 MA3 MA2 MA1 S1");
});

test("after a bad file, what was open stays open", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.step(2);
  for (const [content, error] of [
    ["<pnml>\n<net>\n</pnml>", "line 3"],
    ['version = 9\nmodel = "ring"', "newer Trackside"],
    [Buffer.alloc(20_000_001, " "), "limit of 20 MB"],
  ] as const) {
    await app.openFile("bad.txt", content);
    await expect(page.getByRole("alert")).toContainText(error);
    await expect(app.timeline).toHaveValue("2");
  }
});
