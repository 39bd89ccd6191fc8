import { defineConfig } from "@playwright/test";

// The workers read this file again, and must find the port that the runner chose.
process.env.DIFFNF_TEST_PORT ??= String(20_000 + (process.pid % 10_000));
const port = process.env.DIFFNF_TEST_PORT;
/** The site is built without knowing its path, so every test also shows that it works under one. */
const path = "/courses/logic/";
const url = `http://localhost:${port}${path}`;

/** Chromium draws its address bar's menus as web pages, and loading them anew for each test costs as much as ours. */
const ADDRESS_BAR = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup"];
/** Chromium reads only the last list of features to disable, so Playwright's own must be repeated. */
const OFF_IN_PLAYWRIGHT = [
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "SuppressFullscreenFromUnfocusedView",
  "ThirdPartyStoragePartitioning",
];

const launch = (...args: string[]) => ({
  executablePath: process.env.CHROMIUM,
  // Without a graphics card, emulating one is far slower than drawing in software.
  args: ["--disable-gpu", ...args],
});

export default defineConfig({
  // A test often waits for a frame or a timer, and another can use the processor meanwhile.
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: url,
    viewport: { width: 1280, height: 800 },
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: launch(),
  },
  // Vite allows one preview of a project at a time unless told, and `make run` may be serving.
  webServer: { command: `npx vite preview --base ${path} --port ${port} --strictPort --bypass-lock`, url },
  projects: [
    { name: "package", testDir: "tests/package" },
    {
      name: "page",
      testDir: "tests/page",
      use: { launchOptions: launch(`--disable-features=${[...OFF_IN_PLAYWRIGHT, ...ADDRESS_BAR]}`) },
    },
    { name: "browsers", testDir: "tests/browsers", workers: 1 },
    { name: "bench", testDir: "bench", timeout: 600_000, workers: 1 },
  ],
});
