import type { Page } from "@playwright/test";
import init, { parse } from "../../../pkg/diffnf.js";
import { constantsOf, scaleOf, written } from "../../src/sliders/constants.ts";
import { rolesOf } from "../../src/sliders/roles.ts";
import {
  button,
  editor,
  expect,
  expectAccessible,
  expectPoints,
  open,
  plot,
  settled,
  test,
  text,
  type,
  verdict,
} from "./fixtures.ts";

const slider = (page: Page, name: string) => page.getByRole("slider", { name: `Slide ${name}` });
const axesOf = async (page: Page) => (await plot(page).getAttribute("aria-label")).split(":")[0];

test.beforeAll(() => init());

/** Each slider's name and its least and greatest value, as they would be written. */
function ranges(source: string, reals = false): string[] {
  const parsed = parse(source);
  const roles = rolesOf(source, parsed.ok ? parsed : { tree: [] });
  return constantsOf(source).map((constant) => {
    const scale = scaleOf(constant, roles.get(constant.name) ?? "plain", reals, null);
    return `${constant.name} ${written(constant, scale, scale.least)} ${written(constant, scale, scale.most)}`;
  });
}

test("each let with a plain number gets a range that suits it", () => {
  expect(ranges("let a = 3; LET b := -40\nlet c = 1/4\nlet d = 0.25\nx = a")).toEqual([
    "a -10 10",
    "b -100 0",
    "c -40/4 40/4",
    "d -10.00 10.00",
  ]);
  expect(ranges("let a = 3\nlet k = 2\nx = a * 2^k", true)).toEqual(["a -10.0 10.0", "k 0 10"]);
  expect(ranges("let m = 3\nlet n = 4\nlet mod2 = 1\nm | x and x % n = mod2")).toEqual([
    "m 1 20",
    "n 1 20",
    "mod2 -10 10",
  ]);
  expect(ranges("let a = 3  # from 2 to 9\nlet b = 30 # from 2 to 9\nx = a")).toEqual(["a 2 9", "b 0 100"]);
  expect(ranges(`let far = ${10n ** 30n}\nx = far`)).toEqual([`far ${10n ** 30n - 10n} ${10n ** 30n + 10n}`]);
  expect(ranges("# let a = 3\n/*\nlet b = 1\n*/\nlet c = 2^32\nlet f(t) = 3\nlet e = 2 + y\nx = 1")).toEqual(
    [],
  );
});

test("the keys slide a constant, a coefficient and a modulus", async ({ page }) => {
  await open(page, "let c = 1\nlet a = 2\nlet m = 4\nx + a*y = c (mod m)", { w: "0,0,10" });
  await slider(page, "c").press("ArrowLeft");
  await slider(page, "a").press("ArrowRight");
  await slider(page, "m").press("ArrowRight");
  await expectPoints(page, 10, (x, y) => (x + 3 * y) % 5 === 0);
  expect(await text(page)).toBe("let c = 0\nlet a = 3\nlet m = 5\nx + a*y = c (mod m)");
  await expect.poll(() => decodeURIComponent(page.url())).toContain("let m = 5");
  await slider(page, "m").press("ControlOrMeta+z");
  await expect(slider(page, "m")).toHaveAttribute("aria-valuetext", "4");
  await slider(page, "m").press("Home");
  await expectPoints(page, 10, () => true);
  await expectAccessible(page);
});

test("a drag is one step for undo, and the window holds still", async ({ page }) => {
  const source = "let c = 6  # from 0 to 40\nx >= 0 and y >= 0 and x + y <= c";
  await open(page, source);
  const axes = await axesOf(page);
  const { x, y, width, height } = await slider(page, "c").boundingBox();
  const dragThrough = async (shares: number[]) => {
    await page.mouse.move(x + width * shares[0], y + height / 2);
    await page.mouse.down();
    for (const share of shares) {
      await page.mouse.move(x + width * share, y + height / 2, { steps: 3 });
      // Longer than the pause at which the editor starts a new step for undo.
      await page.waitForTimeout(share === 0.5 ? 700 : 0);
    }
    await page.mouse.up();
    await settled(page);
  };
  await dragThrough([0.16, 0.5, 1]);
  expect(await text(page)).toBe(source.replace("6", "40"));
  expect(await axesOf(page)).toBe(axes);
  await dragThrough([0.99, 0.7, 0]);
  await expect(plot(page)).toHaveAccessibleName(/: 1 point in/);
  await editor(page).press("ControlOrMeta+z");
  expect(await text(page)).toBe(source.replace("6", "40"));
  await editor(page).press("ControlOrMeta+z");
  expect(await text(page)).toBe(source);
});

test("a decimal stays a decimal, so the numbers stay real", async ({ page }) => {
  await open(page, "let a = 0.9\n2x = a");
  await slider(page, "a").press("ArrowRight");
  await expect(page.locator(".generators")).toHaveText("{1/2}");
  expect(await text(page)).toBe("let a = 1.0\n2x = a");
});

test("only a constant that is divided by stays positive", () => {
  for (const plain of [
    "|x - a| < 3",
    "|a| + x = 5",
    "2|x - a| - 1 < 3 or 2 | x",
    "\\left| x + a \\right| = 1",
    "x = a/2",
  ])
    expect(ranges(`let a = 3\n${plain}`), plain).toEqual(["a -10 10"]);
  for (const divisor of [
    "a | x",
    "|x| < 9 and a ∤ x",
    "x is divisible by a",
    "y = \\frac{x}{a}",
    "y = x div a",
  ])
    expect(ranges(`let a = 3\n${divisor}`), divisor).toEqual(["a 1 20"]);
  expect(ranges("let m_1 = 3\nx = 1 (mod m1)")).toEqual(["m_1 1 20"]);
});

test("a constant that sizes a family slides in whole steps from 1, over the reals too", () => {
  for (const family of [
    "forall i in 1..k. x[i] > 0",
    "sum(i in 1..k - 1: x[i]) = 1 (mod k)",
    "distinct(x[1..k])",
    "\\sum_{i=1}^{k} x_i = 1",
    "x[k] = 1",
    "maximize sum(i in 1..k: x[i]) subject to x1 <= 1",
    "let n = 2k\nx1 + ... + x[n] = 1",
  ])
    expect(ranges(`let k = 4\n${family}`, true), family).toEqual(["k 1 12"]);
  expect(ranges("let k = 20\nlet c = 2\nsum(i in 1..k: c*x[i]) = c")).toEqual(["k 1 40", "c -10 10"]);
  expect(ranges("let A = [[1, 2], [3, 4]]\nlet b = 5\nlet v = [1 2; 3 4]\nA*(x, y) <= (b, 6)")).toEqual([
    "b -10 10",
  ]);
});

test("sliding a family's size changes its unknowns and its answer", async ({ page }) => {
  await open(page, "let k = 2\nmaximize sum(i in 1..k: x[i]) subject to forall i in 1..k. 0 <= x[i] <= i");
  await expect(verdict(page)).toContainText("3, at x1 = 1, x2 = 2");
  await slider(page, "k").press("ArrowRight");
  await expect(verdict(page)).toContainText("6, at x1 = 1, x2 = 2, x3 = 3");
  await slider(page, "k").press("ArrowRight");
  await expect(page.locator(".unknowns")).toContainText("x1, x2, x3, x4");
  await expect(page.getByLabel("Value of x4")).toHaveValue("4");
  await expect(page.getByRole("region", { name: "As understood" }).locator(".katex-html")).toContainText(
    /∑.*⋀/,
  );
  await slider(page, "k").press("Home");
  await expect(verdict(page)).toContainText("1, at x1 = 1");
});

test("a slide of the objective keeps the optimum in the slice", async ({ page }) => {
  await open(page, "let c = 3 # from 0 to 3\nmaximize x + c*z subject to x, y, z >= 0, x + y + z <= 4", {
    dim: "2",
  });
  await expect(page.getByLabel("Value of z")).toHaveValue("4");
  await slider(page, "c").press("Home");
  await expect(verdict(page)).toContainText("4, at x = 4");
  await expect(page.getByLabel("Value of z")).toHaveValue("0");
});

test("a range lasts through its drags, and no longer", async ({ page }) => {
  const steps = () => expect(slider(page, "a"));
  await open(page, "let a = 300\nx = a");
  await slider(page, "a").press("Home");
  await slider(page, "a").press("ArrowRight");
  expect(await text(page)).toBe("let a = 1\nx = a");
  await steps().toHaveAttribute("max", "1000");
  await type(page, "let a = 1\n|x - a| < 3");
  await steps().toHaveAttribute("max", "20");
  await slider(page, "a").press("Home");
  await steps().toHaveAttribute("aria-valuetext", "-10");
  await open(page, "let a = 300\nx = a");
  await open(page, "let a = 3\nx = a");
  await steps().toHaveAttribute("max", "20");
});

for (const [source, key, after, numbers] of [
  ["let a = 0.9\n0 < x < a", "ArrowRight", /0 < x < 1.* in the reals/, "real"],
  ["let a = 1.0\n0 < x < a", "ArrowLeft", /No solution.* in the integers/, "int"],
  ["let a = 2\n0 < x < a/2", "ArrowLeft", /No solution.* in the integers/, "int"],
])
  test(`sliding keeps the numbers of ${source}, and so does the link`, async ({ page }) => {
    await open(page, source);
    const unknowns = await page.locator(".unknowns").textContent();
    // No answer about other numbers shows on the way, either.
    await page.evaluate(() => {
      const [line, seen] = [document.querySelector(".unknowns"), new Set()];
      const note = () => document.body.setAttribute("data-seen", [...seen.add(line.textContent)].join("|"));
      new MutationObserver(note).observe(line, { subtree: true, childList: true, characterData: true });
      note();
    });
    await slider(page, "a").press(key);
    await expect.poll(() => page.url()).toContain(`theory=${numbers}`);
    await settled(page);
    await expect(verdict(page)).toContainText(after);
    await expect(page.locator("body")).toHaveAttribute("data-seen", unknowns);
    const slid = page.url();
    await slider(page, "a").press("ControlOrMeta+z");
    expect(await text(page)).toBe(source);
    await slider(page, "a").press(key);
    await expect.poll(() => page.url()).toBe(slid);
    await page.reload();
    await expect(verdict(page)).toContainText(after);
    await page.getByRole("radio", { name: "Auto" }).or(button(page, "Auto")).click();
    await expect(page.locator(".unknowns")).not.toHaveText(unknowns);
  });

test("a slide that leaves the guess alone chooses nothing", async ({ page }) => {
  await open(page, "let a = 0.5\n0 < x < a");
  await slider(page, "a").press("ArrowRight");
  await expect.poll(() => decodeURIComponent(page.url())).toContain("0.6");
  expect(page.url()).not.toContain("theory");
});
