// An exercise keeps its answer to itself, and all that it says is so.
import { answer, button, choose, clipboard, expect, field, linkTo, marking, open, test } from "./fixtures.ts";

const exercise = (fields: object) => linkTo({ pages: [{ kind: "exercise", text: "Say it.", ...fields }] });

test("Share sends an exercise as students see it, and a formula without the sheet behind it", async ({
  page,
  browser,
}) => {
  await open(page, "x + y = 17");
  await choose(page, "Share", "Make an exercise");
  await expect(field(page, "The right answer")).toBeVisible();
  await choose(page, "Share", "Copy link");
  const link = await clipboard(page);
  expect(
    [...new URLSearchParams(link.split("#")[1])].filter(([, value]) => value).map(([key]) => key),
  ).toEqual(["v", "n", "tab", "sheet"]);
  const student = await browser.newPage();
  await student.goto(link);
  await expect(field(student, "Your answer")).toBeVisible();
  await expect(student.locator("body")).not.toContainText("= 17");
  await student.close();

  await page.getByRole("tab", { name: "Layers" }).click();
  await choose(page, "Share", "Copy link");
  await expect.poll(() => clipboard(page)).toMatch(/&f=x%20%2B%20y%20%3D%2017$/);
});

test("Present neither shows nor changes the lecturer's own answer", async ({ page }) => {
  await page.goto(exercise({ source: "2 | x" }));
  await answer(page, "x % 2 = 0");
  await expect(marking(page)).toContainText("Correct.");
  await button(page, "Present").click();
  await expect(field(page, "Your answer")).not.toContainText("%");
  await expect(marking(page)).toBeEmpty();
  await answer(page, "x = 0");
  await expect(marking(page)).toContainText("Not yet.");
  await button(page, "Exit").click();
  await expect(field(page, "Your answer")).toHaveText("x % 2 = 0");
});

test("an answer may use the exercise's definitions, and a wrong one is shown its doubts", async ({
  page,
}) => {
  await page.goto(
    exercise({ source: "let m = 7\nlet f(t) = exists k. t = m k\nf(x - 5)", form: { quantifierFree: true } }),
  );
  await answer(page, "x ≡ 1/3 (mod m)");
  await expect(marking(page)).toContainText(/Not yet\..*not an inverse/);
  await answer(page, "f(x + 2)");
  await expect(marking(page)).toContainText("wrong form");
  await answer(page, "x ≡ 3^-1 (mod m)");
  await expect(marking(page)).toContainText("Correct.");
});

test("the solution that is shown and printed is marked correct", async ({ page }) => {
  for (const fields of [
    { source: "p -> q", form: { normal: true } },
    { source: "p xor q xor r", form: { normal: true } },
    { source: "x in {1, 2, 5} and y = 1", form: { layers: 1 } },
    { source: "2 | x <-> 3 | y", form: { normal: true }, theory: "nat" },
    { source: "x < 1 -> y != 2", form: { normal: true }, theory: "real" },
    { source: "exists k. x = 2k + 1", form: { quantifierFree: true } },
  ]) {
    await page.goto(`${exercise(fields)}&paper=answers`);
    const printed = await page.locator(".paper .answer code").textContent();
    await button(page, "Close").click();
    await button(page, "Show the solution").click();
    await expect(page.locator(".help-given code")).toHaveText(printed);
    await answer(page, printed);
    await expect(marking(page), fields.source).toContainText("Correct.");
  }
  await page.goto(`${exercise({ source: "x = 1 or y = 1", form: { atoms: 1 } })}&paper=answers`);
  await expect(page.locator(".paper .answer")).toHaveText("Answer: none is known that has this form.");
});

test("an exercise says which numbers are meant, on the page and on paper", async ({ page }) => {
  for (const [fields, numbers] of [
    [{ source: "x < 3", theory: "nat" }, "the natural numbers"],
    [{ source: "x < 0.5" }, "the reals"],
    [{ source: "x < 3" }, "the integers"],
  ] as const) {
    await page.goto(exercise(fields));
    await expect(page.locator(".exercise")).toContainText(`Variables range over ${numbers}`);
    await choose(page, "This sheet", "Print");
    await expect(page.locator(".paper")).toContainText(`Variables range over ${numbers}`);
  }
});

test("a broken sheet is not handed out without a warning", async ({ page }) => {
  const pages = [
    { kind: "exercise", text: "Fine.", source: "x = 1" },
    { kind: "exercise", text: "Unreadable.", source: "x = = 1" },
    { kind: "exercise", text: "Impossible.", source: "x = 1 or y = 1", form: { atoms: 1 } },
    { kind: "formula", source: "x * y = 1" },
  ];
  await page.goto(`${linkTo({ pages })}&lesson=make`);
  for (const handOut of [
    () => button(page, "Copy link for students").click(),
    () => choose(page, "Share", "Copy link"),
    () => choose(page, "This sheet", "Save as a file"),
  ]) {
    await handOut();
    await expect(page.getByRole("alert")).toContainText(
      /out\. Page 2 .* cannot be solved.* Page 3 .* form .* Page 4 /,
    );
    await button(page, "Dismiss").click();
  }
});

test("advice keeps to the form, and notices a wrong name", async ({ page }) => {
  await page.goto(exercise({ source: "2 | n", form: { quantifierFree: true } }));
  await answer(page, "n = 2k");
  await expect(marking(page)).toContainText("may have no quantifier. Say the same without k.");
  await answer(page, "n = 4k");
  await expect(marking(page)).toContainText("It depends on k");
  await expect(marking(page)).not.toContainText("exists");
  await answer(page, "2 | x");
  await expect(marking(page)).toContainText("Did you write x for n?");
});

test.describe("on a poor network", () => {
  test.use({ quiet: false });

  test("an exercise whose engine did not arrive tries again", async ({ page, context }) => {
    for (const again of ["Try again", "Check"]) {
      await context.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
      await page.goto("about:blank");
      await page.goto(exercise({ source: "2 | x" }));
      await expect(marking(page)).toContainText("could not be loaded");
      await field(page, "Your answer").fill("x % 2 = 0");
      await context.unrouteAll();
      await button(page, again).click();
      await expect(page.locator(".exercise")).toContainText("Variables range over");
    }
    await expect(marking(page)).toContainText("Correct.");
  });
});
