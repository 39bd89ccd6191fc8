import { deflateRawSync } from "node:zlib";
import { readLink, writeLink } from "../../src/links/format.ts";
import {
  button,
  choose,
  clipboard,
  editor,
  expect,
  open,
  plot,
  settled,
  test,
  text,
  type,
  verdict,
} from "./fixtures.ts";
import { VERSION_1_LINKS } from "./version-1-links.ts";

const packed = (source: string) => deflateRawSync(source).toString("base64url");

test("every link of version 1 opens", async ({ page }) => {
  for (const [link, source, described] of VERSION_1_LINKS) {
    await page.goto("about:blank");
    await page.goto(`./${link}`);
    await expect(plot(page), link).toHaveAccessibleName(described);
    expect(await text(page)).toBe(source);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});

test("a shared link restores the whole view in another browser", async ({ page, browser }) => {
  await open(page, "x = 0");
  await type(page, `# ${"A long comment. ".repeat(60)}\nx + y != 2z`);
  await button(page, "Reals").click();
  await button(page, "2D").click();
  await page.getByLabel("Vertical axis").selectOption("z");
  await page.getByLabel("Value of y").fill("1/3");
  // A picture that is redrawn before the value is entered must leave it in its field.
  const wide = await plot(page).getAttribute("aria-label");
  await button(page, "Zoom in").dispatchEvent("click");
  await expect(plot(page)).not.toHaveAccessibleName(wide);
  await expect(page.getByLabel("Value of y")).toHaveValue("1/3");
  await button(page, "Solutions only").click();
  await button(page, "Zoom out").click();
  await choose(page, "Share", "Copy link");
  const link = await clipboard(page);
  expect(link).toContain("&z=");

  const other = await browser.newPage();
  await other.goto(link);
  await expect(other.getByLabel("Value of y")).toHaveValue("1/3");
  await expect(button(other, "Reals")).toHaveAttribute("aria-pressed", "true");
  await expect(button(other, "Solutions only")).toHaveAttribute("aria-pressed", "true");
  await expect(plot(other)).toHaveAccessibleName(await plot(page).getAttribute("aria-label"));
  expect(await text(other)).toBe(await text(page));
  await other.close();
});

test("the address follows the edits without adding to the history", async ({ page }) => {
  await open(page, "x = 1");
  const entries = await page.evaluate(() => history.length);
  await editor(page).press("End");
  await page.keyboard.type("234", { delay: 300 });
  await expect(page).toHaveURL(/f=x%20%3D%201234/);
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test("the draft survives a reload, a link, an edit of that link and an example", async ({ page }) => {
  await page.goto("./");
  await type(page, "mine = 42");
  await page.reload();
  await expect(editor(page)).toHaveText("mine = 42");
  await open(page, "theirs = 1");
  await page.goto("./");
  await expect(editor(page)).toHaveText("mine = 42");

  await open(page, "theirs = 1");
  await type(page, "theirs = 2");
  await button(page, "Examples").click();
  await button(page, /^Leap years/).click();
  await page.goBack();
  await expect(editor(page)).toHaveText("theirs = 2");
  await button(page, "Examples").click();
  await button(page, "mine = 42").click();
  await expect(editor(page)).toHaveText("mine = 42");
});

test("a cut-off, oversized or later link says so and loses no text", async ({ page }) => {
  await page.goto("./");
  await type(page, "mine = 42");
  const long = Array.from({ length: 300 }, (_, at) => `x != ${at ** 3}`).join(" and ");
  for (const [link, message, shown] of [
    [`#v=1&z=${packed(long).slice(0, 900)}`, "cut off", /^x != 0 and x != 1 and|^mine = 42$/],
    ["#v=1&n=20&f=x%20%3D%201", "cut off", "x = 1"],
    ["#v=1&z=%%%", "damaged", "mine = 42"],
    [`#v=1&z=${packed(" ".repeat(50_000_000))}`, "more than 4 MB", "mine = 42"],
    ["#v=2&f=x=2", "later version", "x=2"],
  ]) {
    await page.goto(`./${link}`);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(editor(page)).toHaveText(shown);
  }
});

test("settings that make no sense are ignored", async ({ page }) => {
  await open(page, "x = y + z", {
    w: "1,2,-3",
    axes: "q,x",
    fix: "z:1/2,constructor:1",
    view: "none",
    theory: "complex",
    tab: "__proto__",
  });
  await expect(plot(page)).toHaveAccessibleName(/x from .* and y from .*points in/);
});

test("the embed code gives a compact view in a frame", async ({ page }) => {
  await open(page, "x = 2y");
  await choose(page, "Share", "Copy embed code");
  const code = await clipboard(page);
  await page.route("**/notes.html", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: `<!doctype html><link rel="icon" href="icon.svg">${code}`,
    }),
  );
  await page.goto("./notes.html");
  const frame = page.frames()[1];
  await settled(frame);
  await expect(verdict(frame)).toContainText("x = 2t");
  await expect(button(frame, "Examples")).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in diffnf" })).toHaveAttribute(
    "href",
    /f=x%20%3D%202y$/,
  );
});

test("no link ends in a sign that a chat would drop", () => {
  const endings = Array.from({ length: 95 }, (_, at) => `a${String.fromCharCode(32 + at)}`);
  for (const text of ["", "a∀", ...endings]) {
    const [ofSource, ofKey] = [writeLink(text, []), writeLink("", [["sheet", text || "a"]])];
    for (const link of [ofSource, ofKey]) expect(link).toMatch(/[a-z\d]$/i);
    expect(readLink(ofSource)).toMatchObject({ source: text, problem: null });
    expect(readLink(ofKey).keys.get("sheet")).toBe(text || "a");
  }
});
