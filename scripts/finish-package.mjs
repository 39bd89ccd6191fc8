// Makes wasm-pack's output work as it stands in Node too, where `fetch` cannot read a file, and adds the
// notices of what it bundles.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crateNotices } from "./crate-notices.mjs";

const NOTICES = "THIRD-PARTY-NOTICES.txt";
const folder = process.argv[2];

/** @param {string} name @param {(text: string) => string} change */
function edit(name, change) {
  const path = join(folder, name);
  writeFileSync(path, change(readFileSync(path, "utf8")));
}

const DEFAULT_LOCATION = "module_or_path = new URL('diffnf_bg.wasm', import.meta.url);";
// The module's name is in a variable so that bundlers for the browser leave the import alone.
const READ_IN_NODE = `
        if (module_or_path.protocol === 'file:' && globalThis.process?.versions?.node) {
            const files = 'node:fs/promises';
            const { readFile } = await import(/* @vite-ignore */ /* webpackIgnore: true */ files);
            module_or_path = await readFile(module_or_path);
        }`;

edit("diffnf.js", (glue) => {
  if (!glue.includes(DEFAULT_LOCATION)) throw new Error("wasm-bindgen's loader has changed its form");
  return glue.replace(DEFAULT_LOCATION, DEFAULT_LOCATION + READ_IN_NODE);
});

// TypeScript knows `Symbol.dispose` only with a library that most projects do not turn on.
edit("diffnf.d.ts", (types) => types.replace(/^.*\[Symbol\.dispose\].*\n/gm, ""));

writeFileSync(join(folder, NOTICES), crateNotices());

edit("package.json", (text) => {
  const manifest = JSON.parse(text);
  manifest.files.push("LICENSE-APACHE", "LICENSE-MIT", NOTICES);
  manifest.engines = { node: ">=20" };
  manifest.exports = {
    ".": { types: "./diffnf.d.ts", default: "./diffnf.js" },
    "./diffnf_bg.wasm": "./diffnf_bg.wasm",
    "./package.json": "./package.json",
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
});
