import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Plugin } from "vite";
import { opened, split } from "../src/engine/splice.ts";
import { functionsRun } from "./coverage.ts";
import { rehearse } from "./rehearsal.ts";

const ID = "virtual:engine";
/** In bytes. All functions up to this size add a hundredth to the starter, and save many a wait for the rest. */
const SMALL_FUNCTION = 100;

/** Splits the package's module into the two files of `src/engine/module.ts`, and gives their addresses. */
export function engineInTwo(pkg: string): Plugin {
  return {
    name: "engine-in-two",
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    async load(id) {
      if (id !== `\0${ID}`) return null;
      // The whole module will do for either part.
      if (this.environment.mode === "dev")
        return `export { default as starterUrl, default as restUrl } from "diffnf/diffnf_bg.wasm?url";`;
      const whole = new Uint8Array(readFileSync(`${pkg}/diffnf_bg.wasm`));
      const engine = await import(pathToFileURL(`${pkg}/diffnf.js`).href);
      const kept = functionsRun(engine, whole, () => rehearse(engine));
      for (const [at, body] of opened(whole).bodies.entries())
        if (body.length <= SMALL_FUNCTION) kept.add(at);
      const lines = Object.entries(split(whole, kept)).map(([part, source]) => {
        const file = this.emitFile({ type: "asset", name: `engine-${part}.wasm`, source });
        return `export const ${part}Url = import.meta.ROLLUP_FILE_URL_${file};`;
      });
      return lines.join("\n");
    },
  };
}

/** The bindings name the package's module as their default, which would put it in the site a second time. */
export const withoutOwnModule: Plugin = {
  name: "without-own-module",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith("/diffnf.js")
      ? code.replace("new URL('diffnf_bg", "new URL(/* @vite-ignore */ 'diffnf_bg")
      : null,
};
