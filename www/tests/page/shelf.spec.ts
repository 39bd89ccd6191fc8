// Nobody's sheet is lost: to a copy, a second tab, Back, a reload, undo or a new version of the page.
import type { Page } from "@playwright/test";
import { readLink, unpack } from "../../src/links/format.ts";
import {
  button,
  choose,
  expect,
  expectAccessible,
  field,
  linkTo,
  open,
  packedSheet,
  storeAsVersion1,
  test,
} from "./fixtures.ts";
import { VERSION_1_SHEET } from "./version-1-sheet.ts";

const LIST = "./#v=1&tab=lessons";
const title = (page: Page) => field(page, "Title");
const rows = (page: Page, list = "Your own sheets") =>
  page.getByRole("list", { name: list }).locator(".kept");
const sheetIn = (url: string) => unpack(readLink(new URL(url).hash).keys.get("sheet") ?? "").source ?? "";
const notes = (...texts: string[]) => texts.map((text) => ({ kind: "note", text }));

async function makeSheet(page: Page, name: string, ...texts: string[]): Promise<void> {
  await page.goto(LIST);
  await button(page, "Make a sheet").click();
  await title(page).fill(name);
  for (const text of texts) {
    await button(page, "Add note").click();
    await field(page, "Text").fill(text);
  }
}

async function expectListed(page: Page, titles: string[], list?: string): Promise<void> {
  await page.goto("about:blank");
  await page.goto(LIST);
  await expect(button(page, "Make a sheet")).toBeVisible();
  await expect(rows(page, list)).toHaveText(
    titles.map((name) => new RegExp(`^${name} \\d+ pages? · .*20\\d\\d`)),
  );
}

test("a copy is another sheet, whatever titles it passes through", async ({ page }) => {
  await makeSheet(page, "Week 3", "Shadows.");
  await button(page, "Try it").click();
  await choose(page, "This sheet", "Edit a copy");
  await title(page).fill("");
  await title(page).pressSequentially("Week 30");
  await button(page, "Try it").click();
  await button(page, /Back to editing/).click();
  await title(page).fill("Week 31");
  await expectListed(page, ["Week 31", "Week 3"]);
  await expectAccessible(page);
});

test("two tabs, Back and a reload all edit the one sheet, and a deleted sheet stays deleted", async ({
  page,
  context,
}) => {
  await makeSheet(page, "First", "A note.");
  const other = await context.newPage();
  await other.goto(LIST);
  await rows(other).click();
  await title(other).fill("Second");
  await expect(title(page)).toHaveValue("Second");
  await field(page, "Text").fill("A better note.");
  await expect(field(other, "Text")).toHaveValue("A better note.");

  await button(page, "Try it").click();
  await button(page, /Back to editing/).click();
  await title(page).fill("Third");
  await page.goBack();
  await page.goBack();
  await expect(title(page)).toHaveValue("Third");
  await page.reload();
  await title(page).fill("Fourth");
  await button(page, /All lessons/).click();
  await expect(rows(page)).toHaveText([/^Fourth/]);

  await button(page, "Delete Fourth").click();
  await button(page, "Undo").click();
  await button(page, "Delete Fourth").click();
  await page.goBack();
  await expect(title(other)).toHaveValue("Fourth");
  await expectListed(page, []);
});

test("an address that is later than the stored sheet is shown, and leaves that one alone", async ({
  page,
}) => {
  await makeSheet(page, "Stored", "A note.");
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await title(page).fill("Unstored");
  await expect(page.getByRole("alert")).toContainText("would not store your sheet");
  await expect.poll(() => sheetIn(page.url())).toContain("Unstored");
  await page.reload();
  await expect(title(page)).toHaveValue("Unstored");
  await title(page).fill("Stored at last");
  await expectListed(page, ["Stored at last", "Stored"]);
});

test("a new exercise, a received sheet and an opened file are listed, each once", async ({ page }) => {
  await open(page, "x = 1");
  await choose(page, "Share", "Make an exercise");
  await expect(title(page)).toHaveValue("Exercise");
  await page.reload();
  for (const _ of [1, 2]) {
    await page.goto(linkTo({ title: "Sent", pages: notes("Hello.") }));
    await button(page, /All lessons/).click();
  }
  const buffer = Buffer.from(JSON.stringify({ sheet: 1, title: "Filed", pages: notes("Hi.") }));
  await page
    .locator(".lesson input[type=file]")
    .setInputFiles({ name: "a.json", mimeType: "text/plain", buffer });
  await expect(page.getByRole("heading", { name: "Filed" })).toBeVisible();
  await expectListed(page, ["Exercise"]);
  await expectListed(page, ["Filed", "Sent"], "Sheets that you opened");
  await button(page, /^Sent/).click();
  await expect(page.locator(".wording")).toHaveText("Hello.");
});

test("the sheets that version 1 stored are listed in their order, whole, and can be edited", async ({
  page,
}) => {
  const everyField = new URLSearchParams(VERSION_1_SHEET.link).get("sheet");
  await storeAsVersion1(page, "sheets", [packedSheet({ title: "Newer", pages: notes("One.") }), everyField]);
  await expectListed(page, ["Newer", "Every field"]);
  // An editor that was left open has no identity in its address.
  await page.goto(`${LIST}&lesson=make&sheet=${everyField}`);
  await title(page).fill("Renamed");
  await expectListed(page, ["Renamed", "Newer"]);
  await button(page, /^Renamed/).click();
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "a file").click()]);
  const saved = JSON.parse(Buffer.concat(await (await file.createReadStream()).toArray()).toString());
  expect(saved).toEqual({ ...VERSION_1_SHEET.sheet, title: "Renamed" });
});

test("every deleted page comes back, by its button or by undo, which spares the title", async ({ page }) => {
  const pages = page.locator(".page-row .muted");
  await makeSheet(page, "Week 3", "A", "B", "C");
  const deleteTwo = async () => {
    for (const _ of [1, 2]) await button(page, "Delete page").click();
    await expect(pages).toHaveText(["A"]);
  };
  await deleteTwo();
  for (const _ of [1, 2]) await button(page, /^Bring back/).click();
  await expect(pages).toHaveText(["A", "B", "C"]);
  await deleteTwo();
  for (const left of [2, 3]) {
    await page.keyboard.press("ControlOrMeta+z");
    await expect(pages).toHaveCount(left);
  }
  await expect(pages).toHaveText(["A", "B", "C"]);
  await expect(title(page)).toHaveValue("Week 3");
  await expect(button(page, /^Bring back/)).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expect(pages).toHaveText(["A", "B"]);
});

test("the browser is asked to keep a sheet, and its author is told of the safe copy", async ({ page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => Reflect.set(window, "wasAsked", true);
  });
  const wasAsked = () => page.evaluate(() => "wasAsked" in window);
  await page.goto(LIST);
  await expect(button(page, "Make a sheet")).toBeVisible();
  expect(await wasAsked()).toBe(false);
  await makeSheet(page, "Week 3");
  await expect(page.getByText("The safe copy is a file.")).toBeVisible();
  expect(await wasAsked()).toBe(true);
});

test("undo in a formula's field is the sheet's, and never brings in another page's formula", async ({
  page,
}) => {
  const pages = ["x = 1", "y = 2"].map((source) => ({ kind: "formula", source }));
  await page.goto(`${linkTo({ pages })}&lesson=make`);
  const formula = field(page, "The formula");
  await formula.fill("x = 10");
  await button(page, "Delete page").click();
  await expect(formula).toHaveText("y = 2");
  for (const before of ["x = 10", "x = 1", "x = 1"]) {
    await formula.press("ControlOrMeta+z");
    await expect(formula).toHaveText(before);
  }
  await expect(page.locator(".page-row .muted")).toHaveText(["x = 1", "y = 2"]);
});
