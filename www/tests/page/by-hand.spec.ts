import { foldedPassages } from "../../src/steps/folding.ts";
import { button, expect, expectAccessible, open, test, type } from "./fixtures.ts";

const displays = (page) => page.getByRole("tabpanel").locator(".by-hand .display");
const typeset = (display) => display.locator(".katex-html");

test("a working is typeset, fits a phone, and unfolds", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, "x % 3 = 2, x % 5 = 3, x % 7 = 2, x % 11 = 1", { tab: "steps" });
  await expect(typeset(displays(page).last())).toContainText("23+1155t");
  const folded = await displays(page).count();
  await button(page, /more lines/).click();
  await expect.poll(() => displays(page).count()).toBeGreaterThan(folded);
  await expect(typeset(displays(page))).toHaveCount(await displays(page).count());
  const overflows = (all: Element[]) => all.filter((it) => it.scrollWidth > it.clientWidth).length;
  expect(await displays(page).evaluateAll(overflows)).toBe(0);
  await expectAccessible(page);

  await type(page, "gcd(1071, 462)");
  await expect(typeset(displays(page).first())).toContainText("=2⋅462+147");
  await type(page, "lcm(4, 6)");
  await expect(page.getByRole("tabpanel")).toContainText("A value has no steps");
});

test("on paper the matrices are matrices", async ({ page }) => {
  await page.goto(`./#v=1&tab=steps&paper=1&f=${encodeURIComponent("solve x + y = 10, x - y = 3")}`);
  // The augmented matrix, and one after each of three operations.
  await expect(page.locator(".paper .display .vertical-separator")).toHaveCount(4);
  await expect(page.locator(".paper")).not.toContainText("```");
});

test("a long working keeps its opening and its result, and a short one is not folded", () => {
  const passage = (lines: number, prose = "So:") => ({
    prose,
    display: lines > 0 ? { text: Array(lines).fill("1 = 1").join("\n"), latex: "" } : null,
  });
  expect(foldedPassages(Array(7).fill(passage(3)))).toBeNull();
  const long = [...Array(10).fill(passage(3)), passage(2, ""), passage(0)];
  expect(foldedPassages(long)).toEqual({ start: 4, end: 9, lines: 20 });
});
