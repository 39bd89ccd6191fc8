import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

/** Only other sites fetch it, to show beside a link. */
const NOT_KEPT = ["index.html", "preview.png"];

function publicFiles(folder: string): [string, Uint8Array][] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [name.replaceAll("\\", "/"), readFileSync(join(folder, name))]);
}

/**
 * Writes the service worker, with the list of this build's files in front of it. A browser takes a new
 * copy of the site only when the worker's text changes, so its version depends on every byte of every file.
 */
export function offline(): Plugin {
  let publicFolder = "";
  return {
    name: "offline",
    enforce: "post",
    configResolved(config) {
      publicFolder = config.publicDir;
    },
    generateBundle(_options, bundle) {
      const contents = new Map<string, string | Uint8Array>(publicFiles(publicFolder));
      for (const [name, file] of Object.entries(bundle))
        contents.set(name, file.type === "chunk" ? file.code : file.source);
      const names = [...contents.keys()].sort();
      const hash = createHash("sha256");
      for (const name of names) hash.update(`${name}\0`).update(contents.get(name) ?? "");
      const files = ["./", ...names.filter((name) => !NOT_KEPT.includes(name))];
      const worker = readFileSync(new URL("service-worker.js", import.meta.url), "utf8");
      const source = `self.BUILD = ${JSON.stringify({ version: hash.digest("hex").slice(0, 12), files })};\n${worker}`;
      this.emitFile({ type: "asset", fileName: "service-worker.js", source });
    },
  };
}
