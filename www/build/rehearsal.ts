// The calls that lead to a first picture, on the site's own formulas. What they run goes in the starter.
// A call that is missing here costs only time, since the page then waits for the rest of the engine.
import type * as Engine from "diffnf";
import type { Options, Playground, PlotSet, TypedAtom } from "diffnf";
import { GALLERY } from "../src/gallery/examples.ts";
import { LESSONS } from "../src/lessons/course.ts";
import { chooseSlice, fixedIn } from "../src/plot/slice.ts";
import { readWindow, viewportOver, viewportRequest, type Window } from "../src/plot/window.ts";
import { REFERENCE } from "../src/reference/entries.ts";

const PANEL = { x: 0, y: 0, width: 300, height: 200 };

function plot(playground: Playground, set: PlotSet, atoms: TypedAtom[] = []): void {
  const slice = chooseSlice(set, "", "", null);
  if (slice.axes.length === 0) return;
  const constraints = atoms.map(({ constraint }) => constraint);
  playground.load({ set, highlight: set.layers, terms: null, atoms: constraints });
  const outline = playground.prepare({ axes: slice.axes, fixed: fixedIn(slice), image: [], small: false });
  if ("errors" in outline) return;
  const isLine = outline.form === "line";
  playground.scene({
    viewport: viewportRequest(viewportOver(readWindow(outline.fit.join()) as Window, PANEL, isLine), 0),
    split: isLine ? outline.cells : [],
    marked: [],
    pointed: null,
    chosen: null,
    constraints: { lines: outline.atoms, polygon: outline.atoms, hull: false },
  });
}

export function rehearse(engine: typeof Engine): void {
  const playground = new engine.Playground();

  function answer(source: string, theory?: string, withSteps = false): void {
    // Scripts, counts and answers in parameters are left to the rest.
    if (/\(check-sat\)/.test(source)) return;
    const options = { theory, timeout: 20, maxMemory: 150 } as Options;
    const parsed = engine.parse(source, options);
    const question = parsed.ok ? parsed.question : null;
    if (question && (["count", "measure"].includes(question.asked) || question.parameters.length > 0)) return;
    const led = playground.solveWithLead(source, options);
    if (!led.ok) return;
    if (!led.lead) playground.lead(source, options);
    const body = led.solution.variables.length === 0 ? playground.body(source, options) : null;
    plot(playground, body && "solution" in body ? body.solution : led.solution, led.atoms);
    if (!withSteps) return;
    engine.solve(source, options);
    engine.explain(source, options);
  }

  for (const { source, keys } of GALLERY.flatMap(([, examples]) => examples))
    answer(source, keys?.theory, keys?.tab === "steps");
  for (const page of LESSONS.flatMap(({ pages }) => pages))
    if (page.kind === "formula") answer(page.source, page.theory, true);
  for (const [, ...samples] of REFERENCE.flatMap(([, rows]) => rows))
    for (const source of samples) answer(source, undefined, true);
}
