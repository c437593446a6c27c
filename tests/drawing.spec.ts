// The diagram editor, and what a course on nets asks for.
import { type Playground, expect, test } from "./playground.js";

type Spot = [number, number];
const [P, T]: Spot[] = [[100, 100], [250, 100]];

async function use(app: Playground, tool: string, from: Spot, to = from): Promise<void> {
  await app.button(tool).click();
  const { x, y } = (await app.page.locator("[data-diagram]").boundingBox())!;
  await app.page.mouse.move(x + from[0], y + from[1]);
  await app.page.mouse.down();
  await app.page.mouse.move(x + to[0], y + to[1], { steps: 3 });
  await app.page.mouse.up();
}

test("a net is drawn from nothing, repaired, undone and found again", async ({ app, page }) => {
  await app.open("net");
  await app.button("New net").click();
  await app.verdict("no-deadlock", "unknown");
  const box = await page.locator("[data-diagram]").boundingBox();
  await use(app, "Place", P);
  await use(app, "Transition", T);
  await use(app, "Token", P);
  await use(app, "Arc", P, T);
  await app.verdict("no-deadlock", "violated");
  await use(app, "Arc", T, P);
  await app.verdict("no-deadlock", "holds");
  expect(await page.locator("[data-diagram]").boundingBox()).toEqual(box);

  await app.button("Undo").click();
  await app.verdict("no-deadlock", "violated");
  await page.reload();
  await app.verdict("no-deadlock", "violated");
  await expect(page.locator("[data-diagram]")).toBeVisible();
  const pnml = await app.export("PNML net");
  expect(pnml).toContain('<position x="250" y="100"/>');
  expect(pnml.match(/<arc /g)).toHaveLength(1);
});

test("a name and a count are edited in place, and stay text", async ({ app, page }) => {
  await app.open("net");
  await app.button("New net").click();
  await page.locator("[data-diagram]").dblclick({ position: { x: P[0], y: P[1] } });
  await page.keyboard.type("<b>depot</b>");
  await page.getByRole("dialog").getByLabel("Tokens").fill("12");
  await use(app, "Select", T);
  await app.tab("Bounds");
  await expect(page.getByRole("tabpanel")).toContainText("<b>depot</b>12");
  expect(await app.export("Picture of the track")).toContain("&lt;b&gt;depot");
});

test("a stroke that would spoil a claim is refused", async ({ app, page }) => {
  await app.open("net");
  await app.button("New net").click();
  await use(app, "Place", P);
  await page.getByLabel("Add a claim").fill("[] p1 == 0");
  await page.keyboard.press("Enter");
  await app.verdict("claim-1", "holds");
  await use(app, "Select", P);
  await page.keyboard.press("Delete");
  await expect(app.caption).toContainText("“claims” first");
  await app.verdict("claim-1", "holds");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 380, height: 800 }, hasTouch: true });

  test("a net is drawn by taps", async ({ app, page }) => {
    await app.open("net");
    await app.button("New net").tap();
    for (const [tool, ...spots] of [["Place", P], ["Transition", T], ["Arc", P, T]] as [string, ...Spot[]][]) {
      await app.button(tool).tap();
      for (const [x, y] of spots) await page.locator("[data-diagram]").tap({ position: { x, y } });
    }
    await app.verdict("no-dead-transitions", "violated");
    await app.button("Token").tap();
    await page.locator("[data-diagram]").tap({ position: { x: P[0], y: P[1] } });
    await app.verdict("no-dead-transitions", "holds");
  });
});

test("the junction becomes a net of one's own, on the track, with its invariants", async ({ app, page }) => {
  await app.open("junction/unguarded");
  await app.button("Edit as a net").click();
  await expect(page).toHaveURL(/net\/yours/);
  await app.verdict("yard-can-empty", "violated");
  await expect(app.canvas).toHaveAccessibleName("The yard is empty.");
  await app.tab("Invariants");
  await app.button("p_5 + p_5_e + p_5_w = 1").click();
  await expect(app.canvas).toHaveAccessibleName(/^Tokens/);
  await app.showFault();
  await expect(app.canvas).toHaveAccessibleName(/is on/);
});
