// What is printed or saved says what the screen says, and a stranger's text cannot hold the page up.
import { readFile } from "node:fs/promises";
import { isRefused } from "../../src/sheets/markup.ts";
import { button, choose, expect, expectAccessible, linkTo, open, saved, test } from "./fixtures.ts";

test("a sheet prints its table of depths, its counts, its covering questions and a sentence's truth", async ({
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  const pages = [
    { kind: "formula", source: "2 | x xor 3 | y", show: "table" },
    { kind: "formula", source: "not x = 1", show: "cost" },
    { kind: "formula", source: "forall y. 2 | y or y ≡ x (mod 2)", show: "fibres" },
    { kind: "formula", source: "exists x. 2x = 4" },
    { kind: "formula", source: "exists x. 2x = 3" },
  ];
  await page.goto(`${linkTo({ pages })}&paper=1`);
  const passages = page.locator(".paper .passage");
  // Exclusive or holds where just one depth is odd.
  const entries = passages.nth(0).locator("th ~ td");
  await expect(entries).toHaveCount(4);
  expect((await entries.allTextContents()).map((depth) => Number(depth) % 2)).toEqual([0, 1, 1, 0]);
  await expect(passages.nth(1)).toContainText("1 negation · 2 layers · 2 cells");
  await expect(passages.nth(2).getByRole("list", { name: "Covering questions" })).toContainText("share");
  await expect(passages.nth(3)).toContainText("The sentence is true.");
  await expect(passages.nth(4)).toContainText("The sentence is false.");
  await expectAccessible(page);
});

test("no page break parts a step from its picture", async ({ page }) => {
  await page.goto(`./#v=1&tab=steps&paper=1&f=${encodeURIComponent("exists y. x = 3y or x = 2y + 1")}`);
  await expect(page.locator(".paper img")).toHaveCount(5);
  // Columns of one height break as pages do, and unlike pages they can be measured.
  for (const height of [700, 800, 950]) {
    await page.addStyleTag({
      content: `.paper article { columns: 1; column-fill: auto; column-width: 40rem; height: ${height}px }`,
    });
    const parted = await page
      .locator(".passage:has(figure)")
      .evaluateAll((all) => all.map((one) => one.getClientRects().length > 1));
    expect(parted).toEqual([false, false, false, false]);
  }
});

test("a LaTeX caption sets Greek letters as they are", async ({ page }) => {
  await open(page, "x + y = ε", { tab: "steps" });
  const saving = choose(page, "Handout", "Save as LaTeX, with pictures");
  const [file] = await Promise.all([page.waitForEvent("download"), saving]);
  const latex = await readFile(await file.path(), "utf8");
  expect(latex).toContain("With $\\varepsilon$ = ");
  expect(latex).not.toContain("U+");
});

test("a saved picture has its key and its fixed values", async ({ page }) => {
  await open(page, "2 | x + z except x = y + t", { fix: "z:4,t:*", axes: "x,y" });
  expect(String(await saved(page, "SVG"))).toContain("With any t, z = 4.");
  await open(page, "2 | x + z except x = y", { fix: "z:4", axes: "x,y" });
  for (const format of ["SVG", "TikZ"]) {
    const file = String(await saved(page, format));
    for (const words of ["depth 1: in", "depth 2: out", "With z = 4."]) expect(file, format).toContain(words);
  }
});

test("mathematics that could grow without bound is refused, and all else is not", () => {
  const refused = String.raw`\def\a{x} \gdef\a{x} \edef\a{x} \xdef\a{x} \global\let\a=x \futurelet\a xx \newcommand{\a}{x} \renewcommand{\b}{x} \providecommand{\a}{x} \bra@ket{}{||}{}{}{|} \begin{alignedat}{3000000} \begin{aligne\TextOrMath{d}{d}at}{3000000}`;
  expect(refused.split(/ (?=\\)/).filter((latex) => !isRefused(latex))).toEqual([]);
  const fine = String.raw`\left(x\right) \det\delta \leq \begin{pmatrix} \begin{alignedat}{2} \begin{aligned} \begin{matrix*}`;
  expect(fine.split(" ").filter(isRefused)).toEqual([]);
});

test("a note's macros are shown as typed, and its author is told", async ({ page }) => {
  const bomb = String.raw`$\def\a{${"x".repeat(60)}}\def\b{${"\\a".repeat(30)}}${"\\b".repeat(30)}$`;
  await page.goto(linkTo({ pages: [{ kind: "note", text: `${bomb} and $y$` }] }));
  await expect(page.locator(".wording")).toContainText(bomb);
  await expect(page.locator(".wording .katex")).toHaveCount(1);
  await choose(page, "This sheet", "Edit a copy");
  await expect(page.locator(".flaws")).toContainText("defines a macro");
});

test("a sheet that is full of mathematics is set bit by bit, and can be left meanwhile", async ({ page }) => {
  const text = String.raw`$\frac{x}{2}$ `.repeat(1400);
  await page.goto(`${linkTo({ pages: Array(150).fill({ kind: "note", text }) })}&paper=1`);
  await expect(page.locator(".paper")).toHaveAttribute("aria-busy", "true");
  await page.locator(".paper-controls button").first().click();
  await expect(page.locator(".paper")).toHaveCount(0);
  await expect(page.locator(".wording .katex")).toHaveCount(1400);
  await expect(button(page, "Continue")).toBeVisible();
});
