import type { Plugin } from "vite";

/** Starts the engine's download with the page's, so that it goes on while the scripts are compiled and run. */
export function preloadEngine(): Plugin {
  return {
    name: "preload-engine",
    transformIndexHtml(_html, { bundle = {} }) {
      const engines = Object.keys(bundle).filter((name) => name.endsWith(".wasm"));
      return engines.map((name) => ({
        tag: "link",
        attrs: { rel: "preload", as: "fetch", crossorigin: true, fetchpriority: "low", href: `./${name}` },
        injectTo: "head",
      }));
    },
  };
}
