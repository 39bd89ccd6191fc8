import { setTimeout } from "node:timers/promises";
import { button, editor, expect, open, plot, saved, settled, test, text, type, verdict } from "./fixtures.ts";

/** The middle layer of this chain has more than 10^16 cells. */
const ENDLESS = Array.from({ length: 60 }, (_, at) => `p${at}`).join(" xor ");

test("a long run leaves the page responsive, and Stop or the next edit ends it", async ({ page }) => {
  await open(page, "x = 2y", { theory: "int" });
  await type(page, ENDLESS);
  await expect(verdict(page)).toContainText(/Solving… \d/);
  await expect(plot(page)).toHaveClass("stale");
  await button(page, "Stop").click();
  await expect(verdict(page)).toContainText("Stopped");
  // A worker that is still solving never gets to its timer, and one that was ended throws.
  const idle = Promise.allSettled(
    page.workers().map((worker) => worker.evaluate(() => new Promise((done) => self.setTimeout(done)))),
  );
  expect(await Promise.race([idle.then(() => "idle"), setTimeout(20_000, "busy", { ref: false })])).toBe(
    "idle",
  );
  await button(page, "Try again").click();
  await expect(button(page, "Stop")).toBeVisible();
  await type(page, "x = 5");
  await expect(verdict(page)).toContainText("One solution: x = 5");
});

test.describe("when something breaks", () => {
  test.use({ quiet: false });

  test("a worker that died is replaced", async ({ page }) => {
    await open(page, "x = 2y");
    for (const worker of page.workers()) {
      await worker.evaluate(() => {
        self.onmessage = () => {
          throw new WebAssembly.RuntimeError("unreachable");
        };
      });
    }
    await type(page, "x = 5");
    await expect(verdict(page)).toContainText("The engine stopped unexpectedly");
    expect(await text(page)).toBe("x = 5");
    await verdict(page).getByRole("button", { name: "Try again" }).click();
    await expect(verdict(page)).toContainText("One solution: x = 5");
    await page.getByRole("alert").getByRole("button", { name: "Try again" }).click();
    await expect(plot(page)).toHaveAccessibleName(/1 point in/);
  });

  test("an engine that fails to load says so, and can be tried again", async ({ page }) => {
    await page.context().route("**/*.wasm", (route) => route.fulfill({ status: 404, body: "Not found" }));
    await page.goto("./#v=1&f=x=5");
    await expect(verdict(page)).toContainText("could not be loaded");
    await expect(editor(page)).toHaveText("x=5");
    await page.context().unrouteAll();
    await button(page, "Try again").click();
    await expect(verdict(page)).toContainText("One solution: x = 5");
  });
});

test("with storage blocked it says so, and the address keeps the text", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("blocked", "SecurityError");
      },
    });
  });
  await page.goto("./");
  await type(page, "x = 5");
  await expect(page.getByRole("alert")).toContainText("would not store your draft");
  await page.reload();
  await expect(verdict(page)).toContainText("One solution: x = 5");
});

test("markup in a name or a comment stays text, in saved files too", async ({ page }) => {
  const names = ["|<img src=x>&|", "|}$%href{a}{b}|"];
  const script = `; <b>bold</b>\n${names.map((name) => `(declare-const ${name} Int)`).join("\n")}\n(assert (= ${names.join(" ")}))\n(check-sat)\n(get-model)\n(echo "<b>bold</b>")`;
  await open(page, script);
  await plot(page).press("Enter");
  await settled(page);
  await expect(verdict(page)).toContainText("«<img src=x>&» = ");
  await expect(page.locator("main img, main b, main a")).toHaveCount(0);

  const svg = String(await saved(page, "SVG"));
  const parsed = await page.evaluate((svg) => {
    const file = new DOMParser().parseFromString(svg, "image/svg+xml");
    return {
      faults: file.querySelectorAll("img, parsererror").length,
      words: file.documentElement.textContent,
    };
  }, svg);
  expect(parsed).toEqual({ faults: 0, words: expect.stringContaining("<img src=x>&") });
  const tikz = String(await saved(page, "TikZ"));
  expect(tikz).toContain("{$<$img src=x$>$\\&}");
  expect(tikz).toContain("{\\}\\$\\%href\\{a\\}\\{b\\}}");
});
