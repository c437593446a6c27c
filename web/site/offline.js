// Keeps one whole release for use offline. Online, the server's files always win.

// scripts/build puts a hash of the site here, so that each release installs anew.
const RELEASE = "unreleased";
const FILES = [
  "./",
  "base.css",
  "boot.js",
  "icon.svg",
  "layout.css",
  "panels.css",
  "trackside-web.js",
  "trackside-web_bg.wasm",
  "worker.js",
];

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other sites may share this host, and its caches.
const PREFIX = `trackside ${scope.registration.scope} `;

/** @returns {Promise<void>} */
async function install() {
  const cache = await caches.open(PREFIX + RELEASE);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  await scope.skipWaiting();
}

/** @returns {Promise<void>} */
async function activate() {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== PREFIX + RELEASE) await caches.delete(name);
  }
  await scope.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} file
 * @returns {Promise<Response>}
 */
async function answer(request, file) {
  const fresh = await fetch(request, { cache: "no-cache" }).catch(() => Response.error());
  if (fresh.type !== "error" && fresh.status < 500) return fresh;
  return (await caches.match(file, { cacheName: PREFIX + RELEASE })) ?? fresh;
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", (event) => {
  const path = event.request.url.slice(scope.registration.scope.length).split(/[?#]/)[0];
  const file = path === "" || path === "index.html" ? "./" : path;
  if (FILES.includes(file)) event.respondWith(answer(event.request, file));
});
