import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/browser",
  // Generous, since no test measures speed.
  timeout: 180_000,
  expect: { timeout: 40_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    permissions: ["clipboard-read", "clipboard-write"],
    actionTimeout: 40_000,
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
});
