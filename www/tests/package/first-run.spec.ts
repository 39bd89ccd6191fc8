// The scripts of a first build, with stand-ins for the compilers and a folder for the makers' releases.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { parse } from "smol-toml";

const TOOLS = parse(readFileSync("../wasm-pack.toml", "utf8")).tools as Record<string, string>;

let home: string;

function program(path: string, body: string): void {
  mkdirSync(dirname(join(home, path)), { recursive: true });
  writeFileSync(join(home, path), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
}

const useRust = (version: string) =>
  program("bin/rustc", `[ "$1" = --version ] && echo "rustc ${version} (0 0)" || echo "$HOME/sysroot"`);

function record(path: string): void {
  const checksum = createHash("sha256")
    .update(readFileSync(join(home, path)))
    .digest("hex");
  appendFileSync(join(home, "checksums"), `${checksum}  ${basename(path)}\n`);
}

/** Puts a tool's archive where its makers would, and records it, with a binary that says it is `version`. */
function publish(tool: string, tag: string, version: string): string {
  const name = `${tool}-${tag}-x86_64-unknown-linux-musl`;
  const folder = `releases/${tool}/releases/download/${tag}`;
  program(`${folder}/${name}/${tool}`, `echo "${tool} ${version}"`);
  execFileSync("tar", ["-czf", `${name}.tar.gz`, name], { cwd: join(home, folder) });
  record(`${folder}/${name}.tar.gz`);
  return join(home, folder, `${name}.tar.gz`);
}

function run(command: string, ...args: string[]) {
  const env = {
    HOME: home,
    PATH: `${home}/bin:${dirname(process.execPath)}:/usr/bin:/bin`,
    DIFFNF_CHECKSUMS: join(home, "checksums"),
    DIFFNF_RELEASES: pathToFileURL(join(home, "releases")).href,
  };
  return spawnSync(command, args, { cwd: resolve(".."), env, encoding: "utf8" });
}

const crateOf = (name: string, version: string) => `.cargo/registry/cache/index/${name}-${version}.crate`;
const CRATES = [crateOf("wasm-pack", TOOLS["wasm-pack"]), crateOf("wasm-bindgen-cli", TOOLS["wasm-bindgen"])];
const LOG_CALL = '[ "$1" = info ] || echo "$@" >>"$HOME/cargo.log"';

const cargoCalls = () => (existsSync(`${home}/cargo.log`) ? readFileSync(`${home}/cargo.log`, "utf8") : "");

test.beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), "diffnf home "));
  mkdirSync(join(home, "sysroot/lib/rustlib/wasm32-unknown-unknown/lib"), { recursive: true });
  program("bin/cargo", LOG_CALL);
  for (const crate of CRATES) {
    program(crate, crate);
    record(crate);
  }
  program("bin/uname", '[ "$1" = -s ] && echo Linux || echo x86_64');
  for (const idle of ["npm", "cc", "wasm-pack", "wasm-bindgen"]) program(`bin/${idle}`, "");
  useRust("1.88.0");
});

test.afterEach(() => rmSync(home, { recursive: true }));

test("the least versions of Rust and Node pass, and those before them do not", () => {
  for (const [rust, node, status] of [
    ["1.88.0", "20.19.0", 0],
    ["1.100.0-nightly", "22.12.0", 0],
    ["1.88.0", "24.0.0", 0],
    ["1.87.1", "20.19.0", 1],
    ["1.9.0", "20.19.0", 1],
    ["1.88.0", "20.18.3", 1],
    ["1.88.0", "21.7.0", 1],
    ["1.88.0", "22.11.0", 1],
  ] as const) {
    useRust(rust);
    program("bin/node", `echo v${node}`);
    expect(run("scripts/requirements", "rust", "node").status, `${rust} ${node}`).toBe(status);
  }
});

test("make names everything that is too old before it builds anything", () => {
  useRust("1.80.0");
  program("bin/node", "echo v20.18.0");
  for (const target of ["run", "test"]) {
    const { status, stderr } = run("make", target);
    expect(status).not.toBe(0);
    expect(stderr).toMatch(/Rust 1\.88 .* 1\.80\.0.*\n.*Node .*20\.19.* 20\.18\.0/);
  }
  expect(cargoCalls()).toBe("");
});

test("the makers' binaries are used, in a home folder with a space", () => {
  publish("wasm-pack", `v${TOOLS["wasm-pack"]}`, TOOLS["wasm-pack"]);
  publish("wasm-bindgen", TOOLS["wasm-bindgen"], TOOLS["wasm-bindgen"]);
  const folder = run("scripts/wasm-toolchain").stdout.trim();
  expect(folder).toBe(join(home, ".cache/diffnf/wasm-toolchain/bin"));
  for (const tool of ["wasm-pack", "wasm-bindgen"])
    expect(run(join(folder, tool)).stdout).toContain(TOOLS[tool]);
  expect(run("scripts/wasm-toolchain").stderr).toBe("");
  expect(cargoCalls()).toBe("");
});

test("a missing or unfit binary is compiled instead, if Rust is new enough", () => {
  publish("wasm-bindgen", TOOLS["wasm-bindgen"], "0.0.0");
  expect(run("scripts/wasm-toolchain")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("needs Rust 1.91"),
  });
  expect(cargoCalls()).toBe("");
  useRust("1.91.0");
  expect(run("scripts/wasm-toolchain").status).toBe(0);
  expect(cargoCalls()).toMatch(/^install .* wasm-pack --version.*\ninstall .* wasm-bindgen-cli --version/);
});

test("a tool is compiled from its lock file, and without it only where that fails", () => {
  publish("wasm-bindgen", TOOLS["wasm-bindgen"], TOOLS["wasm-bindgen"]);
  useRust("1.91.0");
  const lockedCalls = () =>
    cargoCalls()
      .trim()
      .split("\n")
      .map((call) => call.includes("--locked"));
  expect(run("scripts/wasm-toolchain").status).toBe(0);
  expect(lockedCalls()).toEqual([true]);
  program("bin/cargo", `${LOG_CALL}; case "$*" in *--locked*) exit 101 ;; esac`);
  expect(run("scripts/wasm-toolchain").status).toBe(0);
  expect(lockedCalls()).toEqual([true, true, false]);
});

test("a binary or a crate that is not the recorded one is never used", () => {
  useRust("1.91.0");
  appendFileSync(publish("wasm-pack", `v${TOOLS["wasm-pack"]}`, TOOLS["wasm-pack"]), "\0");
  appendFileSync(join(home, CRATES[0]), "\0");
  const { status, stderr } = run("scripts/wasm-toolchain");
  expect(status).toBe(1);
  expect(stderr).toMatch(/\.tar\.gz does not have the checksum.*\.crate does not have the checksum/s);

  writeFileSync(join(home, "checksums"), "");
  expect(run("scripts/wasm-toolchain")).toMatchObject({
    status: 1,
    stderr: expect.not.stringContaining("Fetching"),
  });
  expect(existsSync(join(home, ".cache/diffnf/wasm-toolchain/bin/wasm-pack"))).toBe(false);
  expect(cargoCalls()).toBe("");
});

test("the pinned tools have their checksums", () => {
  const recorded = readFileSync("../scripts/checksums", "utf8");
  for (const crate of CRATES) expect(recorded).toContain(`  ${basename(crate)}\n`);
});
