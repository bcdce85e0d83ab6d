import { defineConfig } from "@playwright/test";

const port = Number(process.env.TEST_PORT ?? 8137);

export default defineConfig({
  testDir: "tests/browser",
  timeout: 90_000,
  expect: { timeout: 20_000 },
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/tools/omnistock/`,
    locale: "en-US",
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] },
  },
  webServer: { command: `node tests/browser/server.js ${port}`, port },
});
