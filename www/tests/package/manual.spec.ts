// The JavaScript and JSON of docs/interfaces.md, run against the built package.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";

const manual = readFileSync("../docs/interfaces.md", "utf8");
const entry = JSON.stringify(pathToFileURL(resolve("../pkg/diffnf.js")));
const run = (program: string) =>
  execFileSync("node", ["--input-type=module"], {
    input: program.replace('"diffnf"', entry),
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0" },
  });

test("the manual's program prints what its comments say", () => {
  const [, program] = /```js\n(.*?)```/s.exec(manual);
  const promised = Array.from(program.matchAll(/; \/\/ (.*)/g), ([, printed]) => printed);
  expect(run(program).trim().split("\n")).toEqual(promised);
});

test("the manual's results are what the calls return", () => {
  const examples = [...manual.matchAll(/`(\w+)\("([^\n]*)"\)` gives:\n\n```json\n(.*?)```/gs)];
  expect(examples.length).toBeGreaterThan(1);
  for (const [, call, source, result] of examples) {
    const program = `import init, { ${call} } from "diffnf"; await init();
      console.log(JSON.stringify(${call}(${JSON.stringify(source)})));`;
    expect(JSON.parse(run(program))).toEqual(JSON.parse(result));
  }
});
