import { expect } from "@playwright/test";
import { By, Key, until, type WebDriver, type WebElement } from "selenium-webdriver";
import { writeLink } from "../../src/links/format.ts";
import { BROWSERS, test } from "./drivers.ts";

const EDITOR = '[aria-label="Formula"]';
const VERDICT = '[aria-label="Verdict"]';

const find = (driver: WebDriver, selector: string): Promise<WebElement> =>
  driver.wait(until.elementLocated(By.css(selector)), 60_000);

/** An assertion on a property of the first such element, which is tried until it holds. */
const expectOf = (driver: WebDriver, selector: string, property = "textContent") =>
  expect.poll(() =>
    driver.executeScript(
      (css: string, name: string) => document.querySelector(css)?.[name] ?? "",
      selector,
      property,
    ),
  );

async function replaceText(driver: WebDriver, ...keys: string[]): Promise<void> {
  await (await find(driver, EDITOR)).click();
  await driver
    .actions()
    .keyDown(Key.CONTROL)
    .sendKeys("a")
    .keyUp(Key.CONTROL)
    .sendKeys(...keys)
    .perform();
}

for (const brand of Object.keys(BROWSERS) as (keyof typeof BROWSERS)[]) {
  test.describe(brand, () => {
    test.use({ brand });

    test("what is typed is solved and drawn, and is there on the next visit", async ({ driver, baseURL }) => {
      await driver.get(baseURL);
      await replaceText(driver, "theory real", Key.ENTER, "2x = 1");
      await expectOf(driver, VERDICT).toContain("x = 1/2");
      await expectOf(driver, ".stage canvas", "ariaLabel").toContain("1 point in");
      await expect.poll(() => driver.getCurrentUrl()).toContain("f=theory%20real%0A2x%20%3D%201");
      await driver.get("about:blank");
      await driver.get(baseURL);
      await expectOf(driver, EDITOR).toBe("theory real2x = 1");
    });

    test("a packed link opens, and Back returns to the one before", async ({ driver, baseURL }) => {
      await driver.get(baseURL + writeLink(`# ${"∀ is long. ".repeat(80)}\n3x = 21`, []));
      await expectOf(driver, VERDICT).toContain("x = 7");
      await driver.get(`${baseURL}#v=1&f=x+1=3`);
      await expectOf(driver, VERDICT).toContain("x = 2");
      await driver.navigate().back();
      await expectOf(driver, VERDICT).toContain("x = 7");
    });

    test("a sheet is kept as it is typed", async ({ driver, baseURL }) => {
      await driver.get(`${baseURL}#v=1&tab=lessons&lesson=new`);
      await (await find(driver, ".lesson input")).sendKeys("Week 3");
      await expectOf(driver, ".lesson input", "value").toBe("Week 3");
      await driver.get("about:blank");
      await driver.get(`${baseURL}#v=1&tab=lessons`);
      await expectOf(driver, '[aria-label="Your own sheets"]').toMatch(/^Week 3 0 pages[^W]*$/);
    });

    test("a lesson is set for print with its pictures and its answer", async ({ driver, baseURL }) => {
      await driver.get(`${baseURL}#v=1&tab=lessons&lesson=shadows&paper=answers`);
      await find(driver, '.paper[aria-busy="false"]');
      await expectOf(driver, ".paper .answer").toContain("exists a, b. x = 6a + 15b");
      const drawn = () =>
        [...document.querySelectorAll("img")].filter(
          (image) => image.closest(".paper") && image.naturalWidth > 0,
        ).length;
      await expect.poll(() => driver.executeScript(drawn)).toBe(8);
      // WebKit's driver cannot print.
      if (brand === "Firefox") expect(atob(await driver.printPage({}))).toMatch(/^%PDF/);
    });
  });
}
