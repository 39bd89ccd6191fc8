import { deflateRawSync } from "node:zlib";
import { LESSONS } from "../../src/lessons/course.ts";
import {
  answer,
  button,
  choose,
  clipboard,
  editor,
  expect,
  expectAccessible,
  marking,
  open,
  plot,
  settled,
  test,
  type,
  verdict,
} from "./fixtures.ts";

const live = (page) => page.getByRole("textbox", { name: "Live formula" });

/** For each lesson: a wrong answer, a test of the point that it is met with, and a right one unlike the lesson's own. */
const ANSWERS: Record<string, [string, (x: number, y: number) => boolean, string]> = {
  equations: ["3 | x - 1", (x, y) => (x - 1) % 3 === 0 && y % 2 !== 0, "exists a, b. x = 3a + 1 and y = 2b"],
  differences: ["4 | x and not 100 | x", (x) => x % 400 === 0, "400 | x or (4 | x and not 25 | x)"],
  depth: ["x in [-6, 6] and not x in [-3, 3]", (x) => x === 0, "-6 <= x <= -4 or x = 0 or 4 <= x <= 6"],
  connectives: ["x % 2 = 1", (x, y) => x === y && x % 2 === 0, "x % 2 = 1 or y = x"],
  shadows: ["6 | x or 15 | x", (x) => x % 3 === 0 && x % 6 !== 0 && x % 15 !== 0, "3 | x"],
  covering: ["x = 7", (x) => x !== 7 && (x - 7) % 12 === 0, "x = 3 (mod 4) and x = 1 (mod 3)"],
  reals: ["x + y = 2 or y = 1", (x, y) => x === 1 && y === 1, "y = 2 - x xor y = 1"],
  negations: ["x % 3 = 2 and x % 5 = 3", (x) => x === 8, "x % 3 = 2 and x % 5 = 3 and not x = 8"],
  projections: ["x in [0, 9] except x in [2, 7]", (x) => x === 4 || x === 5, "x in {0, 1, 4, 5, 8, 9}"],
  regions: [
    "x >= 0 and y >= 0 and x + y <= 4",
    (x, y) => y === 0 && x >= 0 && x <= 4,
    "0 <= x <= 4 - y and 0 < y",
  ],
  holes: ["n >= 12", (n) => [0, 4, 5, 8, 9, 10].includes(n), "n >= 0 and 5 * (n % 4) <= n"],
  rounding: ["frac(x + 1/4) < 1/2", (x) => x - Math.floor(x) === 3 / 4, "|x - floor(x + 1/2)| < 1/4"],
  space: ["y % 2 = 1", (x, y) => y % 2 !== 0 && (2 * x + y - 1) % 4 !== 0, "4 | 1 - 2x - y"],
  counting: [
    "i + b/2 = 7 and i >= 0 and b >= 0",
    (b, i) => b < 3 && 2 * i + b === 14,
    "b = 14 - 2i and 0 <= i <= 5",
  ],
};

test("a student finishes every lesson, with a wrong answer in each", async ({ page }) => {
  test.setTimeout(400_000);
  await page.goto("./");
  await page.getByRole("tab", { name: "Lessons" }).click();
  await button(page, /Sets from equations/).click();
  for (const { id, title, pages } of LESSONS) {
    await expect(page.getByRole("heading", { name: title })).toBeFocused();
    for (const { show } of pages.filter(({ kind }) => kind === "formula")) {
      await expect(page.locator(".working:not(.stale) > *").first()).toBeVisible();
      const promised = {
        table: ".depth-table",
        covering: ".question",
        fibres: ".question",
        shadow: ".cast",
        projections: ".layer-rows",
        cost: ".tally",
      };
      await expect(page.locator(promised[show] ?? ".stage canvas").first()).toBeVisible();
      await button(page, /Continue|To the exercise/).click();
    }
    const [wrong, differsAt, right] = ANSWERS[id];
    await answer(page, wrong);
    await expect(marking(page)).toContainText("Not yet.");
    const point = await marking(page).locator(".point-text").innerText();
    const values = point.replaceAll("−", "-").matchAll(/(-?\d+)(?:\/(\d+))?/g);
    const [x, y] = Array.from(values, ([, above, below = "1"]) => Number(above) / Number(below));
    expect(differsAt(x, y), `${id}: ${point}`).toBe(true);
    await answer(page, right);
    await expect(marking(page)).toContainText("Correct.");
    await button(page, /Next lesson|Finish/).click();
  }
  await expect(page).not.toHaveURL(/lesson=/);
  await page.reload();
  await expect(page.getByText("You have finished them all.")).toBeVisible();
});

test("no lesson uses a word before the page that explains it, and no page explains more than three", () => {
  const texts = LESSONS.flatMap(({ pages }) =>
    pages.map(({ text, prompt, hints }) => `${text} ${prompt} ${hints}`.toLowerCase()),
  );
  const explained = texts.map((text) => Array.from(text.matchAll(/\*\*(.*?)\*\*/g), ([, word]) => word));
  expect(explained.flat()).toEqual(
    expect.arrayContaining(["divides", "satisfiable", "atom", "hermite form", "sdf"]),
  );
  expect(explained.filter((words) => words.length > 3)).toEqual([]);
  const usedBefore = (word: string, at: number) =>
    texts.slice(0, at).some((text) => new RegExp(`\\b${word.replace(/s$/, "")}s?\\b`).test(text));
  expect(explained.flatMap((words, at) => words.filter((word) => usedBefore(word, at)))).toEqual([]);
});

test("the pictures show what the words say", async ({ page }) => {
  const pictures = page.locator(".stage canvas");
  await page.goto("./#v=1&tab=lessons&lesson=equations&page=2");
  const generators = "(1, 0) + ℤ(2, 1) + ℤ(0, 2)";
  await expect(page.locator(".wording").first()).toContainText(generators);
  await expect(page.locator(".generators")).toHaveText(generators);

  // Each of three parts has a line, although together they are everything.
  await page.goto("./#v=1&tab=lessons&lesson=covering&paper=1");
  const drawing = decodeURIComponent(await page.locator(".paper img").first().getAttribute("src"));
  for (const part of ["x ≡ 0 (mod 2)", "x ≡ 1 (mod 4)", "x ≡ 3 (mod 4)"]) expect(drawing).toContain(part);

  await page.goto("./#v=1&tab=lessons&lesson=negations&page=2");
  await expect(page.locator(".tally")).toContainText("3 layers · 7 cells");
  await expect(pictures).toHaveAccessibleName(/\d+ points in/);
  await expect(page.getByText("too close to tell apart")).toHaveCount(0);
});

test("hints come one at a time, then the solution, and a forgotten exists is noticed", async ({ page }) => {
  await page.goto("./#v=1&tab=lessons&lesson=shadows&page=4");
  await answer(page, "x = 6m + 15n # jumps");
  await expect(marking(page)).toContainText("Put exists m, n. in front.");
  await answer(page, "x = 6m");
  await expect(marking(page)).toContainText("It depends on m, but only x should matter.");
  await expect(button(page, "Show the solution")).toHaveCount(0);
  await button(page, "Give me a hint").click();
  await expect(page.locator(".help-given .prompt")).toHaveCount(1);
  await button(page, "Give me another hint").click();
  await button(page, "Show the solution").click();
  await button(page, "Put it in the box").click();
  await button(page, "Check").click();
  await expect(marking(page)).toContainText("Correct.");
});

test("Back goes back a page, then to the list, then to the playground", async ({ page }) => {
  await open(page, "x = 41");
  await button(page, "New to this? Start here").click();
  await button(page, /Sets from equations/).click();
  await button(page, "Continue").click();
  await expect(page).toHaveTitle("1. Sets from equations · diffnf");
  await expect(live(page)).toContainText("mod 4");
  await page.goBack();
  await expect(live(page)).toHaveText("x - 2y = 2");
  await page.goBack();
  await expect(button(page, /Sets from equations/)).toBeVisible();
  await page.goBack();
  await expect(editor(page)).toHaveText("x = 41");
  await expect(page).toHaveTitle("x = 41 · diffnf");
});

test("a lesson's formula is live, in either kind of number", async ({ page }) => {
  await page.goto("./#v=1&tab=lessons&lesson=reals&page=2");
  await expect(page.getByText("The sentence is false.")).toBeVisible();
  await button(page, "Reals").click();
  await expect(page.getByText("The sentence is true.")).toBeVisible();
  await live(page).fill("x * y = 1");
  await expect(page.locator(".errors")).toBeVisible();
  await button(page, "Reset the formula").click();
  await button(page, "See every step").click();
  await expect(button(page, "Step 1 of 5")).toBeVisible();
  await expect(verdict(page)).toContainText("True");
  // The reals came along in the text, so the next text is over the integers again.
  await type(page, "forall x. exists y. x = 2y");
  await expect(verdict(page)).toContainText("False");
  await expect(page).not.toHaveURL(/theory/);
  await page.goBack();
  await expect(live(page)).toBeVisible();
});

test("the lessons' code is not fetched for a first answer", async ({ page }) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await open(page, "x = 1");
  expect(fetched.filter((url) => /Lessons|Step|Compare/.test(url))).toEqual([]);
  await page.getByRole("tab", { name: "Lessons" }).click();
  await expect.poll(() => fetched.join()).toContain("Lessons");
});

test("a teacher shares an exercise as a link", async ({ page }) => {
  await open(page, "x + y = 17", { theory: "real" });
  await choose(page, "Share", "Make an exercise");
  await page.getByLabel("The task").fill("Two numbers add up to <b>seventeen</b>.");
  await button(page, "Copy link for students").click();
  const link = await clipboard(page);
  expect(decodeURIComponent(link)).not.toContain("x + y");

  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.locator(".task")).toHaveText("Two numbers add up to <b>seventeen</b>.");
  await expect(plot(page)).toBeVisible();
  await answer(page, "x + z = 17");
  await expect(marking(page)).toContainText("It depends on z");
  await answer(page, "x + = 17");
  await expect(marking(page)).toContainText("Line 1, column");
  await answer(page, "y = 17 - x");
  await expect(marking(page)).toContainText("Correct.");
});

test("an exercise link of version 1 opens, and a damaged one says so", async ({ page }) => {
  const exercise = {
    version: 1,
    task: "The odd numbers.",
    source: "not 2 | n",
    theory: "int",
    picture: false,
  };
  const packed = deflateRawSync(JSON.stringify(exercise)).toString("base64url");
  await page.goto(`./#v=1&tab=lessons&exercise=${packed}`);
  await expect(page.getByText("Your answer will be drawn here")).toBeVisible();
  await answer(page, "exists k. n = 2k + 1");
  await expect(marking(page)).toContainText("Correct.");
  await page.goto(`./#v=1&tab=lessons&exercise=${packed.slice(0, 30)}`);
  await expect(page.getByRole("alert")).toContainText("damaged");
});

test("the plot moves to the point where a wrong answer differs", async ({ page }) => {
  await page.goto("./#v=1&tab=lessons&lesson=differences&page=4");
  await answer(page, "4 | x");
  await expect(marking(page)).toContainText("At x = 100 your formula is true, but it should be false.");
  await expect(plot(page)).toHaveAccessibleName(/x from \d\d to 1\d\d/);
});

test("with storage blocked, progress lasts for the visit and the page says so", async ({ page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new Error("blocked");
    };
  });
  await page.goto("./#v=1&tab=lessons&lesson=shadows&page=4");
  await answer(page, "3 | x");
  await expect(page.getByRole("alert")).toContainText("would not store your progress");
  await button(page, /All lessons/).click();
  await expect(button(page, /Shadows.*done/)).toBeVisible();
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
] as const) {
  test(`the lessons fit and pass axe: ${colorScheme}, ${width} px`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 760 });
    for (const place of ["", "make", "covering&page=3", "equations&page=4"]) {
      await page.goto(`./#v=1&f=x=1&tab=lessons&lesson=${place}`);
      await expect(page.locator(place ? "main canvas" : ".contents").first()).toBeVisible();
      if (place.endsWith("4")) {
        await answer(page, "x = 1");
        await expect(marking(page)).toContainText("Not yet.");
      }
      await settled(page);
      await expectAccessible(page);
    }
  });
}

test("Enter checks an answer, and the picture holds still while the point at fault is in it", async ({
  page,
}) => {
  await page.goto("./#v=1&tab=lessons&lesson=equations&page=4");
  await settled(page);
  await expect(plot(page)).toHaveAttribute("aria-label", /^Plot of/);
  const before = await plot(page).getAttribute("aria-label");
  const field = page.getByRole("textbox", { name: "Your answer" });
  await field.fill("3 | x - 1");
  await field.press("Enter");
  await expect(page.getByText("Glowing: what your formula wrongly takes in.")).toBeVisible();
  await settled(page);
  expect((await plot(page).getAttribute("aria-label")).split(":")[0]).toBe(before.split(":")[0]);
  await expect(page.locator(".tooltip")).toBeHidden();
  await field.press("Shift+Enter");
  await field.pressSequentially("2 | y");
  await field.press("Control+Enter");
  await expect(page.getByText("Glowing: what your formula")).toBeHidden();
  await expect(field.locator(".cm-line")).toHaveCount(2);
});

test("an answer that forgets its quantifier is not drawn in the space of the wrong variables", async ({
  page,
}) => {
  await page.goto("./#v=1&tab=lessons&lesson=shadows&page=4");
  await answer(page, "x = 6a + 15b");
  await expect(marking(page)).toContainText("exists");
  await expect(plot(page)).toHaveCount(0);
});
