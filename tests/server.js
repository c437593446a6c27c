// A plain static server for dist/, on loopback and under a sub-path.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname } from "node:path";

const PATH = "/courses/concurrency/";
const TYPES = new Map([
  [".css", "text/css"],
  [".html", "text/html"],
  [".js", "text/javascript"],
  [".svg", "image/svg+xml"],
  [".wasm", "application/wasm"],
]);

/**
 * @typedef {object} Site
 * @property {string} url
 * @property {Map<string, (text: string) => string>} edits Changes to files, by name.
 * @property {() => void} stop
 */

/** @returns {Promise<Site>} */
export async function serve() {
  /** @type {Site["edits"]} */
  const edits = new Map();
  const server = createServer(async (request, response) => {
    const path = (request.url ?? "").split("?")[0];
    const name = path === PATH ? "index.html" : basename(path);
    const file = await readFile(new URL(`../dist/${name}`, import.meta.url)).catch(() => null);
    if (!file || !path.startsWith(PATH)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES.get(extname(name)) ?? "text/plain" });
    return response.end(edits.get(name)?.(file.toString()) ?? file);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${port}${PATH}`,
    edits,
    stop: () => server.close().closeAllConnections(),
  };
}
