// What a visitor meets when the server goes from one release to the next.
import type { Page } from "@playwright/test";

import { Playground, expect, test } from "./playground.js";
import type { Site } from "./server.js";

const NEXT = "20000000000";
/** Chromium may let the old service worker idle for 30 s before the new one takes over. */
const TAKEOVER = { timeout: 90_000 };

/** Puts the next release in the place of the one on the server. */
function release({ files }: Site): void {
  const number = /RELEASE = "(\d+)"/.exec(files.get("offline.js")!.toString())![1];
  for (const [name, file] of [...files]) {
    const text = name.endsWith(".xz") ? file : file.toString().replaceAll(number, NEXT).replace("<title>", "<title>New ");
    files.delete(name);
    files.set(name.replace(number, NEXT), text);
  }
}

const cached = (page: Page) => page.evaluate(async () => (await caches.keys()).map((key) => key.split(" ").pop()));

async function install(app: Playground): Promise<void> {
  await app.open("ring/repaired");
  await app.page.waitForFunction(() => navigator.serviceWorker.controller);
}

test("only the ways in have the same name in every release", ({ site }) => {
  const before = new Set(site.files.keys());
  release(site);
  expect([...site.files.keys()].filter((name) => before.has(name)).sort()).toEqual(["icon.svg", "index.html", "offline.js", "worker.js"]);
});

test("after one visit it works offline, and a new release replaces the old", async ({ app, page, site }) => {
  await install(app);
  release(site);
  await page.reload();
  await expect(page).toHaveTitle("New Trackside");
  await expect.poll(() => cached(page), TAKEOVER).toEqual([NEXT]);

  site.stop();
  await page.reload();
  await expect(page).toHaveTitle("New Trackside");
  await app.set("Fairness", "weak");
  await app.verdict("trains-keep-moving", "violated");
});

test("a release that arrives only in part is not used", async ({ app, page, site }) => {
  await install(app);
  release(site);
  site.files.delete(`trackside-wasm-${NEXT}.xz`);
  await page.reload();
  await expect(page).toHaveTitle("Trackside");
  await app.set("Fairness", "weak");
  await app.verdict("trains-keep-moving", "violated");
});

test("an old tab starts its own release's workers after a new tab has taken the next", async ({ app, context, site }) => {
  await install(app);
  release(site);
  const other = new Playground(await context.newPage(), app.url);
  await other.open("etcs/mappa1");
  await expect.poll(() => cached(other.page), TAKEOVER).toEqual([NEXT]);
  await app.odds();
  await expect(app.row("no-deadlock")).toContainText("Tests that fail");
});

test("a visitor with the service worker of release 0.1 comes over, and its tab is told to reload", async ({ app, page, context, site }) => {
  // What that release did: fixed names, the server first, and a cache under its number.
  const current = new Map(site.files);
  site.files.set("index.html", '<link rel="icon" href="icon.svg"><script>navigator.serviceWorker.register("offline.js")</script>');
  site.files.set("offline.js", `
    oninstall = (event) => event.waitUntil(caches.open("trackside " + registration.scope + " 1").then((cache) => cache.add("./")));
    onactivate = (event) => event.waitUntil(clients.claim());
    onfetch = (event) => event.respondWith(fetch(event.request).catch(() => caches.match(event.request)));`);
  const old = await context.newPage();
  await old.goto(app.url);
  await old.waitForFunction(() => navigator.serviceWorker.controller);

  for (const [name, file] of current) site.files.set(name, file);
  await app.open("ring/repaired");
  await expect.poll(() => cached(page)).toEqual([expect.stringMatching(/^\d\d+$/)]);
  site.stop();
  await page.reload();
  await app.verdict("no-deadlock", "holds");
  const reply = await old.evaluate(() => new Promise((resolve) => {
    const worker = new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage([]);
  }));
  expect(reply).toEqual({ Failed: expect.stringContaining("Reload the page") });
});

test.describe("without a service worker", () => {
  test.use({ serviceWorkers: "block" });

  test("an old tab says that it needs a reload", async ({ app, page, site, errors }) => {
    await app.open("ring/repaired");
    release(site);
    await app.odds();
    await expect(page.getByText(/has been updated.*Reload the page/)).toBeVisible();
    await page.reload();
    await app.odds();
    await expect(app.row("no-deadlock")).toContainText("Tests that fail");
    errors.length = 0;
  });

  test("when the worker fails, the check can be started again", async ({ app, page, site, errors }) => {
    const [name, checker] = [...site.files].find(([name]) => name.startsWith("checker"))!;
    site.files.set(name, "throw new Error('out of order')");
    await app.open("ring/repaired");
    await app.step(2);
    await app.verdict("no-deadlock", "unknown");
    await expect(page.getByRole("alert")).toContainText("The checker stopped");
    site.files.set(name, checker);
    await app.button("Check again").click();
    await app.verdict("no-deadlock", "holds");
    await expect(app.timeline).toHaveValue("2");
    errors.length = 0;
  });
});
