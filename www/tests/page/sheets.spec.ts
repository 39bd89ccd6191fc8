import { readFile } from "node:fs/promises";
import { LESSONS } from "../../src/lessons/course.ts";
import { readLoneExercise, readSheet, writeSheet } from "../../src/sheets/format.ts";
import {
  answer,
  button,
  choose,
  clipboard,
  expect,
  expectAccessible,
  field,
  linkTo,
  marking,
  plot,
  test,
} from "./fixtures.ts";
import { VERSION_1_SHEET } from "./version-1-sheet.ts";

test("a teacher builds a sheet on a phone, and a student's progress outlasts a correction", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("./#v=1&tab=lessons");
  await button(page, "Make a sheet").click();
  await page.getByLabel("Title").fill("Week 3");
  await button(page, "Add exercise").click();
  await field(page, "The task").fill("Eliminate the quantifier from `exists k. x = 2k + 1`.");
  await field(page, "The right answer").fill("exists k. x = 2k + 1");
  await page.getByLabel("No quantifiers").check();
  await expect(page.getByText("so the solution shown is x ≡ 1 (mod 2)")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Add note").click();
  await field(page, "Text").fill("Half is $\\frac12$, from $5 to $7.");
  await button(page, "Move up").click();
  await button(page, "Delete page").click();
  await button(page, "Bring back the deleted page").click();
  await button(page, "Copy link for students").click();
  const first = await clipboard(page);

  // The sheet is kept without being saved.
  await page.goto("about:blank");
  await page.goto("./#v=1&tab=lessons");
  await button(page, /^Week 3 2 pages/).click();
  await page.getByLabel("Title").fill("Week 4");
  await button(page, "Copy link for students").click();
  await expect.poll(() => clipboard(page)).not.toBe(first);
  const corrected = await clipboard(page);

  await page.goto(first);
  await expect(page).toHaveTitle("Week 3 · diffnf");
  await expect(page.locator(".wording .katex")).toHaveCount(1);
  await expect(page.locator(".wording")).toContainText("from $5 to $7.");
  await button(page, "Continue").click();
  await answer(page, "exists k. x = 2k + 1");
  await expect(marking(page)).toContainText("Right solutions, wrong form. It has a quantifier.");
  await answer(page, "not 2 | x");
  await expect(marking(page)).toContainText("Correct.");
  await page.goto("about:blank");
  await page.goto(`${corrected}&page=2`);
  await expect(field(page, "Your answer")).toHaveText("not 2 | x");
  await expect(marking(page)).toContainText("Correct.");
});

test("a copy of a lesson is saved as a file, which opens again", async ({ page }) => {
  await page.goto("./#v=1&tab=lessons&lesson=shadows");
  await choose(page, "This lesson", "Edit a copy");
  await page.getByLabel("Title").fill("My shadows");
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    choose(page, "This sheet", "Save as a file"),
  ]);
  expect(file.suggestedFilename()).toBe("My-shadows.json");
  const { pages } = LESSONS.find(({ id }) => id === "shadows");
  expect(JSON.parse(await readFile(await file.path(), "utf8"))).toMatchObject({
    sheet: 1,
    pages: pages.map(({ text, source }) => ({ text, source })),
  });
  await button(page, /All lessons/).click();
  await page.locator(".lesson input[type=file]").setInputFiles(await file.path());
  await expect(page.getByRole("heading", { name: "My shadows" })).toBeVisible();
  await expect(field(page, "Live formula")).toHaveText(pages[0].source);
});

test("a sheet of version 1 is read whole, and finds the progress stored for it", async ({ page }) => {
  const { link, sheet, progress } = VERSION_1_SHEET;
  expect(JSON.parse(writeSheet(readSheet(JSON.stringify(sheet))))).toEqual(sheet);
  await page.addInitScript((stored) => localStorage.setItem("diffnf.lessons", stored), progress);
  await page.goto(`./${link}&page=3`);
  await expect(page.getByRole("heading", { name: sheet.title })).toBeVisible();
  await expect(field(page, "Your answer")).toHaveText("2 | x except x = 4");
  await expect(marking(page)).toContainText("Correct.");
});

test("a bad sheet is refused with its cause", () => {
  const withPage = (page: unknown) => JSON.stringify({ sheet: 1, pages: [{ kind: "note" }, page] });
  for (const [json, cause] of [
    ['{"sheet": 1, "pa', "cut off"],
    ["[1]", "damaged"],
    ['{"sheet": 2}', "later version"],
    ['{"title": "t", "pages": []}', "version"],
    ['{"sheet": 1, "pages": {}}', "“pages” must be a list"],
    [JSON.stringify({ sheet: 1, pages: Array(201).fill({ kind: "note" }) }), "at most 200"],
    [withPage(null), "page 2 of this sheet, “kind”"],
    [withPage({ kind: "constructor" }), "“kind” must be one of note, formula, exercise"],
    [withPage({ kind: "note", text: "x".repeat(20_001) }), "“text” must be a text of at most"],
    [withPage({ kind: "formula", theory: "complex" }), "“theory” must be one of"],
    [withPage({ kind: "exercise", hints: [1] }), "“hints” must be a list of texts"],
    [withPage({ kind: "exercise", form: { atoms: -1 } }), "“atoms” must be a whole number"],
  ])
    expect(() => readSheet(json)).toThrow(cause);
  const lone = { version: 1, task: "Pay $x$ with `«$»`", source: "x = 1", theory: "int" };
  expect(readLoneExercise(JSON.stringify(lone)).pages[0].text).toBe("Pay \\$x\\$ with `«$»`");
});

test("a sheet's text stays text, on the page and on paper", async ({ page }) => {
  const text = '<img src=x onerror="alert(1)"> [a](javascript:alert(1)) $\\href{javascript:alert(1)}{b}$';
  const pages = [
    { kind: "note", text: `${text} $\\includegraphics{x.png}$ $\\def\\a{\\a\\a}\\a$` },
    { kind: "exercise", text, source: "«</text><script>» = 1", picture: true, hints: [text] },
  ];
  await page.goto(linkTo({ sheet: 1, title: text, pages }));
  await expect(page.locator(".wording")).toContainText("<img src=x");
  await expect(page.locator("main :is(img, a, script)")).toHaveCount(0);
  await choose(page, "This sheet", "Print");
  await page.getByLabel("With answers").check();
  await expect(page.locator(".paper figure img")).toHaveCount(1);
  await expect(page.locator(".paper :is(img, a, script)")).toHaveCount(1);
  expect(decodeURIComponent(await page.locator(".paper img").getAttribute("src"))).not.toContain("<script");
});

test("a sheet prints with its pictures, with or without answers", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("./#v=1&tab=lessons&lesson=shadows");
  await choose(page, "This lesson", "Print");
  const paper = page.locator(".paper");
  // A plane and a shadow on each of three pages, and the answer of the ∀.
  await expect(paper.getByRole("img")).toHaveCount(7);
  await expect(paper).not.toContainText("6a + 15b");
  await page.getByLabel("With answers").check();
  await expect(paper).toContainText("Answer: exists a, b. x = 6a + 15b");
  await expect(paper.getByRole("img")).toHaveCount(8);
  await expectAccessible(page);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("button")).toHaveCount(0);
  await page.emulateMedia({ media: "screen" });
  await page.goBack();
  await expect(plot(page).first()).toBeVisible();
});

test("a derivation is printed, and saved as a LaTeX document, with its pictures", async ({ page }) => {
  await page.goto(`./#v=1&tab=steps&f=${encodeURIComponent("exists ж. Δx = 3ж or Δx = 1")}`);
  await expect(page.locator(".step-title")).toContainText("ж");
  const saving = choose(page, "Handout", "Save as LaTeX, with pictures");
  const [file] = await Promise.all([page.waitForEvent("download"), saving]);
  const latex = await readFile(await file.path(), "utf8");
  expect(latex).toMatch(/^\\documentclass.*\\end\{document\}\n$/s);
  expect(latex.replace(/^%.*/gm, "").match(/[^\n -~]/g)).toBeNull();
  const picturesByStep = latex
    .split("\\textbf{Step ")
    .map((step) => step.split("\\begin{tikzpicture}").length - 1);
  expect(picturesByStep).toEqual([0, 1, 1, 1, 2]);
  await choose(page, "Handout", "Print, with pictures");
  await expect(page.locator(".paper").getByRole("img")).toHaveCount(5);
  await expect(page.locator(".paper table")).toContainText("step 1 down, step 2 across");
  await expectAccessible(page);
});
