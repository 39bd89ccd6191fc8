// The page at the sizes of a phone, a phone with its keyboard up, and a projector.
import { readdirSync, readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { cited } from "../../src/glossary/citations.ts";
import { button, editor, expect, expectAccessible, open, plot, settled, test, verdict } from "./fixtures.ts";

const meaning = (page) => page.locator("dialog.meaning");

/** Wholly on the screen, with nothing over its middle. */
async function expectSeen(...parts: Locator[]) {
  for (const part of parts) {
    await expect(part).toBeInViewport({ ratio: 0.98 });
    const uncovered = await part.evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    });
    expect(uncovered).toBe(true);
  }
}

for (const [height, colorScheme] of [
  [844, "light"],
  [460, "dark"],
] as const) {
  test.describe(`on a phone of 390 × ${height}`, () => {
    test.use({ viewport: { width: 390, height }, hasTouch: true, colorScheme });

    test("the formula, the verdict and the picture are in view together, and so are words and their picture", async ({
      page,
    }) => {
      await page.goto("./");
      await settled(page);
      await expectSeen(
        page.locator(".cm-editor"),
        verdict(page),
        plot(page),
        page.getByRole("tab", { name: "Lessons" }),
      );
      if (height > 460) await expectSeen(page.getByText("A graphing calculator for logic"));
      await expectAccessible(page);

      await page.getByRole("tab", { name: "Steps" }).tap();
      await button(page, "Next step").tap();
      await settled(page);
      await expectSeen(plot(page).first(), page.locator(".step-prose"), button(page, "Next step"));

      await page.goto("./#v=1&tab=lessons&lesson=shadows&page=3");
      await expect(plot(page)).toHaveCount(3);
      const live = page.getByRole("textbox", { name: "Live formula" });
      await live.focus();
      await settled(page);
      await expectSeen(live, ...(await plot(page).all()));
      await expectAccessible(page);
    });
  });
}

test.describe("by touch", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("one finger on the plot scrolls the page, and two move the plot", async ({ page }) => {
    await open(page, "2 | x except 3 | y", { w: "0,0,5" });
    const session = await page.context().newCDPSession(page);
    const drag = async (fingers: number[], across: number, down: number) => {
      const { x, y, height } = await plot(page).boundingBox();
      const at = (part: number) =>
        fingers.map((left) => ({ x: x + left + across * part, y: y + height / 2 + down * part }));
      await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
      for (const part of [0.25, 0.5, 0.75, 1])
        await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(part) });
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      await settled(page);
    };
    const first = await plot(page).getAttribute("aria-label");
    await drag([120, 220], 0, -80);
    await expect(plot(page)).not.toHaveAccessibleName(first);
    expect(await page.evaluate(() => scrollY)).toBe(0);
    const moved = await plot(page).getAttribute("aria-label");
    await drag([150], 0, -80);
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(30);
    await expect(plot(page)).toHaveAccessibleName(moved);
  });
});

test.describe("on a projector", () => {
  test.use({ viewport: { width: 1280, height: 720 } });

  test("a long formula leaves the steps their room, and they can be presented", async ({ page }) => {
    const long = Array.from({ length: 14 }, (_, at) => `(x = ${at} and y = ${at})`).join("\n  or ");
    await open(page, long, { tab: "steps" });
    expect((await page.getByRole("tabpanel").boundingBox()).height).toBeGreaterThan(320);
    await button(page, "Present").click();
    await expect(editor(page)).toBeHidden();
    await expect(page.locator(".step-prose")).toHaveCSS("font-size", "24px");
    await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
    for (const key of ["ArrowRight", "PageDown", "PageDown", "ArrowLeft"]) await page.keyboard.press(key);
    await expectSeen(button(page, "Step 3 of 27"), page.locator(".step-prose"), plot(page));
    await page.keyboard.press("Escape");
    await expect(editor(page)).toBeVisible();
  });

  test("the arrow keys go through a sheet that is presented", async ({ page }) => {
    await page.goto("./#v=1&tab=lessons&lesson=shadows");
    await button(page, "Present").click();
    for (const _ of [2, 3]) await page.keyboard.press("ArrowRight");
    await expect(plot(page)).toHaveCount(3);
    await settled(page);
    await expectSeen(page.locator(".wording").first(), ...(await plot(page).all()));
    await expectAccessible(page);
    for (const _ of [4, 1]) await page.keyboard.press("ArrowRight");
    await expect(page.getByRole("heading", { name: "6. Covering" })).toBeVisible();
    await button(page, "Exit").click();
    await expect(page.getByRole("tablist")).toBeVisible();
  });

  test("a ∀ draws its failures, their shadow and its answer, all on one scale", async ({ page }) => {
    await open(page, "forall y. x != 3y", { tab: "steps", step: "5", w: "0,0,5" });
    await expect(plot(page)).toHaveCount(3);
    /** The middle of each run of columns that hold a solution's colour, in pixels of the page. */
    const dots = (canvas: Locator) =>
      canvas.evaluate((element: HTMLCanvasElement) => {
        const { data, width, height } = element
          .getContext("2d")
          .getImageData(0, 0, element.width, element.height);
        const solid = (x, y) =>
          data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3).join() === "31,92,199";
        const rows = Array.from({ length: height - 4 }, (_, y) => y + 2);
        const marked = Array.from({ length: width }, (_, x) =>
          rows.some((y) => [-2, 0, 2].every((by) => solid(x + by, y) && solid(x, y + by))),
        );
        const starts = [...marked.keys()].filter((x) => marked[x] && !marked[x - 1]);
        return starts.map((x) => element.getBoundingClientRect().x + (x + marked.indexOf(false, x)) / 2);
      });
    for (const zoom of [null, "Zoom out"]) {
      if (zoom) await button(page, zoom).first().click();
      await expect(async () => {
        const [failures, shadow, answer] = await Promise.all((await plot(page).all()).map(dots));
        const near = (places: number[], x: number) => places.some((place) => Math.abs(place - x) < 2);
        expect(failures.length).toBeGreaterThan(zoom ? 9 : 4);
        expect(failures.filter((x) => !near(shadow, x))).toEqual([]);
        const third = (failures[1] - failures[0]) / 3;
        const after = [0, 1, 2, 3].map((step) => near(answer, failures[1] + step * third));
        expect(after).toEqual([false, true, true, false]);
      }).toPass({ timeout: 20_000 });
    }
  });
});

test("words, signs and citations explain themselves", async ({ page }) => {
  await open(page, "3 | x -> x = y");
  await button(page, "divides").click();
  await expect(meaning(page)).toContainText("is a multiple of 3");
  await page.keyboard.press("Escape");
  await expect(button(page, "divides")).toBeFocused();
  await page.getByRole("tab", { name: "Steps" }).click();
  await button(page, "Hermite form").click();
  await button(page, "congruences").click();
  await expect(meaning(page)).toContainText("leave the same remainder");
  await expectAccessible(page);
  await button(page, "Close").click();
  await button(page, "Lemma 8.2").click();
  await expect(meaning(page)).toContainText("either no solution or a shifted lattice");
});

test("every result that a step can cite has its wording", () => {
  const folder = new URL("../../../src/view/steps/", import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".rs"));
  const code = files.map((name) => readFileSync(new URL(name, folder), "utf8")).join();
  const references = code.match(
    /(?<=")((Lemma|Proposition|Theorem|Example|Section) [\d.]+|Not in the paper[^"]+)(?=")/g,
  );
  expect(references).toContain("Lemma 8.9");
  expect(references.filter((reference) => !cited(reference))).toEqual([]);
});
