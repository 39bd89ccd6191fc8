// Playwright drives only its own builds of Firefox and WebKit. Debian's speak WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test as base } from "@playwright/test";
import { Builder, type WebDriver } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";

export const BROWSERS = {
  Firefox: { command: "geckodriver", capabilities: { browserName: "firefox" } },
  WebKit: { command: "WebKitWebDriver", capabilities: { browserName: "MiniBrowser" } },
};

/** Each test has a browser of its own, with nothing stored. */
export const test = base.extend<{ brand: keyof typeof BROWSERS; driver: WebDriver }>({
  brand: ["Firefox", { option: true }],
  driver: async ({ brand }, use) => {
    const { command, capabilities } = BROWSERS[brand];
    const port = await findFreePort("127.0.0.1");
    const server = spawn(command, [`--port=${port}`], { stdio: "ignore" });
    await once(server, "spawn");
    try {
      const address = `http://127.0.0.1:${port}`;
      await waitForServer(address, 30_000);
      const driver = await new Builder()
        .disableEnvironmentOverrides()
        .usingServer(address)
        .withCapabilities(capabilities)
        .build();
      await use(driver).finally(() => driver.quit());
    } finally {
      server.kill();
    }
  },
});
