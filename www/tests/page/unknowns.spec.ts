import type { Page } from "@playwright/test";
import { choose, clipboard, expect, expectAccessible, open, plot, settled, test, type } from "./fixtures.ts";

const unknowns = (page: Page) => page.locator(".unknowns");
const MIXED = "(declare-const i Int)(declare-const x Real)(assert (= x 0.5))";
const sum = (count: number) => Array.from({ length: count }, (_, at) => `x${at + 1}`).join(" + ");

test("the unknowns and their numbers stand under every formula", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await open(page, "x = 1");
  for (const [source, line] of [
    ["exists k. x + y = 3k", "Unknowns: x, y ∈ ℤ"],
    ["0 < x < 1/2", "Unknowns: x ∈ ℝ"],
    ["theory nat; p -> n < 3 or q", "Unknowns: n ∈ ℕ; p, q ∈ {true, false}"],
    ["forall x. x = x", "No unknowns"],
    [MIXED, "Unknowns: i ∈ ℤ; x ∈ ℝ"],
    [`${sum(8)} = 0`, "Unknowns: x1, x2, x3, x4, x5, x6, x7, x8 ∈ ℤ"],
    [`${sum(40)} = 0`, "Unknowns: x1, x2, x3, x4, x5 and 35 more ∈ ℤ"],
    [`# ${"long ".repeat(5000)}\nu < v`, "Unknowns: u, v ∈ ℤ"],
  ]) {
    await type(page, source);
    await expect(unknowns(page)).toHaveText(line);
  }
  await settled(page);
  await expectAccessible(page);
  await type(page, "u < ");
  await expect(unknowns(page)).toHaveClass(/stale/);
  await open(page, "z < 3", { theory: "nat", embed: "1" });
  await expect(unknowns(page)).toHaveText("Unknowns: z ∈ ℕ");
});

test("a script's unused integer is not drawn or written as a real", async ({ page }) => {
  await open(page, MIXED, { axes: "i,x" });
  await expect(page.locator(".generators")).toHaveText("(0, 1/2) + ℤ(1, 0)");
  await expect(plot(page)).toHaveAccessibleName(/^Plot of i .*: \d+ points in and 0 taken away\.$/);
});

for (const [source, theory, line] of [
  ["x < 5", "nat", /x ∈ [ℕℤ]$/],
  ["0 < x < 1", "real", /x ∈ ℝ$/],
] as const)
  test(`each copy of ${source} over ${theory} is that set where nothing is chosen`, async ({ page }) => {
    for (const format of ["Formula", "LaTeX", "SMT-LIB"]) {
      await open(page, source, { theory });
      await choose(page, "Copy as", format);
      await expect(page.locator(".toast")).toHaveText(`${format} copied`);
      const copy = await clipboard(page);
      await open(page, "y = 0");
      await type(page, copy);
      await expect
        .poll(async () => (await unknowns(page).textContent()).replaceAll("\u00a0", " "))
        .toMatch(line);
      await settled(page);
      await choose(page, "Copy as", "JSON");
      await expect(page.locator(".toast")).toHaveText("JSON copied");
      const [{ cells }, ...deeper] = JSON.parse(await clipboard(page)).layers;
      expect([cells.length, deeper]).toEqual([1, []]);
      expect(cells[0].text, format).toBe(theory === "nat" ? "0 ≤ x ≤ 4" : source);
    }
  });
