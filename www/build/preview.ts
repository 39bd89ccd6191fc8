import type { Plugin } from "vite";

/**
 * Names the picture that chats show beside a link. Most of them need its whole address, which the build
 * knows only from `DIFFNF_SITE`.
 */
export function previewCard(): Plugin {
  const site = process.env.DIFFNF_SITE?.replace(/\/*$/, "/") ?? "";
  return {
    name: "preview-card",
    transformIndexHtml: {
      order: "post",
      handler: () => [
        { tag: "meta", attrs: { property: "og:image", content: `${site}preview.png` }, injectTo: "head" },
      ],
    },
  };
}
