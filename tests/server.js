// A plain static server for dist/, on loopback and under a sub-path.
import { readFile, readdir } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const DIST = new URL("../dist/", import.meta.url);
const PATH = "/courses/concurrency/";
const TYPES = new Map([
  [".css", "text/css"],
  [".html", "text/html"],
  [".js", "text/javascript"],
  [".svg", "image/svg+xml"],
  [".xz", "application/x-xz"],
]);

/**
 * @typedef {object} Site
 * @property {string} url
 * @property {Map<string, Buffer | string>} files What it serves, by name. A test may change it.
 * @property {() => void} stop
 */

/** @returns {Promise<Site>} */
export async function serve() {
  /** @type {Site["files"]} */
  const files = new Map();
  for (const name of await readdir(DIST)) files.set(name, await readFile(new URL(name, DIST)));
  const server = createServer((request, response) => {
    const path = (request.url ?? "").split("?")[0];
    const name = path.slice(PATH.length) || "index.html";
    const file = files.get(name);
    if (!file || !path.startsWith(PATH)) return response.writeHead(404).end();
    return response.writeHead(200, { "content-type": TYPES.get(extname(name)) ?? "text/plain" }).end(file);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${port}${PATH}`,
    files,
    stop: () => server.close().closeAllConnections(),
  };
}
