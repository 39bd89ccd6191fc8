import type { Page } from "@playwright/test";
import {
  button,
  choose,
  clipboard,
  editor,
  expect,
  expectAccessible,
  field,
  lead,
  linkTo,
  open,
  plot,
  saved,
  settled,
  test,
  text,
  type,
  verdict,
} from "./fixtures.ts";

const PROGRAMME = "maximize 5x + 8y subject to x + y <= 6, 5x + 9y <= 45, x, y >= 0";
const card = (page: Page) => page.getByRole("region", { name: "Verdict" });
const reading = (page: Page) => page.getByRole("region", { name: "As understood" });

/** Meddles with one of the engine's calls: it gets next to no work, or waits until `release` is called. */
const hinder = (page: Page, method: string, how: "limit" | "hold") =>
  page.addInitScript(
    ([method, how]) => {
      const post = Worker.prototype.postMessage;
      const held = [];
      window.release = () => held.splice(0).map((send) => send());
      Worker.prototype.postMessage = function (request) {
        const isHindered = request.method === method && request.args[0].includes("#");
        if (isHindered && how === "hold") return void held.push(() => post.call(this, request));
        if (isHindered) request.args[1] = { ...request.args[1], maxWork: 1 };
        post.call(this, request);
      };
    },
    [method, how],
  );

test("the first line is what a person would say, with sample points only for a larger set", async ({
  page,
}) => {
  await open(page, "x = 0");
  for (const [source, line, samples] of [
    [
      "x + y + z = 6\n2y + 5z = -4\n2x + 5y - z = 27",
      "One solution: x = 5, y = 3, z = −2 in the integers",
      0,
    ],
    ["14x + 5y = 3", "x = 2 + 5t, y = −5 − 14t for t ∈ ℤ", 0],
    ["x + y = 10, x - y = 3", "No whole solutions. Over ℝ: x = 13/2, y = 7/2", 0],
    ["2 | x or 2 | x + 1", "Every x in the integers", 0],
    ["x, y >= 0, x + y <= 20", "231 solutions in the integers", 1],
    ["theory real; 0 < x < y < 1", "0 < x < y < 1 in the reals", 1],
    ["forall x. x < 7", "False. Counterexample: x = 7 in the integers", 0],
    ["count: 5n + 10d + 25q = 100, n, d, q >= 0", "29 solutions in the integers", 0],
    ["last x, y: 3x + 5y = 47, x, y >= 0", "x = 14, y = 1 in the integers", 0],
  ] as const) {
    await type(page, source);
    await expect(lead(page)).toHaveAccessibleName(line);
    await settled(page);
    await expect(verdict(page).getByText("Fails at"), source).toHaveCount(samples);
  }
});

test("an optimum has its level line, follows the numbers, and outlasts a reload", async ({ page }) => {
  await open(page, "x = 0");
  await type(page, `let k = 1\n${PROGRAMME}`);
  await expect(lead(page)).toHaveAccessibleName("165/4, at x = 9/4, y = 15/4 in the reals");
  await expect(reading(page).locator(".katex-html")).toHaveText(/k.*maximize\s5x\+8y\ssubject\sto\sx\+y≤6/);
  await button(page, "Integers").click();
  await expect(lead(page)).toHaveAccessibleName("40, at x = 0, y = 5 in the integers");
  await expect(verdict(page)).toContainText("Relaxed to ℝ: 165/4");
  await settled(page);
  expect(String(await saved(page, "SVG"))).toContain(">greatest: 40<");
  await expectAccessible(page);
  await choose(page, "Copy as", "Answer");
  expect(await clipboard(page)).toMatch(/^40, at x = 0, y = 5\nRelaxed/);
  await choose(page, "Copy as", "Formula");
  await expect.poll(() => clipboard(page)).toContain("5x + 9y ≤ 45");
  await page.reload();
  await expect(lead(page)).toHaveAccessibleName("40, at x = 0, y = 5 in the integers");

  await type(page, "x + y <= 6, x, y >= 0");
  await settled(page);
  expect(String(await saved(page, "SVG"))).not.toContain("greatest");
});

test("a typed question is a draft, which another tab opens and leaves alone", async ({ page, context }) => {
  await page.goto("./");
  await type(page, PROGRAMME);
  await expect(page).toHaveURL(/maximize/);
  const other = await context.newPage();
  await other.goto("./");
  await expect(lead(other)).toHaveAccessibleName(/^165\/4/);
  await type(other, "count: 0 < x < 5");
  await expect(other).toHaveURL(/count/);
  await expect(lead(other)).toHaveAccessibleName(/^4 solutions/);
  await page.reload();
  await expect(lead(page)).toHaveAccessibleName(/^165\/4/);
  await button(page, "Examples").click();
  await expect(page.locator(".draft")).toHaveText([/^count/, /^maximize/]);
});

test("a slice goes through the optimum, and a long point is given whole", async ({ page }) => {
  const names = Array.from({ length: 30 }, (_, at) => `x${at + 1}`);
  await open(
    page,
    `maximize ${names.join(" + ")} subject to ${names.map((name, at) => `0 <= ${name} <= ${at + 1}`).join(", ")}`,
  );
  await expect(lead(page)).toHaveAccessibleName("465 in the reals");
  await expect(page.getByLabel("Value of x3", { exact: true })).toHaveValue("3");
  await verdict(page).getByText("All values").click();
  await expect(page.getByRole("region", { name: "All values" })).toContainText("x30 = 30");
  await expectAccessible(page);
});

test("an optimum does not wait for its layers, and is never drawn on another text's", async ({ page }) => {
  await hinder(page, "solveWithLead", "hold");
  await open(page, "theory real; 0 <= x <= 9, 0 <= y <= 9");
  const picture = () => plot(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await picture();
  await type(page, `${PROGRAMME} #`);
  await expect(lead(page)).toHaveAccessibleName(/^165\/4/);
  await expect(verdict(page)).toContainText("Working out the layers");
  await expect(page.locator(".layers-panel")).toHaveAttribute("inert");
  expect(await picture()).toBe(before);
  await button(page, "Stop").click();
  await expect(verdict(page)).toContainText("The layers were not worked out");
  await expect(lead(page)).toHaveAccessibleName(/^165\/4/);
});

test("layers do not wait for their optimum, and the last one is not shown with them", async ({ page }) => {
  await hinder(page, "lead", "hold");
  await open(page, PROGRAMME);
  await type(page, "maximize x + y subject to 0 <= x <= 2, 0 <= y <= 3 #");
  await expect(page.locator(".cell")).toHaveAccessibleName(/x ≤ 2/);
  await expect(verdict(page)).toContainText(/Solving… \d/);
  await expect(verdict(page)).not.toContainText("165");
  expect(String(await saved(page, "SVG"))).not.toContain("greatest");
  await page.evaluate(() => window.release());
  await expect(lead(page)).toHaveAccessibleName(/^5, at/);
  expect(String(await saved(page, "SVG"))).toContain(">greatest: 5<");
});

test("an optimum stands when its layers pass a limit, in a long text and in a sheet too", async ({
  page,
}) => {
  await hinder(page, "solveWithLead", "limit");
  for (const comment of ["#", `#${" long".repeat(5000)}`]) {
    await open(page, "x = 0");
    await type(page, `${PROGRAMME} ${comment}`);
    await expect(verdict(page)).toContainText("The layers are too large");
    await expect(lead(page)).toHaveAccessibleName(/^165\/4/);
  }
  await hinder(page, "solve", "limit");
  await page.goto("about:blank");
  await page.goto(linkTo({ pages: [{ kind: "formula", source: `${PROGRAMME} #` }] }));
  await expect(page.locator(".said")).toContainText("165/4, at");
  await expect(page.locator(".errors")).toBeVisible();
});

test("a question that is refused says why in its place, above its formula's layers", async ({ page }) => {
  await open(page, PROGRAMME);
  await type(page, "count x: p and 0 <= x <= n");
  await expect(verdict(page)).toContainText("p is a parameter");
  await expect(card(page)).not.toContainText("165");
  await expect(page.locator(".cm-lintRange-error").first()).toContainText("count");
  await expect(page.locator(".cell")).toHaveAccessibleName(/x ≤ n|n ≥ x/);
});

test("a value stands alone in every tab, however long it is", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, "gcd(84, 30)");
  await expect(lead(page)).toHaveAccessibleName("6");
  await expect(page.locator(".unknowns, .cell, canvas")).toHaveCount(0);
  for (const [tab, words] of [
    ["Ask", "Here you can count"],
    ["Steps", "Euclid's algorithm gives"],
  ]) {
    await page.getByRole("tab", { name: tab }).click();
    await expect(page.getByRole("tabpanel")).toContainText(words);
  }
  await type(page, "3^2000 + 1");
  await expect(lead(page)).toHaveAccessibleName(/^174787/);
  await expectAccessible(page);
  await choose(page, "Copy as", "Answer");
  expect(await clipboard(page)).toBe(`${3n ** 2000n + 1n}`);
});

test("Steps and Compare take the formula of a question, with its numbers", async ({ page }) => {
  await open(page, PROGRAMME, { tab: "steps" });
  await expect(page.locator(".step-title")).toContainText("Solve");
  await page.getByRole("tab", { name: "Compare" }).click();
  await field(page, "Second formula").fill("x + y <= 6");
  await expect(page.getByRole("status", { name: "Comparison" })).toContainText(
    "The first entails the second in the reals",
  );
  await expect(lead(page)).toHaveAccessibleName(/^165\/4/);
});

test("an LP file is opened and answered, and Back and Undo return to the question before", async ({
  page,
}) => {
  const file =
    "\\ A mix\r\nMinimize\r\n cost: 2 x + 3 y\r\nSubject To\r\n x + y >= 4\r\n x + 3 y >= 6\r\nEnd\r\n";
  await open(page, PROGRAMME);
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "mix.lp", mimeType: "", buffer: Buffer.from(file) });
  await expect(lead(page)).toHaveAccessibleName("9, at x = 3, y = 1 in the reals");
  await page.goBack();
  await expect(lead(page)).toHaveAccessibleName(/^165\/4/);
  await editor(page).press("ControlOrMeta+z");
  await expect(lead(page)).toHaveAccessibleName(/^9, at/);
  expect(await text(page)).toBe(file.replaceAll("\r", ""));
});

test("markup in a name stays text in the first line", async ({ page }) => {
  for (const name of ["«<img src=x>»", `«<b>${"long".repeat(8)}</b>»`]) {
    await open(page, `maximize ${name} subject to ${name} <= 3`);
    await expect(lead(page)).toHaveAccessibleName(`3, at ${name} = 3 in the reals`);
    await expect(page.locator("main img, main b")).toHaveCount(0);
  }
});

test("a sheet's page answers its question, on paper too", async ({ page }) => {
  const pages = [
    { kind: "formula", source: PROGRAMME, switchable: true },
    { kind: "formula", source: "3^100 mod 7" },
    { kind: "formula", source: "x = 2y" },
  ];
  await page.goto(linkTo({ pages }));
  await expect(page.locator(".said")).toContainText("165/4, at x = 9/4");
  await button(page, "Integers").click();
  await expect(page.locator(".said")).toContainText("40, at x = 0, y = 5");
  await expectAccessible(page);
  await field(page, "Live formula").fill("maximize");
  await expect(page.locator(".said")).toHaveCount(0);

  await page.goto(`${linkTo({ pages })}&paper=1`);
  await expect(page.locator(".paper .said .visually-hidden")).toHaveText([
    "165/4, at x = 9/4, y = 15/4",
    "4",
  ]);
  await expect(page.locator(".paper img")).toHaveCount(2);
  const drawn = await page
    .locator(".paper img")
    .first()
    .evaluate(async ({ src }: HTMLImageElement) => (await fetch(src)).text());
  expect(drawn).toContain("greatest: 165/4");
});
