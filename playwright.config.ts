import { defineConfig, devices } from "@playwright/test";

const desktop = { viewport: { width: 1280, height: 800 } };
const phone = { ...devices["Pixel 7"], viewport: { width: 390, height: 844 } };

export default defineConfig({
  testDir: "e2e",
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  forbidOnly: true,
  reporter: "list",
  use: { launchOptions: { executablePath: process.env.CHROMIUM_PATH } },
  // A test runs in all three unless its tags say that it needs JavaScript, that the width is no matter, or that once is enough.
  projects: [
    { name: "desktop", use: desktop },
    { name: "phone", use: phone, grepInvert: /@once|@desktop/ },
    { name: "no-js", use: { ...desktop, javaScriptEnabled: false }, grepInvert: /@once|@js/ },
  ],
});
