import { readFileSync } from "node:fs";
import { button, expect, test } from "./fixtures.ts";

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8").trim();

test("Syntax links to the licences of the libraries, the fonts and the crates", async ({ page }) => {
  await page.goto("./");
  await button(page, "Syntax").click();
  const [opened] = await Promise.all([
    page.waitForEvent("popup"),
    page.getByRole("link", { name: "Licences" }).click(),
  ]);
  const notices = await opened.locator("pre").textContent();
  const { dependencies } = JSON.parse(read("../../package.json"));
  // The last comes only with another.
  for (const name of [...Object.keys(dependencies), "d3-color"]) {
    expect(notices).toContain(`\n${name} `);
    expect(notices, name).toContain(read(`../../node_modules/${name}/LICENSE`).replaceAll("\r\n", "\n"));
  }
  expect(notices).toContain(read("../../../pkg/THIRD-PARTY-NOTICES.txt").replaceAll("\r\n", "\n"));
});
