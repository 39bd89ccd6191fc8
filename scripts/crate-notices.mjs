// The licences of the Rust crates that are linked into the WebAssembly module.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const TARGET = "wasm32-unknown-unknown";
const LICENCE_FILE = /^(licen[cs]e|unlicense|copying|copyright|notice)/i;
const RULE = "=".repeat(80);

/** @param {string} command */
function cargo(command) {
  const words = `${command} --quiet --locked --no-default-features --features wasm`.split(" ");
  return execFileSync("cargo", words, { cwd: ROOT, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** Macros and build scripts run in the compiler, so they and their dependencies are left out. */
function linkedCrates() {
  const tree = cargo(`tree --target ${TARGET} --edges normal,no-proc-macro --prefix none`);
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const { packages } = JSON.parse(cargo(`metadata --format-version 1 --filter-platform ${TARGET}`));
  return packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`));
}

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n").trimEnd();

function crateNotice({ name, version, license, manifest_path }) {
  const folder = dirname(manifest_path);
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && LICENCE_FILE.test(file.name),
  );
  if (files.length === 0) throw new Error(`the crate ${name} ${version} has no licence file`);
  return { title: `${name} ${version}`, license, texts: files.map((file) => read(join(folder, file.name))) };
}

/** With hashbrown, which is its hash table. Not every toolchain ships the text, whose terms are those of our own. */
function standardLibraryNotice() {
  const holders = "Copyright (c) The Rust Project Developers\nCopyright (c) 2016 Amanieu d'Antras";
  const mit = read(join(ROOT, "LICENSE-MIT")).replace(/^Copyright .*$/m, holders);
  return { title: "The Rust standard library", license: "MIT OR Apache-2.0", texts: [mit] };
}

/** A list of the crates, and then each text once, under the crates that have it. */
export function crateNotices() {
  const notices = [standardLibraryNotice(), ...linkedCrates().map(crateNotice)];
  const holders = new Map();
  for (const { title, texts } of notices)
    for (const text of texts) holders.set(text, [...(holders.get(text) ?? []), title]);
  const list = notices.map(({ title, license }) => `${title}: ${license}`).join("\n");
  const sections = [...holders].map(([text, titles]) => [RULE, ...titles, RULE, "", text].join("\n"));
  return `diffnf's WebAssembly module contains code from these Rust libraries.\n\n${[list, ...sections].join("\n\n")}\n`;
}
