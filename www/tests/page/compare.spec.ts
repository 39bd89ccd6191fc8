import { button, expect, expectAccessible, open, settled, test, text } from "./fixtures.ts";

const second = (page) => page.getByRole("textbox", { name: "Second formula" });
const outcome = (page) => page.getByRole("status", { name: "Comparison" });

test("two formulas are compared as the second is typed, and the link keeps both", async ({ page }) => {
  await open(page, "6 | x", { tab: "compare" });
  await second(page).fill("2 | x and 3 | x");
  await expect(outcome(page)).toContainText("Equivalent");
  await second(page).fill("2 | x");
  await expect(outcome(page)).toContainText("The first entails the second");
  await expect(outcome(page)).toContainText(/Only the second.*as at x = 2/);
  await button(page, "Swap").click();
  await expect(outcome(page)).toContainText("The second entails the first");
  await expect(page).toHaveURL(/second=6/);
  await page.reload();
  await expect(outcome(page)).toContainText("The second entails the first");
  expect(await text(page)).toBe("2 | x");

  await second(page).fill("x = ");
  await expect(outcome(page)).toContainText("Line 1, column");
  await expect(page.locator(".regions")).toHaveClass(/stale/);
});

test("the second formula has the numbers and the definitions of the first", async ({ page }) => {
  await open(page, "let m = 2\nexists k. x = m k + 1", { tab: "compare" });
  await second(page).fill("exists k. k = x/2");
  await expect(outcome(page).getByRole("heading")).toHaveText("Disjoint in the integers");
  await second(page).fill("x % m = 1");
  await expect(outcome(page).getByRole("heading")).toHaveText("Equivalent in the integers");
  await open(page, "x > 0.5", { tab: "compare", second: "x >= 1" });
  await expect(outcome(page).getByRole("heading")).toHaveText("The second entails the first in the reals");
});

test("the three plots hold what only the first has, what only the second has, and what both have", async ({
  page,
}) => {
  await open(page, "x = y and (x = 1 or x = 2 or x = 3)", {
    tab: "compare",
    second: "x = y and (x = 3 or x = 0 or x = -1 or x = -2)",
    w: "0,0,6",
  });
  for (const [region, points] of [
    ["onlyLeft", "2 points"],
    ["onlyRight", "3 points"],
    ["both", "1 point"],
  ])
    await expect(page.locator(`.${region} canvas`)).toHaveAccessibleName(new RegExp(`: ${points} in`));
  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 740 });
  await settled(page);
  await expectAccessible(page);
});
