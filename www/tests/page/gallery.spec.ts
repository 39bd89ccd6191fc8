import init, { compare, parse, solve } from "../../../pkg/diffnf.js";
import { GALLERY } from "../../src/gallery/examples.ts";
import { REFERENCE } from "../../src/reference/entries.ts";
import { button, expect, plot, settled, test, text, verdict } from "./fixtures.ts";

const EXAMPLES = GALLERY.flatMap(([, examples]) => examples);

test.beforeAll(() => init());

test("each example has its stated answer", () => {
  const theories = new Set();
  for (const { title, source, answer, keys } of EXAMPLES) {
    const { theory, text } = solve(source, { theory: keys?.theory });
    theories.add(theory);
    expect(compare(text, answer, { theory }), title).toMatchObject({ relation: "equal" });
  }
  expect(EXAMPLES.length).toBeGreaterThanOrEqual(20);
  expect([...theories].sort()).toEqual(["bool", "bounds", "int", "nat", "real"]);
});

test("each example opens from the gallery with something in its plot", async ({ page }) => {
  test.slow();
  await page.goto("./");
  for (const { title, source } of EXAMPLES) {
    await button(page, "Examples").click();
    await page.locator(".example", { has: page.getByText(title, { exact: true }) }).click();
    await settled(page);
    expect(await text(page)).toBe(source);
    await expect(verdict(page).getByRole("heading"), title).toHaveText(/Satisfiable|True|False/);
    await expect(plot(page), title).toHaveAccessibleName(
      /[1-9]\d* (points? in|lines? in|regions? in|intervals? in|solutions?)/,
    );
  }
});

test("the syntax reference is one click away, and the engine reads all of it", async ({ page }) => {
  await page.goto("./");
  await button(page, "Syntax").click();
  await expect(page.getByRole("dialog")).toContainText("x ≡ 1 (mod 3)");
  const samples = REFERENCE.flatMap(([, rows]) => rows.flatMap(([, ...samples]) => samples));
  expect(samples.filter((sample) => !parse(sample).ok)).toEqual([]);
});
