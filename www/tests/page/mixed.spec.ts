// Floors of reals, and integers beside reals.
import {
  answer,
  button,
  coloursAt,
  expect,
  expectAccessible,
  expectPoints,
  linkTo,
  marking,
  open,
  planeGeometry,
  plot,
  saved,
  settled,
  test,
  tooltip,
  verdict,
} from "./fixtures.ts";

const STAIRCASE = "y = floor(x + 0.5)";
const ROWS = "vars x, n\nx in R and n in Z and 0 <= n <= 2 and -1 < x <= n";
const [BLUE, PAPER] = ["31,92,199", "255,255,255"];

test("each step of a staircase has its left end and lacks its right", async ({ page }) => {
  await open(page, STAIRCASE, { w: "0,0,4" });
  const { onCanvas, hover } = await planeGeometry(page, 4);
  for (const step of [-3, -1, 2]) {
    const places = [-0.5, 0.25, 0.5].map((offset) => onCanvas(step + offset, step));
    expect(await coloursAt(page, places), `step ${step}`).toEqual([BLUE, BLUE, PAPER]);
  }
  await hover(1.53, 1.04);
  await expect(tooltip(page)).toContainText("(3/2, 1) is not a solution");
  await hover(1.53, 2.04);
  await expect(tooltip(page)).toContainText("(3/2, 2) is a solution");
  await expectAccessible(page);
});

test("from afar the steps are shaded, and the plot says so", async ({ page }) => {
  const note = page.getByText("Steps, stripes or rows too close to tell apart");
  await open(page, STAIRCASE, { w: "0,0,1e30" });
  await expect(note).toBeVisible();
  await expect(plot(page)).toHaveAccessibleName(/: 1 region in and 0 taken away\.$/);
  await button(page, "Fit").click();
  await expect(plot(page)).toHaveAccessibleName(/\d edges in/);
  await expect(note).toHaveCount(0);
});

test("a number line repeats its intervals, and its lone points", async ({ page }) => {
  // The scene reaches 60 pixels past each end of the window, which is less than a quarter.
  await open(page, "x - floor(x) < 1/2", { w: "0.6,0,0.7" });
  await expect(plot(page)).toHaveAccessibleName(
    /2 intervals in and 0 taken away; 2 ends in and 1 taken away/,
  );
  await open(page, "theory real\nx = floor(x)", { w: "0,0,3.5" });
  await expect(plot(page)).toHaveAccessibleName(/: 7 points in and 0 taken away\.$/);
});

test("an integer beside a real gives rows, which are saved as they are drawn", async ({ page }) => {
  await open(page, ROWS, { w: "0,0,4", constraints: "off" });
  await expect(verdict(page)).toContainText("in integers and reals");
  await expect(plot(page)).toHaveAccessibleName(
    /: 3 edges in and 0 taken away; 3 corners in and 3 taken away/,
  );
  const { hover } = await planeGeometry(page, 4);
  await hover(0.5, 1.3);
  await expect(tooltip(page)).toContainText("(1/2, 1) is a solution");
  const [svg, tikz] = [String(await saved(page, "SVG")), String(await saved(page, "TikZ"))];
  // Three rows have six ends.
  expect([svg.match(/<circle/g).length, tikz.match(/circle\[/g).length]).toEqual([6, 6]);
  expect((await saved(page, "PNG")).subarray(1, 4).toString()).toBe("PNG");
});

test("a fixed value has its variable's sort, and two axes of integers give points", async ({ page }) => {
  const source = "vars m, n, x\nm in Z and n in Z and x in R and 0 <= x <= 3 and m + x < n <= m + 2x";
  await open(page, source, { w: "0,0,8", fix: "x:5/2" });
  await expectPoints(page, 8, (m, n) => m + 2.5 < n && n <= m + 5);
  await button(page, "projected").click();
  await expectPoints(page, 8, (m, n) => n - m >= 1 && n - m <= 6);
  await page.getByLabel("Vertical axis").selectOption("x");
  await settled(page);
  await page.getByLabel("Value of n").fill("1/2");
  await page.getByLabel("Value of n").press("Enter");
  await expect(page.getByLabel("Value of n")).toHaveJSProperty("validationMessage", "Type an integer.");
});

test("a step draws an integer that is bound beside a real, and Compare draws its regions", async ({
  page,
}) => {
  const halves = "theory real; exists k in Z. 0 <= k <= 1 and k <= x < k + 1/2";
  await open(page, halves, { tab: "steps", step: "1", w: "0,0,4" });
  await expect(plot(page).first()).toHaveAccessibleName(/x from .* k from .*: 2 edges in and 0 taken away/);
  await page.goto("about:blank");
  await open(page, ROWS, { tab: "compare", second: encodeURIComponent("n < 1.5"), w: "0,0,4" });
  await expect(page.locator(".onlyLeft canvas")).toHaveAccessibleName(
    /: 1 edge in and 0 taken away; 1 corner in/,
  );
});

test("an exercise tells its integers, and an answer need not declare them again", async ({ page }) => {
  const source = "x in R and n in Z and n <= x < n + 1";
  await page.goto(linkTo({ title: "Floors", pages: [{ kind: "exercise", text: "Say it again.", source }] }));
  await expect(page.locator(".required")).toHaveText("Variables range over the reals, but n is an integer.");
  await answer(page, "n <= x");
  await expect(marking(page)).toContainText("Not yet.");
  await expect(plot(page)).toHaveAccessibleName(/\d+ edges in and 0 taken away/);
  await answer(page, "x - 1 < n <= x");
  await expect(marking(page)).toContainText("Correct.");
});
