// Prints the table of cold links in docs/playground.md. It measures, and asserts nothing about time.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { cpus } from "node:os";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { test } from "@playwright/test";

const LINKS = {
  "a formula": "#v=1&f=exists%20k.%20x+y=3k",
  "a step": "#v=1&f=forall%20y.%20x!=3y&tab=steps&step=4",
  "a lesson": "#v=1&tab=lessons&lesson=shadows",
};
const RUNS = 5;
const NETWORK = { offline: false, latency: 40, downloadThroughput: 10e6 / 8, uploadThroughput: 10e6 / 8 };
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Serves the built site gzipped, as static hosts do. */
function host() {
  const names = readdirSync("dist", { recursive: true }).filter((name) => extname(name));
  const files = new Map(names.map((name) => [`/${name}`, gzipSync(readFileSync(`dist/${name}`))]));
  return createServer(({ url }, response) => {
    const name = url === "/" ? "/index.html" : url;
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    const headers = { "content-type": type, "content-encoding": "gzip", "cache-control": "max-age=600" };
    response.writeHead(files.has(name) ? 200 : 404, headers).end(files.get(name));
  }).listen(0, "localhost");
}

/** From the start of navigation to the end of drawing the first plot, with nothing in any cache. */
async function firstPicture(browser, address: string): Promise<number> {
  const context = await browser.newContext({
    viewport: { width: 390, height: 844 },
    serviceWorkers: "block",
  });
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", NETWORK);
  await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.addInitScript(() => {
    window.drawn = new Promise((done) => addEventListener("plotted", () => done(performance.now())));
  });
  await page.goto(address, { waitUntil: "commit" });
  const time = await page.evaluate(() => window.drawn);
  await context.close();
  return time;
}

test("from a cold link to the first picture", async ({ browser }) => {
  const server = host();
  await new Promise((listening) => server.once("listening", listening));
  const rows = [];
  for (const [what, link] of Object.entries(LINKS)) {
    const times = [];
    for (let run = 0; run < RUNS; run++)
      times.push(await firstPicture(browser, `http://localhost:${server.address().port}/${link}`));
    const seconds = times.toSorted((a, b) => a - b).map((time) => `${(time / 1000).toFixed(1)} s`);
    rows.push(`| ${what} | ${seconds[Math.floor(RUNS / 2)]} | ${seconds.at(-1)} |`);
  }
  server.close();
  console.log(`
| a link to | median | slowest |
| --- | --- | --- |
${rows.join("\n")}

Headless Chromium ${browser.version().split(".")[0]}, 390 × 844, on ${cpus().length} cores of ${cpus()[0].model}.`);
});
