import { defineConfig } from "@playwright/test";

import { launchOptions } from "./tests/browsers.js";

export default defineConfig({
  testDir: "tests",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  use: { viewport: { width: 1366, height: 768 }, launchOptions },
});
