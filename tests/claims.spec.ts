// The user's own claims.
import { Playground, expect, test } from "./playground.js";

const box = ({ page }: Playground) => page.getByRole("textbox", { name: "Add a claim" });

async function add(app: Playground, claim: string): Promise<void> {
  await box(app).fill(claim);
  await box(app).press("Enter");
}

test("a claim is read back, judged, played with its parts, and kept in a link", async ({ app, page, browser }) => {
  await app.open("ring/as-specified");
  await app.step(2);
  await add(app, "flag[1] --> !flag[1]");
  await app.verdict("claim-1", "violated");
  await expect(app.row("claim-1")).toContainText("whenever flag[1] is true, then or later flag[1] is false");
  await expect(app.timeline).toHaveValue("2");

  await app.show("claim-1");
  const flag = page.locator(".parts li").filter({ has: page.getByText("flag[1]", { exact: true }) });
  await app.timeline.fill("0");
  await expect(flag).toHaveAttribute("data-truth", "false");
  await app.timeline.fill((await app.timeline.getAttribute("max"))!);
  await expect(flag).toHaveAttribute("data-truth", "true");

  await app.set("Departure", "report-first");
  await app.verdict("claim-1", "holds");
  await app.button("Share").click();
  await expect(page).toHaveURL(/#\/s\//);
  const other = new Playground(await (await browser.newContext()).newPage(), app.url);
  await other.page.goto(page.url());
  await other.verdict("claim-1", "holds");
});

test("a pattern and completion help to write one, and a mistake gets a hint", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.button("Never").click();
  await page.keyboard.type("tun");
  await app.button("tunnel[2]").click();
  await expect(box(app)).toHaveValue("always not (tunnel[2])");
  await page.keyboard.press("Enter");
  await app.verdict("claim-1", "violated");

  await add(app, "[] tunel[1] < 2");
  await expect(page.getByRole("alert")).toContainText("Did you mean “tunnel[1]”?");
  await expect(box(app)).toHaveValue("[] tunel[1] < 2");
  await expect(app.row("claim-2")).toHaveCount(0);
});

test("a claim can be changed, removed and brought back, and is asked whether “always” was meant", async ({ app }) => {
  await app.open("ring/repaired");
  await add(app, "tunnel[1] == 0");
  await app.verdict("claim-1", "holds");
  await app.button("Did you mean “always”?").click();
  await app.verdict("claim-1", "violated");
  await app.button("Change").click();
  await add(app, "tunnel[1] == 2 --> green[3]");
  await expect(app.row("claim-1")).toHaveAttribute("data-vacuous");
  await expect(app.row("claim-1")).toContainText("“tunnel[1] == 2” is never true");
  await app.button("Remove").click();
  await expect(app.row("claim-1")).toHaveCount(0);
  await app.button("Undo").click();
  await app.verdict("claim-1", "holds");
});

test("a property's formula starts a claim, and a setting that takes its fact away is a draft", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.row("no-collision").getByRole("button", { name: "tunnel[4] <= 1" }).click();
  await page.keyboard.press("Enter");
  await app.verdict("claim-1", "holds");
  await app.set("Trains", "1 0");
  await expect(page.getByRole("alert")).toContainText(/claims, line 1.*tunnel\[3\]/);
});

test("the facts follow the run, with what has just changed marked", async ({ app, page }) => {
  await app.open("ring/repaired");
  await app.tab("Facts");
  await app.take("request 1, green 1");
  await expect(page.locator(".facts .changed")).toHaveText(/^green\[1\]true/);
});
