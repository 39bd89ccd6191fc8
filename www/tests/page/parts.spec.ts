// The engine comes in two files. What needs only the starter must not wait for the rest, and nothing
// may be lost or wrong when the rest is late or fails.
import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { joined } from "../../src/engine/splice.ts";
import {
  button,
  expect,
  expectPoints,
  lead,
  open,
  plot,
  settled,
  test,
  text,
  type,
  verdict,
} from "./fixtures.ts";

const REST = "**/engine-rest-*.wasm";
const COUNT = "count i, j: 0 <= j <= i < n";

/** Holds the rest back until the returned function is called. */
async function holdRest(page: Page): Promise<() => void> {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(REST, (route) => released.then(() => route.continue()));
  return release;
}

test("the site has the package's module in two parts, and no other copy", () => {
  const assets = new URL("../../dist/assets/", import.meta.url);
  const parts = readdirSync(assets).filter((name) => name.endsWith(".wasm"));
  expect(parts).toHaveLength(2);
  const [rest, starter] = parts.sort().map((name) => readFileSync(new URL(name, assets)));
  const whole = readFileSync(new URL("../../../pkg/diffnf_bg.wasm", import.meta.url));
  expect(whole.equals(joined(starter, rest))).toBe(true);
  expect(() => joined(starter, Buffer.from("<!doctype html><title>Not found</title>"))).toThrow(RangeError);
});

test("a formula, a programme, a step and a lesson are drawn without the rest", async ({ page }) => {
  await holdRest(page);
  for (const link of [
    "f=exists%20k.%20x+y=3k",
    "f=maximize%205x+8y%20subject%20to%20x+y<=6,5x+9y<=45,x,y%20in%20N",
    "f=forall%20y.%20x!=3y&tab=steps&step=4",
    "tab=lessons&lesson=shadows",
  ]) {
    await page.goto(`./#v=1&${link}`);
    await settled(page);
    await expect(plot(page).first()).toHaveAccessibleName(/ in\b/);
  }
});

test("what needs the rest waits for it, can be stopped or edited meanwhile, and is then answered", async ({
  page,
}) => {
  const release = await holdRest(page);
  await page.goto(`./#v=1&f=${encodeURIComponent(COUNT)}`);
  await expect(verdict(page)).toContainText(/Solving… \d/);
  await button(page, "Stop").click();
  await expect(verdict(page)).toContainText("Stopped");
  await type(page, "x = 5");
  await expect(lead(page)).toContainText("One solution: x = 5");
  await type(page, COUNT);
  await expect(verdict(page)).toContainText(/Solving… \d/);
  release();
  await expect(lead(page)).toContainText("n(n + 1)/2");
});

test("a plot that moves to the whole engine takes its figure along", async ({ page }) => {
  await open(page, "x + y = 0 (mod 3)", { w: "0,0,6" });
  const workers = page.workers();
  for (const worker of workers) {
    await worker.evaluate(() => {
      self.onmessage = () => self.postMessage({ crash: "RuntimeError: unreachable" });
    });
  }
  await plot(page).press("Enter");
  await expect(page.locator(".tooltip")).toContainText("(0, 0) is a solution");
  expect(page.workers()).not.toEqual(expect.arrayContaining(workers));
  await expectPoints(page, 6, (x, y) => (x + y) % 3 === 0);
});

test.describe("when the rest fails", () => {
  test.use({ quiet: false });

  test("the page says so, keeps the text, and fetches it anew", async ({ page }) => {
    await page.route(REST, (route) => route.fulfill({ contentType: "text/html", body: "<p>Sign in first" }));
    await open(page, "x = 5");
    await type(page, COUNT);
    await expect(verdict(page)).toContainText("could not be loaded");
    expect(await text(page)).toBe(COUNT);
    await settled(page);
    await page.unrouteAll();
    await verdict(page).getByRole("button", { name: "Try again" }).click();
    await expect(lead(page)).toContainText("n(n + 1)/2");
    await expect(page.getByRole("region", { name: "Values" }).getByRole("table")).toContainText("15");
  });
});
