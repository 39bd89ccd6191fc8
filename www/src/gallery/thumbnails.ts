// The gallery's pictures are the real plots, solved when the gallery opens and drawn without their words.

import type { Options, Solution, Theory } from "../engine/types.ts";
import type { WorkerQueue } from "../engine/workerQueue.ts";
import { DRAW } from "../plot/compose.ts";
import type { Drawing, Item } from "../plot/drawing.ts";
import { layOut, partsOf } from "../plot/layout.ts";
import { levelsIn, marksOfLead, pointsIn } from "../plot/marks.ts";
import { accepted, figureRequest, loadRequest } from "../plot/plotter.ts";
import type { Renderer } from "../plot/renderer.ts";
import { chooseSlice, integerAxes } from "../plot/slice.ts";
import { isRealSystem } from "../plot/space/PlaneOrSpace.tsx";
import { both, readWindow, viewportOver, viewportRequest, type Window } from "../plot/window.ts";
import type { Palette } from "../ui/theme.ts";
import type { Example } from "./example.ts";

const SIZE = { width: 400, height: 220 };

type Pictured = Pick<Solution, "theory" | "variables" | "sorts" | "layers" | "model">;

function wordless(items: Item[]): Item[] {
  return items.flatMap((item): Item[] => {
    if (item.kind === "text") return [];
    return [item.kind === "clip" ? { ...item, items: wordless(item.items) } : item];
  });
}

/** The solutions, or for a sentence those of its body. */
async function depicted(
  queue: WorkerQueue,
  source: string,
  options: Options,
  whole: Solution,
): Promise<Pictured> {
  const body = whole.variables.length === 0 && (await queue.call("body", source, options));
  return body ? accepted(body).solution : whole;
}

/** The set whose shadow Steps casts first, which says more than the shadow does. */
async function underQuantifier(
  queue: WorkerQueue,
  source: string,
  options: Options,
): Promise<Pictured | null> {
  const { steps, theory } = accepted(await queue.call("explain", source, options));
  const body = steps[steps.find(({ projection }) => projection)?.inputs[0] ?? -1];
  return body ? { ...body, theory } : null;
}

export async function thumbnail(
  queue: WorkerQueue,
  { source, keys }: Example,
  colours: Palette,
): Promise<Drawing> {
  const options = { theory: keys?.theory as Theory | undefined };
  const led = accepted(await queue.call("solveWithLead", source, options));
  const set =
    (keys?.tab === "steps" && (await underQuantifier(queue, source, options))) ||
    (await depicted(queue, source, options, led.solution));
  if (
    keys?.dim === "3" ||
    (isRealSystem(set) && led.parameters.length === 0 && !keys?.fix && !keys?.w && !keys?.tab)
  ) {
    const { firstCamera, firstSight } = await import("../plot/space/still.ts");
    const { drawSpace } = await import("../plot/space/draw.ts");
    const choices = { view: keys?.view, box: keys?.box, turn: keys?.turn };
    const shown = await firstSight(
      queue,
      { set, atoms: led.atoms, quantified: { source, options } },
      choices,
    );
    const drawing =
      shown && drawSpace(shown, { size: SIZE, camera: firstCamera(shown, choices, SIZE, false), colours });
    if (drawing) return { ...drawing, items: wordless(drawing.items) };
  }
  const of = { source, options, ofFailures: false };
  const tabulation =
    led.parameters.length > 0
      ? accepted(await queue.call("tabulation", { of, parameters: led.parameters }))
      : null;
  const roles = { ...set, parameters: tabulation?.parameters, map: led.map };
  const slice = chooseSlice(roles, "", keys?.fix ?? "", tabulation ? null : set.model);
  // Beside a set the lines would only crowd so small a picture.
  const atoms = set.layers.length === 0 ? led.atoms : [];
  const isProgramme = led.asked === "greatest" || led.asked === "least";
  const marks = isProgramme ? marksOfLead(accepted(await queue.call("lead", source, options))) : [];
  accepted(await queue.call("load", loadRequest(set, null, undefined, atoms)));
  const outline = accepted(await queue.call("prepare", figureRequest(slice)));

  const full = (readWindow(keys?.w ?? "") ?? readWindow(outline.fit.join(","))) as Window;
  // A lattice repeats, so a little of it will do.
  const isLattice = set.layers.every(({ cells }) => cells.every(({ kind }) => kind === "lattice"));
  const share = isLattice && outline.form === "plane" && !keys?.projections ? 0.55 : 1;
  const window = { ...full, radius: both((axis) => full.radius[axis].times(share)) };
  const panels =
    outline.form === "line"
      ? layOut(outline, "layers", SIZE)
      : [{ part: null, index: 0, rect: { x: 0, y: 0, ...SIZE } }];
  const viewports = panels.map(({ rect }) => viewportOver(window, rect, outline.form === "line"));
  const seenThrough = viewports.at(-1) as (typeof viewports)[number];
  const byCell = keys?.view === "cells" ? await import("../plot/byCell/index.ts") : null;
  const request = {
    viewport: viewportRequest(seenThrough, 8),
    split: partsOf(outline, "layers"),
    marked: byCell ? outline.cells : [],
    pointed: null,
    chosen: null,
    constraints: { lines: outline.atoms, polygon: outline.atoms, hull: keys?.hull === "1" },
  };
  const scene = accepted(await queue.call("scene", request));

  const renderer: Renderer = {
    outline,
    axes: slice.axes,
    layers: set.layers,
    atoms: { all: atoms, lit: null },
    isInteger: integerAxes(set, slice),
    view: byCell ? "cells" : "layers",
    colours,
    scene,
    seenThrough,
    marks: pointsIn(slice, marks),
    levels: levelsIn(slice, marks),
    probe: null,
  };
  const items = panels.flatMap((panel, at) =>
    (byCell?.DRAW ?? DRAW)[outline.form](renderer, panel, viewports[at] ?? seenThrough),
  );
  return { ...SIZE, paper: colours.paper, description: "", items: wordless(items) };
}
