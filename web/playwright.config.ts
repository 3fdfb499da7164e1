import { defineConfig } from "@playwright/test";
import { LAUNCH_OPTIONS } from "./tests/browser";

export default defineConfig({
  testDir: "tests",
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  // These only end a test that hangs. Speed is measured by `npm run measure`.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: { viewport: { width: 1440, height: 900 }, launchOptions: LAUNCH_OPTIONS },
  projects: [
    { name: "tests", testMatch: "*.spec.ts" },
    { name: "measure", testMatch: "measure.ts" },
  ],
});
