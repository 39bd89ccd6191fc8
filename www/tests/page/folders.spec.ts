import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "./fixtures.ts";

test("each of the page's folders uses only those below it in the architecture's table", () => {
  const manual = readFileSync(new URL("../../../docs/architecture.md", import.meta.url), "utf8");
  const rows = manual
    .split("## The page")[1]
    .split("\n## ")[0]
    .match(/^\| `\w+\/`[^|]*/gm);
  const rowOf = (folder: string) => rows.findIndex((row) => row.includes(`\`${folder}/\``));
  const root = new URL("../../src/", import.meta.url);
  const files = readdirSync(root, { recursive: true }).filter((name) => /\/.*\.tsx?$/.test(name));
  expect(files.filter((file) => rowOf(file.split("/")[0]) < 0)).toEqual([]);
  const upward = files.flatMap((file) => {
    const own = file.split("/")[0];
    const paths = readFileSync(new URL(file, root), "utf8").match(/(?<=")\.\.\/[^"]+\.\w+(?=")/g) ?? [];
    const used = paths.map(
      (path) => new URL(path, new URL(file, root)).href.slice(root.href.length).split("/")[0],
    );
    return used
      .filter((folder) => folder !== own && rowOf(folder) <= rowOf(own))
      .map((folder) => `${file} uses ${folder}`);
  });
  expect(upward).toEqual([]);
});
