import {
  button,
  coloursAt,
  expect,
  expectAccessible,
  expectPoints,
  open,
  planeGeometry,
  plot,
  saved,
  test,
  tooltip,
  verdict,
} from "./fixtures.ts";

const TRIANGLE = "theory real\nx >= 0 and y > 0 and 2x + 3y <= 7";
const [BLUE, PAPER] = ["31,92,199", "255,255,255"];

test("the points drawn inside an outline are the solutions, with floors too", async ({ page }) => {
  const cases: [string, (x: number, y: number) => boolean][] = [
    ["x + y <= 5 and y >= -4 and 2x >= y - 9", (x, y) => x + y <= 5 && y >= -4 && 2 * x >= y - 9],
    ["x < y + 3 and 3 | x + y except x + y > 4", (x, y) => x < y + 3 && (x + y) % 3 === 0 && x + y <= 4],
    ["x div 3 + y div 2 <= 1", (x, y) => Math.floor(x / 3) + Math.floor(y / 2) <= 1],
    ["exists k. x <= 5k <= y", (x, y) => 5 * Math.ceil(x / 5) <= y],
  ];
  for (const [source, holds] of cases) {
    await open(page, source, { w: "0,0,10" });
    await expectPoints(page, 10, holds);
  }
});

test("an edge is solid where it is in and dashed where it is out, and a corner filled or hollow", async ({
  page,
}) => {
  await open(page, TRIANGLE, { w: "0,0,5" });
  await expect(plot(page)).toHaveAccessibleName(/2 edges in and 1 taken away; 1 corner in and 2 taken away/);
  const { onCanvas, hover } = await planeGeometry(page, 5);
  expect(await coloursAt(page, [onCanvas(0, 7 / 3), onCanvas(0, 0), onCanvas(3.5, 0)])).toEqual([
    BLUE,
    PAPER,
    PAPER,
  ]);
  const along = (place: (share: number) => number[]) =>
    coloursAt(
      page,
      Array.from({ length: 60 }, (_, step) => place(0.2 + step / 100)),
    );
  expect(new Set(await along((share) => onCanvas(0, 2 * share)))).toEqual(new Set([BLUE]));
  expect(await along((share) => onCanvas(3 * share, 0))).toContain(PAPER);

  await hover(3.45, 0.06);
  await expect(tooltip(page)).toContainText("(7/2, 0) is not a solution");
  await hover(2, 1.06);
  await expect(tooltip(page)).toContainText("(2, 1) is a solution");
  await expect(page.locator(".generators")).toHaveText("corners (0, 0), (7/2, 0), (0, 7/3)");
  await expectAccessible(page);
});

test("saved plots keep the dashes and the corners", async ({ page }) => {
  await open(page, TRIANGLE, { constraints: "off" });
  const [svg, tikz] = [String(await saved(page, "SVG")), String(await saved(page, "TikZ"))];
  expect([svg.match(/stroke-dasharray/g), svg.match(/<circle/g)].map(({ length }) => length)).toEqual([1, 3]);
  expect([tikz.match(/, dashed/g), tikz.match(/circle\[/g)].map(({ length }) => length)).toEqual([1, 3]);
});

test("intervals and rays lie on the number line with their ends", async ({ page }) => {
  await open(page, "theory real\n1 < x <= 5/2 or x >= 4");
  await expect(plot(page)).toHaveAccessibleName(
    /2 intervals in and 0 taken away; 2 ends in and 1 taken away/,
  );
  await expect(page.locator(".generators")).toHaveText(["(1, 5/2]", "[4, ∞)"]);
  expect(String(await saved(page, "SVG"))).toContain(">5/2<");
});

test("a solid is sliced without sending its cells again, and projected", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.asked = [];
    Worker.prototype.postMessage = function (message) {
      window.asked.push(message.method);
      post.call(this, message);
    };
  });
  // With the theory chosen, no other is asked about meanwhile.
  const keys = { w: "0,0,10", fix: "z:1", theory: "int" };
  await open(page, "x >= 0 and y >= 0 and z >= 0 and x + y + 2z <= 7", keys);
  await expectPoints(page, 10, (x, y) => x >= 0 && y >= 0 && x + y <= 5);
  await page.evaluate(() => window.asked.splice(0));
  await page.getByRole("slider").press("ArrowRight");
  await expectPoints(page, 10, (x, y) => x >= 0 && y >= 0 && x + y <= 3);
  expect(await page.evaluate(() => [...new Set(window.asked)])).toEqual(["prepare", "scene"]);
  await button(page, "projected").click();
  await expectPoints(page, 10, (x, y) => x >= 0 && y >= 0 && x + y <= 7);
});

test("the numbers are ℤ, ℕ or ℝ, and a link may still choose bounds", async ({ page }) => {
  const choices = page.getByRole("group", { name: "Theory" }).getByRole("button");
  await open(page, "x + y <= 3", { w: "0,0,10" });
  await expect(choices).toHaveText(["Auto", "ℤIntegers", "ℕNaturals", "ℝReals"]);
  await expect(page.locator(".measures")).toContainText("beyond the paper");
  await button(page, "Naturals").click();
  await expectPoints(page, 10, (x, y) => x >= 0 && y >= 0 && x + y <= 3);
  await open(page, "x = 3", { theory: "bounds" });
  await expect(button(page, "Bounds")).toHaveAttribute("aria-pressed", "true");
  await expect(page.locator(".generators")).toHaveText("{3}");
  await expect(page.locator(".measures")).toContainText("polynomial");
});

test("over ℕ the body of a sentence has only natural points", async ({ page }) => {
  await open(page, "forall x. exists y. x = y + 1", { theory: "nat", w: "0,0,10" });
  await expect(verdict(page).getByRole("heading")).toHaveText(/^False.* in the natural numbers$/);
  await expectPoints(page, 10, (x, y) => y >= 0 && x === y + 1);
});

test("on a narrow screen every label lies whole within the plot", async ({ page }) => {
  await page.setViewportSize({ width: 340, height: 700 });
  const cases: [string, Record<string, string>][] = [
    ["forall x, y. x != 9 or y != 9", { w: "0,0,9.3" }],
    ["forall a_very_long_name_indeed. a_very_long_name_indeed != 8", { w: "0,0,8.2" }],
    ["x = 123456 (mod 1000003) and x >= -100000000 or x = 7654321 (mod 10000019)", {}],
  ];
  for (const [source, keys] of cases) {
    await open(page, source, keys);
    const cut = await page.evaluate(
      (svg) => {
        const holder = document.body.appendChild(
          Object.assign(document.createElement("div"), { innerHTML: svg }),
        );
        const isCut = (text: SVGTextElement) => {
          const { x, width } = text.getBBox();
          const room = text.ownerSVGElement.viewBox.baseVal;
          return x < room.x - 1 || x + width > room.x + room.width + 1;
        };
        const texts = [...holder.querySelectorAll("text")];
        const found = texts.filter(isCut).map((text) => text.textContent);
        holder.remove();
        return { found, named: texts.some((text) => /counterexample|^or x/.test(text.textContent)) };
      },
      String(await saved(page, "SVG")),
    );
    expect(cut, source).toEqual({ found: [], named: true });
  }
});

test("TikZ spells any name, and keeps a dense plot's paths short", async ({ page }) => {
  await open(page, "not 7 | Δx + 2ж", { w: "0,0,35" });
  const tikz = String(await saved(page, "TikZ"));
  expect(tikz).toContain("$\\Delta$x");
  expect(tikz).toContain("U+0436");
  expect(tikz).not.toMatch(/[^\n -~]/);
  // Only the key's two marks.
  expect(tikz.match(/circle/g)).toHaveLength(2);
  expect(Math.max(...tikz.split(";").map((path) => path.split("\n").length))).toBeLessThan(50);
});
