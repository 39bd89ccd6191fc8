// Which plots show a step. The screen and paper both draw from this.
import type { Explanation, Question, Step, Written } from "diffnf";
import type { ComponentChildren } from "preact";
import type { PlotSet, Point } from "../engine/types.ts";
import { joinList } from "../links/format.ts";
import type { Mark } from "../plot/marks.ts";
import { writeFixed } from "../plot/slice.ts";
import { clip } from "../ui/text.ts";
import { laidOnAxis } from "./cells.ts";
import { type Lit, oneLayer } from "./spotlight.ts";

export interface Figure {
  title: string;
  /** What its last number line is called, if not as the figure is. */
  lineTitle?: string;
  set: PlotSet;
  /** The step whose chain it draws, if it draws one. */
  step?: number;
  formula?: Written;
  /** Where a set of more than two variables is sliced. */
  start: Point | null;
  /** The figure's own choice, as the link keys `axes` and `fix`, where it does not follow the page's. */
  slice?: { axes: string; fixed: string };
  solutionsOnly?: boolean;
  /** Whether each cell has its own mark. */
  byCell?: boolean;
  /** An optimum and its level line. */
  marks?: Mark[];
  /** Stands above its picture in place of the title. */
  caption?: ComponentChildren;
  /** What glows while nothing is pointed at. */
  glow?: Lit | null;
}

export interface Figures {
  /** The figure that a step's details point into. */
  main: Figure;
  /** Number lines that stand directly under it, on its scale. */
  strips: Figure[];
  /** What a connective takes in. */
  inputs: Figure[];
  /** What a quantifier gives, where that is no number line. */
  outputs: Figure[];
  /** The fibres that cast no shadow, which may glow in its place. */
  covered: Lit | null;
  /** For an ∃ taken layer by layer: each layer's projection, and what glows while it is chosen. */
  rows?: { figure: Figure; glow: Lit }[];
}

export function alone(main: Figure): Figures {
  return { main, strips: [], inputs: [], outputs: [], covered: null };
}

const projectedAway = (names: string[]): string => writeFixed(new Map(names.map((name) => [name, null])));

export function figureOf({ theory, steps }: Explanation, at: number, title: string): Figure {
  const step = steps[at] as Step;
  const { variables, propositions, sorts, layers, formula, model: start } = step;
  // Without a point to slice at, any slice might be empty. A projection is not.
  const others =
    start || layers.length === 0 ? [] : variables.filter((name) => !propositions.includes(name)).slice(2);
  const slice = others.length > 0 ? { axes: "", fixed: projectedAway(others) } : undefined;
  return { title, set: { theory, variables, sorts, layers }, step: at, formula, start, slice };
}

/** The step that found a set, given one that may only have laid it out afresh. */
function beforeLayout(steps: Step[], at = -1): number {
  const step = steps[at];
  return step?.rule === "layout" ? (step.inputs[0] as number) : at;
}

/** If the ∃ at this step is the middle of a ∀, the ¬ that ends it, and otherwise −1. All three share a span. */
function endOfForall(steps: Step[], at: number): number {
  const { rule, span, inputs } = steps[at] as Step;
  const isOuterNot = (step?: Step) => step?.rule === "not" && step.span.start === span.start;
  if (rule !== "exists" || !isOuterNot(steps[inputs[0] as number])) return -1;
  return steps.findIndex((step) => isOuterNot(step) && beforeLayout(steps, step.inputs[0]) === at);
}

/** The set under the ∃ at this step, its shadow, and for a ∀ also what lies outside that shadow. */
export function shadowFigures(explanation: Explanation, at: number): Figures {
  const { steps } = explanation;
  const step = steps[at] as Step;
  const input = step.inputs[0] as number;
  const body = steps[input] as Step;
  const { along = [], shadows = [] } = step.projection ?? {};
  const numbers = body.variables.filter((name) => !body.propositions.includes(name));
  const across = numbers.find((name) => !along.includes(name));
  const up = numbers.find((name) => along.includes(name));
  const end = endOfForall(steps, at);
  const names = clip(along.join(", "), 16);

  const onNumberLines = step.variables.length === 1 && across !== undefined && up !== undefined;
  const laid = {
    layers: laidOnAxis(step.layers, step.variables, body.variables, up ?? ""),
    caption: up
      ? `the shadow, laid where ${up} is 0`
      : "the points that differ from a solution only in what is projected away",
  };
  const main = {
    ...figureOf(explanation, input, end < 0 ? "The body" : "Where the body fails"),
    // A slice through further quantified variables would cast only some of the shadow.
    slice: {
      axes: across && up ? joinList([across, up]) : "",
      fixed: across
        ? projectedAway((body.model ? along : numbers).filter((name) => name !== up && name !== across))
        : "",
    },
    glow: step.variables.length > 0 ? laid : null,
  };
  const results = (
    end < 0
      ? [figureOf(explanation, at, "Its shadow")]
      : [
          figureOf(explanation, at, `Its shadow: fails for some ${names}`),
          figureOf(explanation, end, `The answer: holds for every ${names}`),
        ]
  ).map((figure) => ({ ...figure, solutionsOnly: true }));
  const cells = shadows.flatMap(({ covered }) => covered);
  const caption = "covered fibres, which cast the relative universal projection";
  return {
    main,
    strips: onNumberLines ? results : [],
    inputs: [],
    outputs: onNumberLines ? [] : results,
    covered: main.glow && cells.length > 0 ? { layers: oneLayer(cells), caption } : null,
  };
}

/** The parts of a covering question, each apart, since together they may be one solid row. */
export function partFigures(explanation: Explanation, at: number, question: Question): Figures {
  const { set, start } = figureOf(explanation, at, "");
  const cells = question.rounds[0]?.parts.map(({ cell }) => cell) ?? [];
  return alone({
    title: "The parts",
    lineTitle: "Covered by some part",
    set: { ...set, layers: oneLayer(cells) },
    start,
  });
}

export function stepFigures(explanation: Explanation, at: number): Figures {
  const { steps } = explanation;
  const { projection, inputs } = steps[at] as Step;
  if (projection) return shadowFigures(explanation, at);
  const first = beforeLayout(steps, inputs[0]);
  if (first >= 0 && endOfForall(steps, first) === at) {
    // The last step of a ∀ is about the answer's own variables, so only a line beneath can show both.
    const cast = shadowFigures(explanation, first);
    if (cast.strips.length > 0) return cast;
  }
  return {
    ...alone(figureOf(explanation, at, "Result")),
    inputs: [...new Set(inputs)].map((input) => figureOf(explanation, input, `Step ${input + 1}`)),
  };
}
