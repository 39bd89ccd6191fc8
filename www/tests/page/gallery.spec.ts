import init, { ask, compare, parse, solve } from "../../../pkg/diffnf.js";
import { GALLERY } from "../../src/gallery/examples.ts";
import { hasEquation, isEverything } from "../../src/layers/cells.ts";
import { LESSONS } from "../../src/lessons/course.ts";
import { BEYOND, REFERENCE } from "../../src/reference/entries.ts";
import { button, expect, expectAccessible, open, plot, settled, test, text, verdict } from "./fixtures.ts";

const EXAMPLES = GALLERY.flatMap(([, examples]) => examples);

test.beforeAll(() => init());

test("each example has its stated answer", () => {
  const theories = new Set();
  for (const { title, source, answer, keys } of EXAMPLES) {
    const { theory, text, variables, sorts } = solve(source, { theory: keys?.theory });
    theories.add(theory);
    // The text does not say which of a mixed formula's variables are integers.
    const integers = theory === "mixed" ? variables.filter((name) => sorts[name] === "int") : [];
    const declared = [...integers.map((name) => `${name} in Z`), `(${text})`].join(" and ");
    expect(compare(declared, answer, { theory }), title).toMatchObject({ relation: "equal" });
  }
  expect(EXAMPLES.length).toBeGreaterThanOrEqual(20);
  expect([...theories].sort()).toEqual(["bool", "bounds", "int", "mixed", "nat", "real"]);
});

test("no example, lesson or sample of the syntax gets a warning", () => {
  const pages = LESSONS.flatMap(({ pages }) => pages).filter((page) => "source" in page);
  const samples = REFERENCE.flatMap(([, rows]) => rows.flatMap(([, ...samples]) => samples));
  const all = [...EXAMPLES, ...pages, ...samples.map((source) => ({ source }))];
  const doubted = all.filter(
    ({ source, theory, keys }) => parse(source, { theory: theory ?? keys?.theory }).warnings.length > 0,
  );
  expect(pages.length).toBeGreaterThan(20);
  expect(doubted.map(({ source }) => source)).toEqual([]);
});

test("each example opens from the gallery with something in its plot", async ({ page }) => {
  test.slow();
  await page.goto("./");
  for (const { title, source, lead } of EXAMPLES) {
    await button(page, "Examples").click();
    await page.locator(".example", { has: page.getByText(title, { exact: true }) }).click();
    await settled(page);
    await expect.poll(() => text(page)).toBe(source);
    await expect(verdict(page).locator(".lead-head"), title).toContainText(lead ?? /\S/);
    await expect(plot(page).first(), title).toHaveAccessibleName(
      /[1-9]\d* (points? in|lines? (in|of meeting)|edges? in|regions? in|intervals? in|solutions?)|nothing in view\. Constraints: /,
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

test("each sample of the syntax is answered, and runs when it is chosen", async ({ page }) => {
  const samples = REFERENCE.flatMap(([, rows]) => rows.flatMap(([, ...samples]) => samples));
  expect(samples.filter((sample) => !ask(sample).ok)).toEqual([]);
  await open(page, "x = 2y", { theory: "real" });
  await button(page, "Syntax").click();
  await expectAccessible(page);
  await button(page, "count: a + b + c = 12, a, b, c >= 0").click();
  await expect(verdict(page)).toContainText("91 solutions");
  await page.goBack();
  await expect.poll(() => text(page)).toBe("x = 2y");
});

test("a system, coins, a programme and the paper's example are in view as the gallery opens", async ({
  page,
}) => {
  await page.goto("./");
  await button(page, "Examples").click();
  for (const title of [
    "A system of equations",
    "Change for a dollar",
    "A linear programme",
    "Example 4.1: three clauses",
  ])
    await expect(page.getByText(title, { exact: true })).toBeInViewport();
});

test("the engine refuses what the syntax reference says that it cannot solve", () => {
  const samples = BEYOND.flatMap(([, ...samples]) => samples);
  expect(samples.filter((sample) => solve(sample).ok)).toEqual([]);
});

test("the syntax reference is right about precedence, spellings and the reals", () => {
  const rows = new Map(REFERENCE.flatMap(([, rows]) => rows.map(([what, ...samples]) => [what, samples])));
  const areEqual = (left: string, right: string) => compare(left, right).relation === "equal";
  const connectives = REFERENCE[1][1].slice(1, -1).map(([, sample]) => sample.split(" ")[1]);
  expect(connectives).toHaveLength(5);
  for (const [at, loose] of connectives.entries())
    for (const tight of connectives.slice(at + 1)) {
      expect(areEqual(`p ${loose} q ${tight} r`, `p ${loose} (q ${tight} r)`), `${loose}, ${tight}`).toBe(
        true,
      );
      expect(areEqual(`p ${tight} q ${loose} r`, `(p ${tight} q) ${loose} r`), `${tight}, ${loose}`).toBe(
        true,
      );
    }
  for (const what of ["If and only if", "Implies", "Difference: p and not q", "And", "Not"])
    for (const sample of rows.get(what)) expect(areEqual(sample, rows.get(what)[0]), sample).toBe(true);
  for (const sample of rows.get("A number that is not whole means the reals"))
    expect(parse(sample).theory, sample).toBe("real");
});

test("the Syntax dialog shows no formula but those that are held to the engine", async ({ page }) => {
  await page.goto("./");
  await button(page, "Syntax").click();
  const rows = [...REFERENCE.flatMap(([, rows]) => rows), ...BEYOND];
  await expect(page.locator(".reference code")).toHaveText(rows.flatMap(([, ...samples]) => samples));
});

test("a cell's fields tell whether it is everything, and whether it has an equation", () => {
  const sources = [
    ...EXAMPLES.map(({ source }) => source),
    ...[
      "x != 0",
      "x != 0.5",
      "not (p and 2 | x)",
      "not (x < y < 2x)",
      "not (0 < x < 3 and y = 1)",
      "not p",
      "theory nat; x != y",
    ],
  ];
  const cells = sources.flatMap((source) => solve(source).layers.flatMap(({ cells }) => cells));
  expect(cells.filter(isEverything).length).toBeGreaterThan(3);
  for (const cell of cells) {
    expect(isEverything(cell), cell.text).toBe(cell.text === "true");
    if (cell.kind !== "polyhedron" && !cell.atoms?.length && /^[^∧]* = /.test(cell.text))
      expect(hasEquation(cell), cell.text).toBe(true);
  }
});
