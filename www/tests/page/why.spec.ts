import type { Page } from "@playwright/test";
import {
  coloursAt,
  editor,
  expect,
  expectAccessible,
  open,
  planeGeometry,
  plot,
  saved,
  settled,
  test,
  tooltip,
  type,
  verdict,
} from "./fixtures.ts";

const CONFLICT = "theory real\nx + y <= 4, x >= 3, x != -2, y >= 2";
const PROGRAMME = "maximize 5x + 8y subject to x + y <= 6, 5x + 9y <= 45, x, y in N";

const spans = (page: Page, kind: string) =>
  editor(page)
    .locator(`.${kind}-span`)
    .allTextContents()
    .then((texts) => texts.join("|"));
const toggle = (page: Page, name: string) => page.getByRole("checkbox", { name });

test("a conflict is marked in the editor and the plot, with its sum, until the text is mended", async ({
  page,
}) => {
  await open(page, CONFLICT, { w: "0,0,5" });
  await expect(verdict(page)).toContainText("The unknowns cancel and leave 5 ≤ 4, which is false.");
  await expect.poll(() => spans(page, "conflicting")).toBe("x + y <= 4|x >= 3|y >= 2");
  const svg = String(await saved(page, "SVG"));
  const isRed = (name: string) => new RegExp(`<text[^>]*#c0262d[^>]*>${name}</text>`).test(svg);
  expect(["x \\+ y ≤ 4", "x ≥ 3", "y ≥ 2", "x ≠ −2"].map(isRed)).toEqual([true, true, true, false]);
  expect(svg).toContain("x ≠ −2");
  await expectAccessible(page);

  await type(page, CONFLICT.replace("<= 4", "<= 9"));
  await settled(page);
  await expect(verdict(page)).not.toContainText("cancel");
  expect(await spans(page, "conflicting")).toBe("");
  await editor(page).press("ControlOrMeta+z");
  await expect.poll(() => spans(page, "conflicting")).toBe("x + y <= 4|x >= 3|y >= 2");
});

test("a line and its atom point each other out, and the tooltip says which atoms hold", async ({ page }) => {
  await open(page, CONFLICT, { w: "0,0,5" });
  const { hover, onCanvas } = await planeGeometry(page, 5);
  await hover(3, -3);
  await expect(tooltip(page)).toContainText("Fails: y ≥ 2. Holds: x + y ≤ 4, x ≥ 3, x ≠ −2.");
  await expect.poll(() => spans(page, "marked")).toBe("x >= 3");
  await hover(-2, -3);
  await expect(tooltip(page)).toContainText("Fails: x ≥ 3, x ≠ −2, y ≥ 2.");

  // With the switch off, pointing at an atom draws that one alone.
  await toggle(page, "Constraints").uncheck();
  await expect(plot(page)).not.toHaveAccessibleName(/Constraints/);
  await editor(page).getByText("3", { exact: true }).hover();
  await expect(plot(page)).toHaveAccessibleName(/Constraints: x ≥ 3\.$/);
  const [x, y] = onCanvas(3, -2.5);
  expect(await coloursAt(page, [[x + 3, y]])).toEqual(["255,216,77"]);
});

test("constraints are on for a small system and off beside layers, and a link keeps the switch", async ({
  page,
}) => {
  await open(page, "x + y = 10, x - y = 3");
  await expect(plot(page)).toHaveAccessibleName(/Constraints: x \+ y = 10; x − y = 3/);
  expect(String(await saved(page, "SVG"))).toContain("(13/2, 7/2)");
  await open(page, "x + y <= 9, x <= y");
  await expect(toggle(page, "Constraints")).toBeChecked();
  await open(page, "3 | x + y and x != y");
  await expect(toggle(page, "Constraints")).not.toBeChecked();
  await toggle(page, "Constraints").check();
  await expect(page).toHaveURL(/constraints=on/);
  await page.reload();
  await expect(plot(page)).toHaveAccessibleName(/Constraints: 3 \| x \+ y; x ≠ y/);
  await open(page, "x ≡ 2 (mod 3), x ≡ 3 (mod 5)");
  await expect(plot(page)).toHaveAccessibleName(/Constraints: x ≡ 2 \(mod 3\); x ≡ 3 \(mod 5\)/);
});

test("a programme has its corners, its integer hull, and the reason why nothing is better", async ({
  page,
}) => {
  await open(page, PROGRAMME, { w: "3,3,4" });
  expect(String(await saved(page, "SVG"))).toContain("(9/4, 15/4)");
  // The hull runs from (0, 5) to (3, 3), where the polygon goes on to (9/4, 15/4).
  const onHull = (await planeGeometry(page, 4)).onCanvas(2.5 - 3, 10 / 3 - 3);
  await toggle(page, "Integer hull").check();
  await expect.poll(() => coloursAt(page, [onHull])).toEqual(["8,118,90"]);
  await open(page, "maximize 3x + 5y subject to x <= 4, 2y <= 12, 3x + 2y <= 18, x, y >= 0");
  await expect(toggle(page, "Integer hull")).toHaveCount(0);
  await page.getByText("Why nothing is better").click();
  await expect(verdict(page)).toContainText(
    "Add 3x + 2y ≤ 18 and 3/2 times 2y ≤ 12. That gives 3x + 5y ≤ 36",
  );
});

test("a conflict that is too slow to come with its answer follows it", async ({ page }) => {
  await open(page, "z > 0, x[1..6] in {1, 2, 3, 4, 5}, distinct(x[1..6])");
  await expect(verdict(page)).toContainText(/marked parts cannot all hold.*No short reason was found/);
  expect(await spans(page, "conflicting")).toMatch(/^x\[1\.\.6\] in .*x\[1\.\.6\]/);
});

test("cases are folded, a missing reason is owned up to, and names stay text", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, "theory nat\n3x + 5y = 7");
  await page.getByText("Why", { exact: true }).click();
  await expect(page.getByRole("region", { name: "The reason" }).locator(".case")).toHaveCount(2);
  await expectAccessible(page);
  await open(page, "x > 0 and y > 0 and forall k. x != 2k + 1 and x != 2k");
  await expect(verdict(page)).toContainText("No short reason was found.");
  await open(page, "(declare-const |<b>| Int)(assert (> |<b>| 2))(assert (< |<b>| 1))(check-sat)");
  await expect(verdict(page)).toContainText(/Add .*<b>.*leave 2 < 1/);
});
