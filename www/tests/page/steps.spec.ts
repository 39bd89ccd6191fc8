import { foldedRows } from "../../src/steps/folding.ts";
import {
  button,
  choose,
  clipboard,
  editor,
  expect,
  expectAccessible,
  expectPoints,
  open,
  planeGeometry,
  plot,
  settled,
  test,
  type,
} from "./fixtures.ts";

const THINNED = "(exists k. x + y = 2k) and (3 | x -> x = y)";
const title = (page) => page.locator(".step-title");
const panel = (page) => page.getByRole("tabpanel");
const place = (page, text: string) => expect(button(page, text)).toBeVisible();
const RADIUS = 5;
/** Narrow enough for one plot at a time, with a known window. */
async function openOnePlot(page, source: string, step: number) {
  await page.setViewportSize({ width: 800, height: 1100 });
  await open(page, source, { tab: "steps", step: `${step}`, w: `0,0,${RADIUS}` });
  await expect(plot(page).first()).toBeVisible();
}

/** Checks the canvas's own pixels: the glow lies around the points where `holds`, and no others. */
async function expectGlow(page, holds: (x: number, y: number) => boolean) {
  const range = [-3, -2, -1, 0, 1, 2, 3];
  const points = range.flatMap((x) => range.map((y) => [x, y]));
  const glowing = async () => {
    const { onCanvas, unit } = await planeGeometry(page, RADIUS, plot(page).first());
    const lit = await plot(page)
      .first()
      .evaluate(
        (canvas: HTMLCanvasElement, { places, reach }) =>
          places.map(([x, y]) => {
            const { data } = canvas.getContext("2d").getImageData(x - reach, y - reach, 2 * reach, 2 * reach);
            return data.some(
              (red, at) => at % 4 === 0 && red > 235 && data[at + 1] > 190 && data[at + 2] < 150,
            );
          }),
        { places: points.map(([x, y]) => onCanvas(x, y)), reach: Math.floor(unit * 0.4) },
      );
    return points.filter((_, at) => lit[at]).join(" ");
  };
  await expect.poll(glowing).toBe(points.filter(([x, y]) => holds(x, y)).join(" "));
}

test("steps are walked by mouse, by keys and from a link, and each marks its subformula", async ({
  page,
}) => {
  await open(page, THINNED);
  await page.getByRole("tab", { name: "Steps" }).click();
  await place(page, "Step 1 of 6");
  const marked = () =>
    editor(page)
      .locator(".marked-span")
      .allTextContents()
      .then((pieces) => pieces.join(""));
  await expect.poll(marked).toBe("x + y = 2k");
  await button(page, "Next step").click();
  await expect(panel(page)).toContainText("The shadow of x + y = 2k is x + y ≡ 0 (mod 2). Lemma 4.5");
  await page.keyboard.press("ArrowRight");
  await expect.poll(marked).toBe("3 | x");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"])
    await page.keyboard.press(key);
  await expect(title(page)).toContainText("Implies");
  await expect(page).toHaveURL(/step=5/);
  await page.reload();
  await place(page, "Step 5 of 6");
  await editor(page).press("ArrowLeft");
  await place(page, "Step 5 of 6");
  await page.getByRole("tab", { name: "Layers" }).click();
  await expect.poll(marked).toBe("");
});

test("a step plots its inputs and result, and an entry of its table lights its points", async ({ page }) => {
  await openOnePlot(page, "2 | x xor 3 | y", 3);
  const [even, third] = [(x) => x % 2 === 0, (y) => y % 3 === 0];
  await expectPoints(page, RADIUS, (x, y) => even(x) !== third(y));
  await button(page, /depths 1 and 1/).hover();
  await expectGlow(page, (x, y) => even(x) && third(y));
  await button(page, /depths 0 and 1/).focus();
  await expectGlow(page, (x, y) => !even(x) && third(y));
  await page.getByRole("group", { name: "Plot" }).getByRole("button", { name: "Step 2" }).click();
  await expectPoints(page, RADIUS, (_, y) => third(y));
});

test("a projection shows the shadow on the axis, the covered fibres and the covering question", async ({
  page,
}) => {
  await openOnePlot(page, "forall y. y = 0 (mod 2) or y = x (mod 2)", 5);
  await expectGlow(page, (x, y) => y === 0 && x % 2 === 0);
  await button(page, "Covered fibres").click();
  await expectGlow(page, (x) => x % 2 !== 0);
  await expect(page.locator(".question")).toContainText("The shares add up to 1/2 + 1/2 = 1.");
  await page.locator(".round .round").getByRole("button", { name: "y ≡ 0 (mod 2)", exact: true }).hover();
  await expectGlow(page, (_, y) => y % 2 === 0);
  await expect(page.locator(".question")).toContainText("Left uncovered: x = 0, y = 1");
});

test("a step over three variables is sliced where it has solutions", async ({ page }) => {
  await open(page, "x = 1 and y = 2 and z = 7", { tab: "steps" });
  await expect(plot(page)).toHaveAccessibleName(/1 point in/);
});

test("a step with inequalities shows its working, and says whose method that is", async ({ page }) => {
  await open(page, "exists y. x <= 3y and 4y <= x + 2", { tab: "steps", step: "2" });
  await expect(page.locator(".step-working")).toContainText("The bounds x ≤ 3y and 4y ≤ x + 2 on y meet.");
  await choose(page, "Handout", "Copy as Markdown");
  expect(await clipboard(page)).toContain("- The bounds `x ≤ 3y` and `4y ≤ x + 2` on `y` meet.");
  await button(page, /^Not in the paper: floors/).click();
  await expect(page.getByRole("dialog")).toContainText("rounded down");
  await button(page, "Close").click();
  await button(page, "Next step").click();
  await expect(title(page)).toContainText("Lay out");
});

test("a long derivation folds", async ({ page }) => {
  const pairs = Array.from({ length: 8 }, (_, at) => `(x = ${at} xor y = ${at})`);
  await open(page, pairs.join(" or "), { tab: "steps", step: "999" });
  await button(page, "Step 31 of 31").click();
  const rows = page.getByRole("list", { name: "All steps" }).getByRole("button");
  await expect(rows).toHaveText([/26 folded steps/, /^27/, /2 folded steps/, /^30/, /^31/]);
  await rows.nth(3).click();
  await expect(rows).toHaveText([/26 folded steps/, /^27/, /^28/, /^29/, /^30/, /^31/]);

  const chain = Array.from({ length: 5000 }, (_, at) => ({ inputs: at > 0 ? [at - 1] : [] }));
  const listed = foldedRows(chain, 100);
  expect(listed.length).toBeLessThan(40);
  expect(listed.reduce((sum, { folded }) => sum + folded + 1, 0)).toBe(5000);
});

test("a derivation is copied as a handout", async ({ page }) => {
  await open(page, "not x = 3", { tab: "steps" });
  await choose(page, "Handout", "Copy as Markdown");
  expect(await clipboard(page)).toContain("### Step 2: `x ≠ 3`");
  await choose(page, "Handout", "Copy as LaTeX");
  expect(await clipboard(page)).toContain("\\textbf{Step 2: $x \\neq 3$}");
});

test("steps follow the text, and say so when they are too many", async ({ page }) => {
  await open(page, "6x + 10y = 7", { tab: "steps", step: "-3" });
  await expect(panel(page)).toContainText("6x + 10y is a multiple of 2 and is never 7");
  await type(page, "x = = 1");
  await expect(page.locator(".steps")).toHaveAttribute("aria-busy", "true");
  // The answer is false at once, but the paper's order of work solves the xor first.
  const xor = Array.from({ length: 40 }, (_, at) => `p${at}`).join(" xor ");
  await type(page, `x = 1 and x = 2 and (${xor})`);
  await expect(panel(page).getByRole("alert")).toContainText("The steps are too many", { timeout: 60_000 });
  await type(page, "p or q");
  await place(page, "Step 1 of 3");
});

test("a name that holds markup stays text", async ({ page }) => {
  const name = "|<img src=x onerror=alert(1)>|";
  await open(page, `(declare-const ${name} Int)(assert (not (= ${name} 1)))(check-sat)`, { tab: "steps" });
  await expect(page.locator(".step-prose")).toContainText("<img src=x");
  await expect(page.locator("main img")).toHaveCount(0);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
] as const) {
  test(`every kind of step fits and passes axe: ${colorScheme}, ${width} px`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 760 });
    await open(page, "forall y. 2 | y or (y = x (mod 2) except x = 5)", { tab: "steps" });
    await button(page, "Step 1 of 8").click();
    for (const step of [1, 4, 7]) {
      await page
        .getByRole("list", { name: "All steps" })
        .getByRole("button")
        .nth(step - 1)
        .click();
      await settled(page);
      await expectAccessible(page);
    }
  });
}
