import { type Playground, expect, test } from "./playground.js";

type Deed = (app: Playground) => Promise<void>;

const run: Deed = (app) => app.button("Run").click();

/** What a student does at each stage after the first. */
const LESSONS: Record<string, Deed[]> = {
  ring: [
    (app) => app.take("request 1, green 1, enter 1, arrive 2, report-arrival 2, clear 2"),
    (app) => app.show("stations-can-send"),
    (app) => app.set("Departure", "report-first"),
    (app) => app.set("Listen while sending", true),
  ],
  junction: [
    (app) => app.take("add 4 east, move 4 5, add 4 east, move 4 10, add 8 west, move 8 7, move 7 6, add 8 west, move 8 7, move 7 11"),
    (app) => app.show("yard-can-empty"),
    (app) => app.set("Guards", "all"),
    (app) => app.set("Merge", "take-turns"),
  ],
  etcs: [
    (app) => app.take("move T4, move T1, move T1, move T1, move T1"),
    (app) => app.show("all-can-arrive"),
    (app) => app.set("Deadlock avoidance", true),
    (app) => app.set("Lock the file", true),
  ],
  crossing: [
    (app) => app.take("approach 1, turn-red 1, wait 8, cross 1, pass 1, wait 15, leave 1, rise 1, approach 2, turn-red 2, wait 5, gate-done, lower, wait 3, cross 2"),
    (app) => app.show("gate-closed-for-trains"),
    (app) => app.set("Approach", "11 30"),
    async (app) => {
      await app.set("Green loop", false);
      await app.set("Prompt rearm", true);
    },
  ],
  trainspotting: [
    async (app) => {
      await app.tab("Speeds");
      await app.page.locator('[data-cell="23 23"]').click();
      await expect(app.field("Speeds")).toHaveValue("23 23");
      await app.tab("Log");
      await run(app);
    },
    (app) => app.show("no-collision"),
    (app) => app.set("Speeds", "22 22"),
    (app) => app.set("Release", "clear"),
  ],
};

for (const [model, deeds] of Object.entries(LESSONS)) {
  test(`the ${model} lesson can be finished`, async ({ app, page }) => {
    await app.open(model);
    await app.hurry();
    await app.button("Start the lesson").click();
    for (const deed of [run, ...deeds]) {
      await app.checked();
      await expect(app.button("Skip")).toBeVisible();
      await deed(app);
      await app.button("Next").click();
    }
    await expect(page.getByText("end of the lesson")).toBeVisible();
  });
}

test("a safe speed that is not the highest does not count", async ({ app, page }) => {
  await app.open("trainspotting");
  await app.button("Start the lesson").click();
  for (let stage = 0; stage < 3; stage++) await app.button("Skip").click();
  await app.set("Speeds", "1 1");
  await expect(page.getByText("1 is not the highest")).toBeVisible();
  await expect(app.button("Skip")).toBeVisible();
  await app.set("Speeds", "22 22");
  await expect(app.button("Next")).toBeVisible();
});

test("Show me does not count as breaking it yourself", async ({ app }) => {
  await app.open("ring");
  await app.hurry();
  await app.button("Start the lesson").click();
  await app.button("Skip").click();
  await app.show("stations-can-send");
  await expect(app.caption).toContainText("Lost clear");
  await expect(app.button("Skip")).toBeVisible();
});

test("a lesson can go back, and keeps its place over a reload", async ({ app, page }) => {
  await app.open("ring");
  await app.button("Start the lesson").click();
  for (let stage = 0; stage < 3; stage++) await app.button("Skip").click();
  await app.set("Departure", "report-first");
  await expect(app.button("Next")).toBeVisible();
  await page.reload();
  await expect(page.locator(".lesson")).toContainText("4 of 5");
  await expect(app.button("Next")).toBeVisible();
  await app.button("Previous").click();
  await expect(page.locator(".lesson")).toContainText("3 of 5");
  await expect(app.field("Departure")).toHaveValue("enter-first");
  await app.button("Close the lesson").click();
  await page.reload();
  await expect(app.button("Start the lesson")).toBeVisible();
});
