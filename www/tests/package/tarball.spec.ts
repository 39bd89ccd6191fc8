// The npm tarball, installed outside the checkout and used as the README says.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "@playwright/test";
import { build, createServer, preview } from "vite";

const PROGRAM = `import init, { solve } from "diffnf";
await init();
const { text } = solve("exists k. x = 3k + 1");`;
const ANSWER = "x ≡ 1 (mod 3)";
const IN_A_PAGE = `<meta charset="utf-8"><script type="module">${PROGRAM}\ndocument.body.textContent = text;</script>`;

let root: string;
const run = (command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd: root, encoding: "utf8", stdio: "pipe" }).trim();
const write = (name: string, content: string) => writeFileSync(join(root, name), content);

function typeErrors(file: string): string {
  const flags = "--strict --noEmit --allowImportingTsExtensions --module nodenext --target es2022".split(" ");
  const { status, stdout } = spawnSync(resolve("node_modules/.bin/tsc"), [...flags, file], { cwd: root });
  return status === 0 ? "" : `tsc failed: ${stdout}`;
}

test.beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), "diffnf-user-"));
  write("package.json", '{ "private": true, "type": "module" }');
  run("npm", "install", "--offline", "--no-audit", `./${run("npm", "pack", "--silent", resolve("../pkg"))}`);
});

test.afterAll(() => rmSync(root, { recursive: true }));

test("works in Node", () => {
  write("main.js", `${PROGRAM}\nconsole.log(text);`);
  expect(run("node", "main.js")).toBe(ANSWER);
});

test("carries the licences of the crates in the module", () => {
  const notices = readFileSync(join(root, "node_modules/diffnf/THIRD-PARTY-NOTICES.txt"), "utf8");
  // The module's messages for a panic name source files, and so some of the crates that it holds.
  const module = readFileSync(join(root, "node_modules/diffnf/diffnf_bg.wasm"), "latin1");
  const named = [...module.matchAll(/\.cargo\/registry\/src\/[^/]+\/([\w-]+)-(\d[\d.]+)\//g)];
  const crates = new Set(named.map(([, name, version]) => `${name} ${version}`));
  for (const title of [...crates, "The Rust standard library"]) expect(notices).toContain(`\n${title}\n`);
  for (const name of ["num-bigint", "talc"]) expect(notices).toMatch(new RegExp(`^${name} [\\d.]+$`, "m"));
  expect(notices).toContain("Permission is hereby granted");
  expect(notices).not.toContain("clap");
});

test("has types that tell an answer from an error", () => {
  write(
    "main.ts",
    `import { compare, decide, explain, parse, solve } from "diffnf";
    const result = solve("x = 1", { theory: "int", timeout: 1 });
    export const said: string | undefined = result.ok ? result.model?.x : result.errors[0].message;
    export const others = [parse(""), explain(""), decide(""), compare("", "")].map(({ ok }): boolean => ok);
    // @ts-expect-error Only an answer has layers.
    result.layers;
    // @ts-expect-error There is no such theory.
    solve("x = 1", { theory: "complex" });`,
  );
  expect(typeErrors("main.ts")).toBe("");
});

test("keeps the released functions and types", () => {
  cpSync("tests/package/release", root, { recursive: true });
  expect(typeErrors("program.ts")).toBe("");
  write(
    "bytes.js",
    `import { readFileSync } from "node:fs";
    import { decide, initSync } from "diffnf";
    initSync({ module: readFileSync(new URL(import.meta.resolve("diffnf/diffnf_bg.wasm"))) });
    console.log(decide("2x = 1", { theory: "real", timeout: 0, maxWork: 1e6, maxMemory: 10 }).model.x);`,
  );
  expect(run("node", "bytes.js")).toBe("1/2");
});

test("works in a plain page", async ({ page }) => {
  const map =
    '<script type="importmap">{ "imports": { "diffnf": "./node_modules/diffnf/diffnf.js" } }</script>';
  write("plain.html", map + IN_A_PAGE);
  await page.route("**/static/**", (route) =>
    route.fulfill({ path: join(root, route.request().url().split("/static/")[1]) }),
  );
  await page.goto("./static/plain.html");
  await expect(page.locator("body")).toHaveText(ANSWER);
});

test("works in a Vite project, served and built", async ({ page }) => {
  write("index.html", IN_A_PAGE);
  const config = {
    root,
    configFile: false,
    logLevel: "error",
    server: { port: 0 },
    preview: { port: 0 },
  } as const;
  await build(config);
  for (const start of [async () => (await createServer(config)).listen(), () => preview(config)]) {
    const server = await start();
    try {
      await page.goto(server.resolvedUrls.local[0]);
      await expect(page.locator("body")).toHaveText(ANSWER);
    } finally {
      await server.close();
    }
  }
});
