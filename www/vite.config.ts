import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";
import { engineInTwo, withoutOwnModule } from "./build/engine.ts";
import { notices } from "./build/notices.ts";
import { offline } from "./build/offline.ts";
import { previewCard } from "./build/preview.ts";

const pkg = fileURLToPath(new URL("../pkg", import.meta.url));

/** KaTeX offers each font in three formats; every browser that runs the page reads the smallest. */
const woff2Only: Plugin = {
  name: "woff2-only",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith("katex.min.css") ? code.replace(/,url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, "") : null,
};

export default defineConfig({
  base: "./",
  plugins: [woff2Only, engineInTwo(pkg), previewCard(), notices(pkg), offline()],
  resolve: {
    alias: [
      { find: /^diffnf$/, replacement: `${pkg}/diffnf.js` },
      { find: /^diffnf\//, replacement: `${pkg}/` },
    ],
  },
  server: { fs: { allow: [".", pkg] } },
  worker: { format: "es", plugins: () => [withoutOwnModule] },
  build: {
    target: "es2022",
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
