import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const RULE = `\n\n${"=".repeat(79)}\n\n`;
/** A host may give a text file no encoding, and a browser then goes by this mark. */
const BYTE_ORDER_MARK = "\uFEFF";
/** Its package has only the licence of its code. This is what the font files say of themselves. */
const KATEX_FONTS = `KaTeX's fonts

Copyright (c) 2009-2010, Design Science, Inc. (www.mathjax.org)
Copyright (c) 2014-2018 Khan Academy (www.khanacademy.org),
with Reserved Font Names KaTeX_Main and those of its sister fonts.
They are licensed under the SIL Open Font License, Version 1.1, which is given in full for Inter.`;

const read = (folder: string, name: string): string => readFileSync(join(folder, name), "utf8").trim();

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(read(folder, "package.json"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`The site bundles ${name}, which has no licence file.`);
  return [`${name} ${version}`, ...files.map((file) => read(folder, file))].join("\n\n");
}

/**
 * Writes `notices.txt`: the licences of the site, of the npm packages in it and of the engine's crates.
 * Vite's own `build.license` would leave out the fonts, which only a style sheet names.
 */
export function notices(pkg: string): Plugin {
  return {
    name: "notices",
    generateBundle(_options, bundle) {
      const origins = Object.values(bundle).flatMap((file) =>
        file.type === "chunk" ? file.moduleIds : file.originalFileNames,
      );
      const names = origins.flatMap((path) => path.match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/)?.[0] ?? []);
      const sections = [
        `diffnf is under the MIT licence or the Apache License 2.0, as you choose.\n\n${read(pkg, "LICENSE-MIT")}`,
        ...[...new Set(names)]
          .sort()
          .map((name) => noticeOf(join(this.environment.config.root, "node_modules", name))),
        KATEX_FONTS,
        read(pkg, "THIRD-PARTY-NOTICES.txt"),
      ];
      this.emitFile({
        type: "asset",
        fileName: "notices.txt",
        source: `${BYTE_ORDER_MARK}${sections.join(RULE)}\n`,
      });
    },
  };
}
