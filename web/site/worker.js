// Release 0.1 starts its checker by this name. A tab that still runs it gets a reply that it can show.

/** @returns {void} */
function refuse() {
  postMessage({ Failed: "Trackside has been updated. Reload the page, and it carries on from here." });
}

addEventListener("message", refuse);
