import {
  button,
  choose,
  clipboard,
  editor,
  expect,
  expectAccessible,
  field,
  lead,
  open,
  plot,
  saved,
  settled,
  test,
  type,
} from "./fixtures.ts";

const COINS = "theory nat\ncount a, b, c: a + 2b + 5c = n";
const table = (page) => page.getByRole("region", { name: "First values" });
const row = (page, at = 0) => table(page).locator("tbody tr").nth(at).locator("td");
const present = (page) => page.locator(".at-present");
const upTo = (length: number) => Array.from({ length }, (_, n) => n);

test("a count has its formula, its table and its graph, and they move the plot's slider", async ({
  page,
}) => {
  await open(page, "count [n] -> { [i, j] : 0 <= j <= i < n }");
  const triangular = upTo(21).map((n) => `${(n * (n + 1)) / 2}`);
  await expect(lead(page)).toContainText("n(n + 1)/2 if n ≥ 1");
  await expect(row(page)).toHaveText(triangular);
  await button(page, "Copy sequence").click();
  expect(await clipboard(page)).toBe(triangular.join(", "));
  await button(page, "Copy table").click();
  expect(await clipboard(page)).toMatch(/^n\tcount\n0\t0\n1\t1\n2\t3\n/);
  await choose(page, "Copy as", "Answer for isl");
  expect(await clipboard(page)).toMatch(/^\[n\] -> \{/);

  await row(page).nth(4).click();
  await expect(present(page)).toHaveText("With n = 4: 10 solutions.");
  await expect(plot(page)).toHaveAccessibleName(/^Plot of i .* and j .*: 10 points in/);
  const window = (await plot(page).getAttribute("aria-label")).split(":")[0];
  await page.getByRole("slider", { name: /^Graph of count against n/ }).press("ArrowRight");
  await expect(plot(page)).toHaveAccessibleName(new RegExp(`^${window}: 15 points in`));
  // The window follows a set that outgrows it.
  await field(page, "Value of n").fill("30");
  await field(page, "Value of n").press("Enter");
  await expect(plot(page)).toHaveAccessibleName(/: 465 points in/);
  await expect(page).toHaveURL(/fix=n(:|%3A)30/);
  await page.reload();
  await expect(present(page)).toHaveText("With n = 30: 465 solutions.");
  await expectAccessible(page);

  await type(page, "x + y = 3");
  await expect(table(page)).toHaveCount(0);
  await editor(page).press("ControlOrMeta+z");
  await expect(row(page)).toHaveText(triangular);
});

test("two parameters have a table both ways and a map of their cases, on a phone too", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, "count i: 1 <= i <= m and i <= n", { fix: "m:3,n:2" });
  await expect(row(page, 4)).toHaveText(upTo(11).map((m) => `${Math.min(m, 4)}`));
  await expect(page.locator(".case-number")).toHaveCount(2);
  await page.getByRole("slider", { name: /^Map of the cases/ }).press("ArrowUp");
  await expect(present(page)).toHaveText("With m = 3, n = 3: 3 solutions.");
  await expectAccessible(page);
});

test("what has no value is told apart from 0", async ({ page }) => {
  await open(page, "theory int; params n; maximize x subject to x >= 1 and (x <= n or n = 2)");
  await expect(table(page).locator("tbody tr")).toContainText("–1∞34");
  await expect(page.locator(".value-notes")).toContainText("– no solution · ∞ unbounded");
  await expect(button(page, "Copy sequence")).toHaveCount(0);
});

test("Ask uses the plot's values, and makes any variable a parameter", async ({ page }) => {
  await open(page, COINS.replace("count a, b, c: ", ""), { tab: "ask", fix: "n:20,c:*", term: "c" });
  const howMany = page.getByRole("region", { name: "How many" });
  await expect(howMany).toContainText("Infinitely many");
  await expect(howMany).toContainText("With n = 20: 29");
  await expect(page.getByRole("table", { name: "With n = 20" }).locator("strong")).toHaveText(["0", "4"]);
  await page.getByRole("checkbox", { name: "n", exact: true }).check();
  await expect(row(page)).toHaveText(upTo(21).map((n) => `${Math.round((n + 4) ** 2 / 20)}`));
  await expect(page.getByRole("status", { name: "The term's values" })).toContainText("⌊n/5⌋");
  await settled(page);
  await expectAccessible(page);
});

test("a map is drawn as arrows, and saved with them", async ({ page }) => {
  await open(page, "{ [i, j] -> [i + 1, j - 1] : 0 <= i < 5 and 0 < j < 5 }");
  await expect(plot(page)).toHaveAccessibleName(/20 points in.*; 20 arrows/);
  expect(`${await saved(page, "SVG")}`).toContain("Each arrow goes from (i, j)");
  await page.getByRole("checkbox", { name: "Arrows" }).uncheck();
  await expect(plot(page)).not.toHaveAccessibleName(/arrows/);
  await open(page, "[n] -> { [i] -> [j] : 0 <= i < j < n }", { fix: "n:5" });
  await expect(plot(page)).toHaveAccessibleName(/4 points in.*; 10 arrows/);
});
