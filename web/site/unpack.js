// Fetches the wasm module, which is packed with xz: that is a quarter smaller than a server's gzip.
import { XzReadableStream } from "xz-decompress";

/**
 * @param {string} url
 * @returns {Promise<Response>}
 */
export async function unpacked(url) {
  const { ok, status, body } = await fetch(url);
  if (!ok || !body) throw new Error(`${url} could not be fetched (${status}).`);
  return new Response(new XzReadableStream(body), { headers: { "content-type": "application/wasm" } });
}
