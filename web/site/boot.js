// Starts the page, and offers a way on if it cannot start or breaks down.

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} message
 * @returns {void}
 */
function fail(message) {
  element("page").hidden = true;
  element("curtain").hidden = false;
  element("curtain-slow").hidden = true;
  element("curtain-text").setAttribute("role", "alert");
  element("curtain-text").textContent = message;
}

/**
 * @param {string} cause
 * @returns {void}
 */
function breakDown(cause) {
  fail(`Trackside has stopped: ${cause}`);
  element("curtain-ways").hidden = false;
  // The page leaves its work here, because storage may be off or full.
  const work = Reflect.get(window, "tracksideWork");
  if (typeof work === "string") {
    element("curtain-work").setAttribute("href", URL.createObjectURL(new Blob([work])));
    element("curtain-work").hidden = false;
  }
}

element("curtain-reload").addEventListener("click", (event) => {
  event.preventDefault();
  location.reload();
});
element("curtain-afresh").addEventListener("click", (event) => {
  event.preventDefault();
  history.replaceState(null, "", element("curtain-afresh").getAttribute("href"));
  location.reload();
});

// The page calls this when it first shows an editor. scripts/bundle makes the file.
const EDITOR = "./editor.js";
Reflect.set(window, "loadEditor", () => import(EDITOR));

if (typeof WebAssembly === "object") {
  addEventListener("error", (event) => {
    if (event.error instanceof WebAssembly.RuntimeError) breakDown(event.message);
  });
  addEventListener("unhandledrejection", (event) => {
    if (event.reason instanceof WebAssembly.RuntimeError) breakDown(event.reason.message);
  });
  try {
    const module = (await import("./unpack.js")).unpacked("./trackside-wasm.xz");
    await (await import("./trackside-web.js")).default({ module_or_path: module });
    element("curtain").hidden = true;
  } catch (error) {
    breakDown(String(error));
  }
  try {
    await navigator.serviceWorker.register("offline.js");
  } catch {
    // Plain HTTP and private windows have no service workers. The page still works online.
  }
} else {
  fail("Trackside needs WebAssembly, which this browser lacks or has turned off. Try another browser.");
}
