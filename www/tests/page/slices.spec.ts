// A picture opens where its set is, and the words beside it leave nothing out.
import { button, expect, open, plot, settled, test, type } from "./fixtures.ts";

test("each step is sliced through one of its solutions", async ({ page }) => {
  for (const step of ["1", "2"]) {
    await page.goto("about:blank");
    await open(page, "exists z. 0 < x < z and z < y and y < 9", { tab: "steps", step });
    await expect(plot(page).first()).toBeVisible();
    for (const picture of await plot(page).all())
      await expect(picture).toHaveAccessibleName(/: [1-9]\d* points? in/);
  }
  await expect(page.getByText("Glowing: the shadow")).toBeVisible();
  await page.getByLabel("Value of y").fill("8");
  await page.getByLabel("Value of y").press("Enter");
  await type(page, "exists z. 0 < x < z and z < y and y < 4");
  await expect(page.getByLabel("Value of y")).toHaveValue("3");
});

test("Fit lets go of a slice that a slider held, and keeps one that the user chose", async ({ page }) => {
  const z = page.getByLabel("Value of z");
  await open(page, "let a = 3\nx = y and a <= z <= a + 2");
  await expect(z).toHaveValue("3");
  await page.getByLabel("Slide a").press("ArrowLeft");
  await settled(page);
  await expect(z).toHaveValue("3");
  await button(page, "Fit").click();
  await expect(z).toHaveValue("2");
  for (const [chosen, afterFit] of [
    ["4", "4"],
    ["9", "2"],
  ]) {
    await z.fill(chosen);
    await z.press("Enter");
    await settled(page);
    await button(page, "Fit").click();
    await settled(page);
    await expect(z).toHaveValue(afterFit);
  }
});

test("a fixed value outlasts a small change, but not its formula", async ({ page }) => {
  const z = page.getByLabel("Value of z");
  await open(page, "x + y = 2z", { fix: "z:5" });
  await type(page, "x + y = 3z");
  await settled(page);
  await expect(z).toHaveValue("5");
  await type(page, "x = y and z = 7");
  await expect(z).toHaveValue("7");
});

test("triangles that differ by one edge are drawn as that edge", async ({ page }) => {
  await open(page, "x + y <= 100", { theory: "nat", tab: "compare", second: "x+y<100" });
  const picture = page.locator(".onlyLeft canvas");
  await expect(picture).toHaveAccessibleName(/: (1 line|\d+ points) in and 0 taken away\.$/);
});

test("under a negation the game says why a false body wins", async ({ page }) => {
  await open(page, "not exists x. 2x = 1", { tab: "ask" });
  await expect(page.locator(".game")).toContainText("The sentence is true. Try to make it false");
  await page.getByLabel("Value of x").fill("3");
  await button(page, "Play").click();
  await expect(page.locator(".ending")).toContainText(
    "is false. It stands under a negation, which makes the sentence true, so the engine wins.",
  );
});

test("Ask says where it has cut a count or a table, and shares three workers", async ({ page }) => {
  const names = Array.from({ length: 10 }, (_, at) => `x${at}`);
  await open(page, names.map((name) => `1 <= ${name} <= 7^9`).join(" and "), { tab: "ask" });
  const count = `${7n ** 90n}`;
  await expect(page.getByRole("region", { name: "How many" })).toContainText(
    `a number of ${count.length} digits`,
  );
  await button(page, "Copy them all").click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(count);
  await expect(page.getByText("These are the first 8 of 10 variables.")).toBeVisible();
  await page.getByLabel("Of a term:").fill("x9");
  await expect(page.getByRole("status", { name: "The term's values" })).toContainText(`${7 ** 9}`);
  // The answer and the plot have one each.
  expect(page.workers().length).toBeLessThanOrEqual(3 + 2);
});
