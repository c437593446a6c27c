// Finds the machine's own Chromium and Firefox, so that no browser has to be downloaded.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const folders = (process.env.PATH ?? "").split(delimiter);

/**
 * @param {string[]} names
 * @returns {string | undefined}
 */
function find(names) {
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const firefoxPath = find(["firefox-esr", "firefox"]);

/** @type {import("@playwright/test").LaunchOptions} */
export const launchOptions = {
  executablePath: process.env.CHROMIUM ?? find(["chromium", "chromium-browser", "google-chrome"]),
  // Chromium does not start as root with its sandbox.
  chromiumSandbox: process.getuid?.() !== 0,
  args: ["--disable-gpu", "--disable-quic"],
};
