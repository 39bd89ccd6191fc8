// Small phones, as a browser's bars leave them, and a small projector.
import type { Page } from "@playwright/test";
import { LESSONS } from "../../src/lessons/course.ts";
import { button, expect, expectAccessible, linkTo, open, plot, saved, settled, test } from "./fixtures.ts";

/** The words of the plot as it is on show, each with its place, and the centres of its points. */
async function drawn(page: Page) {
  const svg = String(await saved(page, "SVG"));
  const words = [...svg.matchAll(/<text x="([\d.]+)" y="([\d.]+)" text-anchor="(\w+)"[^>]*>([^<]*)/g)];
  const points = [...svg.matchAll(/<circle cx="([\d.]+)" cy="([\d.]+)"/g)];
  return {
    words: words.map(([, x, y, anchor, text]) => ({ x: Number(x), y: Number(y), anchor, text })),
    points: points.map(([, x, y]) => ({ x: Number(x), y: Number(y) })),
  };
}

for (const [width, height] of [
  [320, 568],
  [360, 640],
  [390, 664],
]) {
  test.describe(`on a phone of ${width} × ${height}`, () => {
    test.use({ viewport: { width, height }, hasTouch: true });

    test("the plot keeps its size, its numerals and its labels", async ({ page }) => {
      await open(page, "x + y = 5", { theory: "nat" });
      expect((await plot(page).boundingBox()).height).toBeGreaterThanOrEqual(250);
      const [picture, reading] = [plot(page), page.getByRole("region", { name: "As understood" })];
      expect((await picture.boundingBox()).y).toBeLessThan((await reading.boundingBox()).y);
      await expectAccessible(page);
      const { words, points } = await drawn(page);
      expect(words.filter(({ anchor, text }) => anchor === "end" && /\d/.test(text)).length).toBeGreaterThan(
        2,
      );
      // The points come from left to right, or the reverse, and the key's mark is last.
      const solutions = points.slice(0, 6).toSorted((one, other) => one.x - other.x);
      for (const [x, point] of solutions.entries()) {
        const label = words.find(({ text }) => text === `(${x}, ${5 - x})`);
        const distance = (from: typeof point) => Math.hypot(from.x - label.x, from.y - label.y + 4);
        expect(Math.min(...solutions.map(distance)), label.text).toBeGreaterThan(20);
      }

      await open(page, "p and q or r xor s -> t");
      const names = (await drawn(page)).words.filter(({ text }) => /^([pqrst ]+|∅)$/.test(text));
      expect(names).toHaveLength(2 ** 5);
    });

    test("every menu opens on the screen", async ({ page }) => {
      for (const place of [
        "f=x=1",
        "f=x=1&tab=steps",
        "tab=lessons&lesson=shadows",
        "f=x=1&tab=lessons&lesson=make",
      ]) {
        await page.goto(`./#v=1&${place}`);
        await expect(plot(page).first()).toBeVisible();
        await settled(page);
        for (const opener of await page.locator(".menu > button:visible").all()) {
          await opener.click();
          await expect(page.locator(".menu-items")).toBeInViewport({ ratio: 1 });
          await page.keyboard.press("Escape");
        }
      }
    });

    test("a slider and the plot that it moves are seen together", async ({ page }) => {
      await open(page, "let a = 3\nlet b = 2\n# A triangle.\nx + y <= a and x >= 0 and y >= b");
      const slider = page.getByLabel("Slide b");
      await slider.evaluate((input) => input.scrollIntoView({ block: "center" }));
      await slider.press("ArrowLeft");
      await expect(plot(page)).toBeInViewport({ ratio: 0.98 });
      await expect(slider).toBeInViewport({ ratio: 1 });
    });

    test("wide mathematics in a note can be scrolled to its end", async ({ page }) => {
      const row = Array.from({ length: 30 }, (_, at) => `a_{${at}}`).join(" & ");
      await page.goto(
        linkTo({ pages: [{ kind: "note", text: `$$\\begin{pmatrix}${row} & Z\\end{pmatrix}$$` }] }),
      );
      const end = page.locator(".wording .katex-html").getByText("Z");
      await expect(end).not.toBeInViewport();
      await page.locator(".wording p").hover();
      await page.mouse.wheel(5000, 0);
      await expect(end).toBeInViewport();
      await expectAccessible(page);
    });
  });
}

test("on a projector of 1280 × 720, a remote control shows all of every lesson", async ({ page }) => {
  test.slow();
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(`./#v=1&tab=lessons&lesson=${LESSONS[0].id}`);
  await button(page, "Present").click();
  const panel = page.getByRole("tabpanel");
  const unseen = () => panel.evaluate((one) => one.scrollHeight - one.clientHeight - one.scrollTop);
  const type = () => panel.evaluate((one) => Number.parseFloat(getComputedStyle(one).fontSize));
  for (const { title, pages } of LESSONS)
    for (const at of pages.keys()) {
      await expect(page.getByRole("heading", { name: title })).toBeVisible();
      await expect(page.getByLabel("Page", { exact: true })).toHaveValue(`${at}`);
      await expect(page.locator('main [aria-busy="true"]')).toHaveCount(0);
      // Either it fits, or the type is as small as it gets and the next press shows the rest.
      await expect.poll(async () => (await unseen()) <= 2 || (await type()) < 16.5).toBe(true);
      expect(await type()).toBeGreaterThanOrEqual(16);
      await expect(page.locator(".prompt, .exercise .cm-editor").first()).toBeInViewport({ ratio: 1 });
      if ((await unseen()) > 2) await page.keyboard.press("PageDown");
      await expect.poll(unseen).toBeLessThanOrEqual(2);
      await page.keyboard.press("PageDown");
    }
});
