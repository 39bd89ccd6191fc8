import {
  button,
  expect,
  expectAccessible,
  open,
  planeGeometry,
  plot,
  settled,
  test,
  type,
  verdict,
} from "./fixtures.ts";

const section = (page, name: string) => page.getByRole("region", { name, exact: true });
const listed = (page) => section(page, "Which").locator("button.point");
const moves = (page) => page.getByRole("list", { name: "Moves" }).getByRole("listitem");
const picture = (page) => plot(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

test("an equation is solved in general, listed outwards, and listed further on request", async ({ page }) => {
  await open(page, "23x + 14y = 1");
  await expect(verdict(page)).toContainText("x = −3 + 14t, y = 5 − 23t");
  await page.getByRole("tab", { name: "Layers" }).press("ArrowRight");
  await expect(section(page, "How many")).toContainText("Infinitely many with density 0");
  await expect(section(page, "In general")).toHaveCount(0);
  await expect(listed(page)).toHaveCount(10);
  await expect(listed(page).nth(1)).toHaveText("x = 11, y = −18");
  await button(page, "More").press("Enter");
  await expect(listed(page)).toHaveCount(20);
  await expect(button(page, "More")).toBeFocused();
  await expectAccessible(page);
  await type(page, "count: 23x + 14y = 1");
  await expect(section(page, "In general")).toContainText("y=5−23t");
});

test("pointing at a listed solution rings it, and choosing it moves the plot there", async ({ page }) => {
  await open(page, "x in {2, 1000} and y = 1", { tab: "ask", w: "0,0,5" });
  await expect(listed(page)).toHaveText(["x = 2, y = 1", "x = 1000, y = 1"]);
  const plain = await picture(page);
  await listed(page).first().hover();
  await expect.poll(() => picture(page)).not.toBe(plain);
  await page.mouse.move(0, 0);
  await expect.poll(() => picture(page)).toBe(plain);
  await listed(page).last().press("Enter");
  await expect(page).toHaveURL(/w=1000,1,/);
});

test("the largest amount that coins cannot pay is one click, and the others one more", async ({ page }) => {
  await open(page, "exists a, b, c. n = 6a + 9b + 20c", { theory: "nat" });
  await page.getByRole("tab", { name: "Ask" }).click();
  await expect(
    page
      .getByRole("row", { name: /n that fails/ })
      .getByRole("cell")
      .last(),
  ).toHaveText("43 at n = 43");
  await button(page, "Non-solutions").press("Enter");
  await expect(section(page, "How many")).toContainText("22");
  await expect(page).toHaveURL(/about=failures/);
});

test("a term gets its best points, its level lines and its own errors", async ({ page }) => {
  await open(page, "x > 0 and y >= 0 and 2x + y <= 10 and x + 3y <= 15", { theory: "real", tab: "ask" });
  const [field, values] = [
    page.getByLabel("Of a term"),
    page.getByRole("status", { name: "The term's values" }),
  ];
  const plain = await picture(page);
  await field.fill("3x + 2y + 1");
  await expect(values.getByRole("cell").last()).toHaveText("18 at x = 3, y = 4");
  await expect(values).toContainText("1 is approached, but not reached");
  await expect.poll(() => picture(page)).not.toBe(plain);
  await expectAccessible(page);
  await field.fill("x + z");
  await expect(values).toContainText("z is not a free variable");
  await expect(section(page, "How many")).toContainText("Infinitely many");
  await expect.poll(() => picture(page)).toBe(plain);
});

test("reals are listed only if they are finitely many", async ({ page }) => {
  await open(page, "x = 1/2 or x = 3", { theory: "real", tab: "ask" });
  await expect(listed(page)).toHaveText(["x = 1/2", "x = 3"]);
  await type(page, "1/2 < x < 3");
  await expect(section(page, "How many")).toContainText("Infinitely many");
  await expect(section(page, "Which")).toHaveCount(0);
});

test("a large count is exact, and follows the text", async ({ page }) => {
  await open(page, "x + y <= 10^9", { theory: "nat", tab: "ask" });
  await expect(section(page, "How many")).toContainText("500,000,001,500,000,001");
  await type(page, "theory int; not (2 | n or 3 | n or 5 | n)");
  await expect(section(page, "How many")).toContainText("density 4/15, or about 26.7%");
});

test("a question that reaches a limit says so, and the rest stands", async ({ page }) => {
  const names = Array.from({ length: 450 }, (_, at) => `x${at}`);
  await open(page, `${names.join(" + ")} <= 10^9`, { theory: "nat", tab: "ask" });
  await expect(section(page, "How many")).toContainText("No answer: this links more variables");
  await expect(verdict(page)).toContainText("There are solutions");
  await expect(page.getByRole("row", { name: /^x0/ }).getByRole("cell").last()).toContainText(
    "1000000000 at",
  );
});

test("a sentence is played by keyboard, and a refused move leaves the game standing", async ({ page }) => {
  await open(page, "forall x. exists y. x = 2y or x = 2y + 1");
  await button(page, "Play against it").press("Enter");
  const field = page.getByLabel("Value of x");
  await field.fill("1/2");
  await field.press("Enter");
  await expect(page.locator(".game")).toContainText("x must be a whole number");
  await field.fill("7");
  await field.press("Enter");
  await expect(moves(page)).toContainText(["You play x = 7", "The engine plays y = 3 (it always wins with"]);
  await expect(page.locator(".ending")).toContainText("7=2⋅3∨7=2⋅3+1 is true");
  await expectAccessible(page);
  await expect(button(page, "Play again")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(field).toBeFocused();
});

test("a move may be picked in the plot, and a false sentence is played too", async ({ page }) => {
  await open(page, "exists x. forall y. y <= x", { tab: "ask", w: "0,0,6" });
  await expect(page.getByLabel("Value of x")).toBeVisible();
  await settled(page);
  const [x, y] = (await planeGeometry(page, 6)).onCanvas(4, -2);
  await plot(page).click({ position: { x, y } });
  await expect(moves(page)).toContainText(["You play x = 4", "The engine plays y = 5"]);
  await expect(page.locator(".ending")).toContainText("is false");

  await open(page, "forall p. exists q. p xor q", { tab: "ask" });
  await page.getByLabel("Value of p").selectOption("true");
  await button(page, "Play").click();
  await expect(moves(page).last()).toContainText("q = false");
});
