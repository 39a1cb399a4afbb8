import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.ts";

const port = Number(process.env.TEST_PORT ?? 8199);
const baseURL = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  // A service worker would hide requests from the tests that answer them.
  use: { baseURL, launchOptions, serviceWorkers: "block", viewport: { width: 1360, height: 860 } },
  webServer: { command: `node lib/serve.js --port ${port}`, url: baseURL },
});
