import { defineConfig } from "@playwright/test";

// The workers read this file again, and must find the port that the runner chose.
process.env.DIFFNF_TEST_PORT ??= String(20_000 + (process.pid % 10_000));
const port = process.env.DIFFNF_TEST_PORT;
/** The site is built without knowing its path, so every test also shows that it works under one. */
const path = "/courses/logic/";
const url = `http://localhost:${port}${path}`;

export default defineConfig({
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: url,
    viewport: { width: 1280, height: 800 },
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: {
      executablePath: process.env.CHROMIUM,
      // Without a graphics card, emulating one is far slower than drawing in software.
      args: ["--disable-gpu"],
    },
  },
  // Vite allows one preview of a project at a time unless told, and `make run` may be serving.
  webServer: { command: `npx vite preview --base ${path} --port ${port} --strictPort --bypass-lock`, url },
  projects: [
    { name: "package", testDir: "tests/package" },
    { name: "page", testDir: "tests/page" },
    { name: "browsers", testDir: "tests/browsers" },
    { name: "bench", testDir: "bench", timeout: 600_000 },
  ],
});
