// Prints the table of docs/playground.md. It measures and asserts nothing about time.
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { gzipSync } from "node:zlib";
import { test } from "@playwright/test";
import { GALLERY } from "../src/gallery/examples.ts";
import { editor, open, plot, settled } from "../tests/page/fixtures.ts";

/** Those that open on the formula's own plot. */
const EXAMPLES = GALLERY.flatMap(([, examples]) => examples).filter(({ keys }) => !keys?.show && !keys?.tab);
/** Sets in space, each with its link keys. */
const TURNED = [
  ["2,197 points in two layers", "x + y + z != 0 (mod 3)", { dim: "3", box: "0,0,0,6.5" }],
  [
    "a hollow solid and its shadow",
    "theory real; |x| + |y| + |z| <= 3 except |x| + |y| + |z| <= 1",
    { dim: "3", fix: "z:*" },
  ],
] as const;
const KEYSTROKES = 7;
const PAN_FRAMES = 60;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const isRest = (file: string) => file.includes("engine-rest");
const kilobytes = (files: string[]) =>
  Math.round(files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length, 0) / 1000);

/** From the key going down to the end of drawing the plot of the new text. */
async function keystroke(page): Promise<number> {
  await page.evaluate(() => {
    window.timing = new Promise((done) => {
      const time = ({ timeStamp }) => {
        const drawn = ({ target }) => {
          if (target.classList.contains("stale")) return;
          removeEventListener("plotted", drawn);
          done(performance.now() - timeStamp);
        };
        addEventListener("plotted", drawn);
      };
      addEventListener("keydown", time, { once: true, capture: true });
    });
  });
  await page.keyboard.press("Space");
  return page.evaluate(() => window.timing);
}

/** Drags the plot in a circle, one move to a frame, and counts the frames in which it was redrawn. */
async function panning(page): Promise<number> {
  // In space the drag is by pointer events, and only a real press has a pointer to capture.
  const inSpace = (await page.locator(".plot").getAttribute("data-form")) === "space";
  if (inSpace)
    await plot(page)
      .hover()
      .then(() => page.mouse.down());
  const rate = await plot(page).evaluate(async (canvas, frames) => {
    const { x, y, width, height } = canvas.getBoundingClientRect();
    const mouse = (type, turn) => {
      const [clientX, clientY] = [
        x + width / 2 + 150 * Math.cos(turn),
        y + height / 2 + 150 * Math.sin(turn),
      ];
      const at = { clientX, clientY, bubbles: true, view: window, buttons: 1, pointerId: 1 };
      canvas.dispatchEvent(new MouseEvent(type, at));
      if (type === "mousemove") canvas.dispatchEvent(new PointerEvent("pointermove", at));
    };
    // Between frames, as a real event comes.
    const nextFrame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const redraws = [];
    const count = () => redraws.push(document.timeline.currentTime);
    mouse("mousedown", 0);
    canvas.addEventListener("plotted", count);
    for (let frame = 1; frame <= frames; frame++) {
      mouse("mousemove", (2 * Math.PI * frame) / frames);
      await nextFrame();
    }
    canvas.removeEventListener("plotted", count);
    mouse("mouseup", 0);
    return (1000 * (redraws.length - 1)) / (redraws.at(-1) - redraws[0]);
  }, PAN_FRAMES);
  if (inSpace) await page.mouse.up();
  return rate;
}

/** Moves the first slider to and fro, one step to a frame, and counts the new pictures that are drawn. */
function sliding(page): Promise<number> {
  return page
    .locator(".sliders input")
    .first()
    .evaluate(async (input, frames) => {
      const nextFrame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      const scenes = new Set();
      const count = ({ detail }) => scenes.add(detail);
      addEventListener("plotted", count);
      const start = performance.now();
      for (let frame = 0, way = 1; frame < frames; frame++) {
        if (input.value === input.max || input.value === input.min) way = input.value === input.max ? -1 : 1;
        input.valueAsNumber += way;
        input.dispatchEvent(new Event("input"));
        await nextFrame();
      }
      removeEventListener("plotted", count);
      input.dispatchEvent(new Event("change"));
      return (1000 * scenes.size) / (performance.now() - start);
    }, PAN_FRAMES);
}

test("the page's figures", async ({ page, browser, baseURL }) => {
  const files = new Set<string>();
  page.context().on("request", (request) => files.add(request.url().slice(baseURL.length) || "index.html"));
  await page.goto("./");
  await plot(page).waitFor();
  await settled(page);
  await page.evaluate(() => document.fonts.ready);
  const fetched = [...files];

  const [latencies, rates, slides] = [[], [], []];
  for (const { title, source, keys } of EXAMPLES) {
    await open(page, source, keys);
    await editor(page).press("ControlOrMeta+End");
    const times = [];
    for (let press = 0; press < KEYSTROKES; press++) {
      await page.waitForTimeout(60);
      times.push(await keystroke(page));
    }
    latencies.push({ title, value: median(times) });
    if ((await page.locator(".plot").getAttribute("data-form")) !== "cube")
      rates.push({ title, value: await panning(page) });
    if ((await page.locator(".sliders").count()) > 0) slides.push({ title, value: await sliding(page) });
  }

  const summary = (results, unit, worstFirst) => {
    const [worst] = results.toSorted((a, b) => worstFirst * (a.value - b.value));
    return `${median(results.map(({ value }) => value)).toFixed(0)} ${unit} | ${worst.value.toFixed(0)} ${unit} (${worst.title})`;
  };
  console.log(`
| what | median | worst example |
| --- | --- | --- |
| keystroke to redrawn plot | ${summary(latencies, "ms", -1)} |
| panning | ${summary(rates, "frames/s", 1)} |
| sliding | ${summary(slides, "frames/s", 1)} |
| fetched for the first answer, gzipped | ${kilobytes(fetched.filter((name) => !isRest(name)))} kB | |
| the rest of the engine, gzipped | ${kilobytes(fetched.filter(isRest))} kB | |

Headless Chromium ${browser.version().split(".")[0]}, 1280 × 800, on ${cpus().length} cores of ${cpus()[0].model}.`);
});

test("turning in space", async ({ page }) => {
  console.log("\n| turning | measured |\n| --- | --- |");
  for (const [name, source, keys] of TURNED) {
    await open(page, source, keys);
    const rates = [await panning(page), await panning(page), await panning(page)];
    console.log(`| ${name} | ${median(rates).toFixed(0)} frames/s |`);
  }
});
