// Keeps one whole release for use offline, and hands out a newer page only with all of its files.

// scripts/stamp puts the release's number here, and in the names of its files.
const RELEASE = "unreleased";
const BOOT = "boot.js";
const FILES = [
  "./",
  BOOT,
  "base.css",
  "checker.js",
  "editor.css",
  "editor.js",
  "icon.svg",
  "layout.css",
  "panels.css",
  "trackside-wasm.xz",
  "trackside-web.js",
  "unpack.js",
  "worker.js",
];
/** The name of a file that never changes. */
const STAMPED = /[\w-]+-\d+\.(?:css|js|xz)\b/g;

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other sites may share this host, and its caches.
const PREFIX = `trackside ${scope.registration.scope} `;
const CACHE = PREFIX + RELEASE;

/** @returns {Promise<void>} */
async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  const page = await (await cache.match("./"))?.text();
  if (!page?.includes(BOOT)) throw new Error("The server is between two releases.");
  await scope.skipWaiting();
}

/**
 * Takes over the scripts with which a tab of the release before starts its checkers.
 * @param {string} name
 * @returns {Promise<void>}
 */
async function replace(name) {
  const [old, cache] = [await caches.open(name), await caches.open(CACHE)];
  for (const request of await old.keys()) {
    const script = request.url.endsWith(`-${name.slice(PREFIX.length)}.js`) && (await old.match(request));
    if (script) await cache.put(request, script);
  }
  await caches.delete(name);
}

/** @returns {Promise<void>} */
async function activate() {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== CACHE) await replace(name);
  }
  await scope.clients.claim();
}

/**
 * Fetches what a page names and the cache lacks. It fails if any of that cannot be had.
 * @param {Response} page
 * @returns {Promise<void>}
 */
async function complete(page) {
  const cache = await caches.open(CACHE);
  const missing = [];
  for (const file of new Set((await page.text()).match(STAMPED))) {
    if (!(await caches.match(file))) missing.push(file);
  }
  await cache.addAll(missing);
}

/**
 * @param {Request} request
 * @param {string} file
 * @returns {Promise<Response>}
 */
async function serverFirst(request, file) {
  let fresh = Response.error();
  try {
    fresh = await fetch(request, { cache: "no-cache" });
    if (fresh.ok && file === "./") await complete(fresh.clone());
    if (fresh.status < 500) return fresh;
  } catch {
    // The release in the cache is whole.
  }
  return (await caches.match(file, { cacheName: CACHE })) ?? fresh;
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function cacheFirst(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", (event) => {
  if (!event.request.url.startsWith(scope.registration.scope)) return;
  const path = event.request.url.slice(scope.registration.scope.length).split(/[?#]/)[0];
  const file = path === "" || path === "index.html" ? "./" : path;
  if (file.match(STAMPED)?.[0] === file) event.respondWith(cacheFirst(event.request));
  else if (FILES.includes(file)) event.respondWith(serverFirst(event.request, file));
});
