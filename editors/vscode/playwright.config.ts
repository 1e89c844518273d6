import { defineConfig } from "@playwright/test";

// The tests wait for conditions, so these generous times cost nothing unless one fails.
export default defineConfig({
  timeout: 300_000,
  expect: { timeout: 60_000 },
  workers: 1,
  reporter: "list",
  use: {
    actionTimeout: 60_000,
    viewport: { width: 1400, height: 900 },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: "/usr/bin/chromium" },
  },
  projects: [
    { name: "tests", testDir: "test/e2e" },
    { name: "screenshot", testDir: "scripts", testMatch: "screenshot.ts" },
  ],
});
