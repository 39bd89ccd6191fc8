// What a page's formula comes to, for the screen and for paper.
import type { Explanation, Failure, Lead, LedSolution, Options, Solution, Step, Theory } from "diffnf";
import type { Layerwise, PlotSet } from "../engine/types.ts";
import type { WorkerQueue } from "../engine/workerQueue.ts";
import { marksOf, openingOf, type Tabulated, tabulate, withSliders } from "../parameters/tabulated.ts";
import { bestPoint, marksOfLead } from "../plot/marks.ts";
import { type SpaceProps, startsWithExists } from "../plot/space/PlaneOrSpace.tsx";
import { count } from "../ui/text.ts";
import {
  alone,
  type Figure,
  type Figures,
  figureOf,
  partFigures,
  shadowFigures,
} from "../working/figures.ts";
import { layerwiseFigures, takeLayerwise } from "../working/layerwise.ts";
import type { Formula } from "./format.ts";

/** A sheet may come from anyone, and has no Stop button. */
export const LIMITS = { timeout: 20, maxMemory: 150 };

export interface Worked {
  ok: true;
  solution: Solution;
  figures: Figures;
  /** The number of the last step, which the cards show. */
  last: number;
  /** The step that the page is about, if it is about one, among all steps. */
  about?: { step: Step; steps: Step[] };
  /** That step, if it is an ∃ and the page takes it layer by layer. */
  layerwise?: Layerwise;
  /** What else a picture in space needs, if the page asks for one and has a set to draw. */
  inSpace?: Pick<SpaceProps, "atoms" | "quantified">;
  /** Its question, if the picture has sliders for the parameters of that. */
  tabulated?: Tabulated;
}

function solutionFigure(set: Solution & PlotSet, title: string): Figure {
  return { title, set, step: 0, start: set.model };
}

/** A page on shadows is about the innermost ∃, and any other about the last step. */
function fromSteps(explanation: Explanation, show: Formula["show"]): Worked {
  const { steps } = explanation;
  const last = steps.length - 1;
  const isOnShadows = show === "shadow" || show === "fibres" || show === "projections";
  const cast = isOnShadows ? steps.findIndex(({ projection }) => projection) : -1;
  const step = steps[cast < 0 ? last : cast] as Step;
  const question = step.questions.find(({ rounds }) => (rounds[0]?.parts.length ?? 0) > 1);
  const figures =
    cast >= 0
      ? shadowFigures(explanation, cast)
      : show === "covering" && question && !step.projection
        ? partFigures(explanation, last, question)
        : alone(figureOf(explanation, last, "Solutions"));
  return { ok: true, solution: explanation, figures, last, about: { step, steps } };
}

/** With its two sides, and a slider for each other variable. */
async function asMap(
  queue: WorkerQueue,
  { solution, map, parameters }: LedSolution,
  question: { source: string; options: Options },
): Promise<Solution & PlotSet> {
  const of = { ...question, ofFailures: false };
  return withSliders(
    { ...solution, map },
    parameters.length > 0 ? await tabulate(queue, { of, parameters }) : null,
  );
}

type Source = Pick<Formula, "source" | "theory" | "show" | "space">;

const WITHOUT_STEPS: Formula["show"][] = [undefined, "cost", "cells", "forms", "chart"];

async function layersOf(
  queue: WorkerQueue,
  { source, theory, show, space }: Source,
): Promise<Worked | Failure> {
  const options = { theory, ...LIMITS };
  if (!WITHOUT_STEPS.includes(show)) {
    const explanation = await queue.call("explain", source, options);
    if (!explanation.ok) return explanation;
    const worked = fromSteps(explanation, show);
    if (show !== "projections" || !worked.about?.step.projection) return worked;
    const at = explanation.steps.indexOf(worked.about.step);
    const layerwise = await takeLayerwise(queue, { source, at, options });
    return { ...worked, layerwise, figures: layerwiseFigures(explanation, at, layerwise) };
  }
  // Only this call gives the typed atoms, and the two sides of a map.
  const led =
    (space || source.includes("->")) && !show ? await queue.call("solveWithLead", source, options) : null;
  const solution = led?.ok ? led.solution : (led ?? (await queue.call("solve", source, options)));
  if (!solution.ok) return solution;
  const body = solution.variables.length === 0 ? await queue.call("body", source, options) : null;
  const figure =
    body && "solution" in body
      ? solutionFigure(body.solution, "The body of the sentence")
      : solutionFigure(
          led?.ok && led.map ? await asMap(queue, led, { source, options }) : solution,
          "Solutions",
        );
  const worked: Worked = {
    ok: true,
    solution,
    figures: alone({ ...figure, byCell: show === "cells" }),
    last: 0,
  };
  if (!space || !led?.ok || figure.set.variables.length === 0) return worked;
  const parsed = await queue.call("parse", source, options);
  const quantified = !body && parsed.ok && startsWithExists(parsed) ? { source, options } : undefined;
  return { ...worked, inSpace: { atoms: led.atoms, quantified } };
}

/** The answer to a page's question. */
export interface Said {
  lead: Lead;
  theory: Theory;
  /** If it has parameters. */
  tabulated?: Tabulated | null;
}

/** Null if the text is only a formula. */
async function answerTo(queue: WorkerQueue, { source, theory }: Source): Promise<Said | Failure | null> {
  const parsed = await queue.call("parse", source, { theory, ...LIMITS });
  if (!parsed.ok || !parsed.question) return null;
  const lead = await queue.call("lead", source, { theory, ...LIMITS });
  if (!lead.ok) return lead;
  const of = { source, options: { theory, ...LIMITS }, ofFailures: false };
  return {
    lead,
    theory: parsed.theory,
    tabulated: lead.form === "formula" ? await tabulate(queue, { of }) : null,
  };
}

/** A question may be answered although its layers are too large. */
export async function workOut(
  queue: WorkerQueue,
  page: Source,
): Promise<(Worked | Failure) & { said?: Said }> {
  const worked = await layersOf(queue, page);
  const said = await answerTo(queue, page);
  if (!said || "errors" in said) return said ?? worked;
  if (!worked.ok || worked.about) return { ...worked, said };
  const { main } = worked.figures;
  const { tabulated } = said;
  if (tabulated) {
    const opening = openingOf(tabulated);
    const figure = {
      ...main,
      set: withSliders(main.set, tabulated),
      marks: marksOf(tabulated, opening),
      start: opening.at,
    };
    return { ...worked, figures: alone(figure), said, tabulated };
  }
  const marked = { ...main, marks: marksOfLead(said.lead), start: bestPoint(said.lead) ?? main.start };
  return { ...worked, figures: alone(marked), said };
}

export function costOf({ layers, negations }: Solution): string {
  const cells = layers.reduce((sum, layer) => sum + layer.cells.length, 0);
  return [count(negations, "negation"), count(layers.length, "layer"), count(cells, "cell")].join(" · ");
}

export const truthOf = ({ verdict }: Solution): string => `The sentence is ${verdict === "valid"}.`;
