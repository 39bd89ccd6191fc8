// The site as a host serves it: what a chat sees of a link, and how a release reaches a returning visitor.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type Server, type ServerResponse } from "node:http";
import { extname, join } from "node:path";
import type { Page } from "@playwright/test";
import { build } from "vite";
import { offline } from "../../build/offline.ts";
import { previewCard } from "../../build/preview.ts";
import { expect, test } from "./fixtures.ts";

const TYPES = { ".js": "text/javascript", ".html": "text/html" };

/** A site of one page, built with the real one's plugins. */
async function release(root: string, notice: string): Promise<void> {
  mkdirSync(root, { recursive: true });
  cpSync(new URL("../../public", import.meta.url), join(root, "public"), { recursive: true });
  writeFileSync(join(root, "public/notice.txt"), notice);
  writeFileSync(join(root, "index.html"), '<html><head><link rel="icon" href="/icon.svg"></head></html>');
  await build({
    root,
    base: "./",
    configFile: false,
    logLevel: "silent",
    plugins: [previewCard(), offline()],
  });
}

test.use({ serviceWorkers: "allow" });

/** Serves the site that is built in `root`, and visits it. `trouble` may answer a request in the host's place. */
async function visit(page: Page, root: string, trouble = (_: ServerResponse) => false): Promise<Server> {
  const server = createServer(({ url }, response) => {
    if (trouble(response)) return;
    const file = url === "/" ? "index.html" : url;
    const type = TYPES[extname(file)] ?? "text/plain";
    response.writeHead(200, {
      "content-type": type,
      "cache-control": url === "/" ? "no-store" : "max-age=600",
    });
    response.end(readFileSync(join(root, "dist", file)));
  }).listen(0, "localhost");
  await new Promise((listening) => server.once("listening", listening));
  await page.goto(`http://localhost:${server.address().port}/`);
  await page.evaluate(() => navigator.serviceWorker.register("service-worker.js").then(() => {}));
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return server;
}

test("a release that changes only a public file reaches a returning visitor", async ({ page }, {
  outputDir,
}) => {
  await release(outputDir, "old");
  const server = await visit(page, outputDir);
  try {
    const notice = () => page.evaluate(async () => (await fetch("notice.txt")).text());
    expect(await notice()).toBe("old");
    await release(outputDir, "new");
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect.poll(notice).toBe("new");
  } finally {
    server.close();
  }
});

test("a host that fails or stalls gives way to the offline copy", async ({ page }, { outputDir }) => {
  await release(outputDir, "");
  let trouble: ((response: ServerResponse) => unknown) | null = null;
  const server = await visit(page, outputDir, (response) => Boolean(trouble?.(response)));
  const troubles: (typeof trouble)[] = [
    (response) => response.writeHead(503).end("Unavailable"),
    () => "never answered",
    (response) => response.writeHead(200, { "content-type": "text/html" }).write("<html>") || true,
  ];
  try {
    for (trouble of troubles) {
      await page.reload();
      await expect(page.locator('link[rel="icon"]')).toHaveCount(1);
    }
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

test("a link has a preview card, at the site's own address if the build is told it", async ({ page }, {
  outputDir,
}) => {
  await page.goto("./");
  const property = (name: string) => page.locator(`meta[property="og:${name}"]`).getAttribute("content");
  expect(await property("title")).toContain("diffnf");
  const picture = await page.request.get(await property("image"));
  expect((await picture.body()).subarray(1, 4).toString()).toBe("PNG");

  process.env.DIFFNF_SITE = "https://example.org/logic";
  await release(outputDir, "").finally(() => delete process.env.DIFFNF_SITE);
  const html = readFileSync(join(outputDir, "dist/index.html"), "utf8");
  expect(html).toContain('content="https://example.org/logic/preview.png"');
});
