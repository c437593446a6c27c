// The checker's thread. It runs the module that the page has compiled, so it starts at once.
import init, { work } from "./trackside-web.js";

/** @type {Promise<unknown> | undefined} */
let started;

/**
 * @param {MessageEvent<[WebAssembly.Module, unknown]>} event
 * @returns {void}
 */
function receive({ data: [module, job] }) {
  started ??= init({ module_or_path: module });
  started.then(() => work(job)).catch(reportError);
}

addEventListener("message", receive);
