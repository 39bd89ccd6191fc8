// Nobody's formula is lost: to undo, a second tab or a completion.
import type { Page } from "@playwright/test";
import { button, editor, expect, open, storeAsVersion1, test, text, type } from "./fixtures.ts";

async function expectDrafts(page: Page, sources: string[]): Promise<void> {
  await button(page, "Examples").click();
  await expect(page.locator(".draft")).toHaveText(sources);
  await button(page, "Close").click();
}

test("undo leads back to the text before, with its numbers, and leaves both drafts whole", async ({
  page,
}) => {
  await storeAsVersion1(page, "drafts", [
    { source: "2b = 1", theory: "real" },
    { source: "a = 1", theory: "nat" },
  ]);
  await page.goto("./");
  await button(page, "Examples").click();
  await button(page, "a = 1").click();
  await editor(page).press("End");
  await page.keyboard.type("0");
  await expectDrafts(page, ["a = 10", "2b = 1"]);
  for (const _ of [1, 2]) await editor(page).press("ControlOrMeta+z");
  await expect(editor(page)).toHaveText("2b = 1");
  await expect(button(page, "Reals")).toHaveAttribute("aria-pressed", "true");
  await expectDrafts(page, ["a = 1", "2b = 1"]);
  await editor(page).press("ControlOrMeta+Shift+Z");
  await expect(editor(page)).toHaveText("a = 1");
  await expect(button(page, "Naturals")).toHaveAttribute("aria-pressed", "true");
});

test("a new tab starts a new draft, and a reload continues its own", async ({ page, context }) => {
  await page.goto("./");
  await type(page, "first = 1");
  await expect(page).toHaveURL(/first/);
  const other = await context.newPage();
  await other.goto("./");
  await expect(editor(other)).toHaveText("first = 1");
  await type(other, "second = 2");
  await expect(other).toHaveURL(/second/);
  await other.reload();
  await type(other, "second = 22");
  await expectDrafts(page, ["second = 22", "first = 1"]);
});

test("a draft that passes through another's text leaves that one alone", async ({ page }) => {
  await storeAsVersion1(page, "drafts", [{ source: "x = 1", theory: "" }]);
  await open(page, "y = 5");
  await type(page, "x = 1");
  await expect(page).toHaveURL(/f=x/);
  await page.keyboard.type("2");
  await expectDrafts(page, ["x = 12", "x = 1"]);
});

test("Enter starts a new line and only Tab takes a completion", async ({ page }) => {
  await open(page, "y = 5");
  for (const [before, key, after] of [
    ["theory real", "Enter", "theory real\nx"],
    ["x10 = x1", "Enter", "x10 = x1\nx"],
    ["x10 = x1", "Tab", "x10 = x10x"],
  ]) {
    await editor(page).press("ControlOrMeta+a");
    await page.keyboard.type(before);
    await expect(page.getByRole("listbox")).toBeVisible();
    // A list that has only just opened takes no key.
    await page.waitForTimeout(200);
    await page.keyboard.press(key);
    await page.keyboard.type("x");
    expect(await text(page)).toBe(after);
  }
});
