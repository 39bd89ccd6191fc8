// Setting an exercise, and marking an answer to it.
import type { Comparison, Diagnostic, Failure, Layer, Solution, Theory } from "diffnf";
import type { WorkerQueue } from "../engine/workerQueue.ts";
import { numbersOf } from "../ui/domains.ts";
import { faultsOfForm } from "./form.ts";
import type { Exercise, Form } from "./format.ts";
import { LIMITS } from "./working.ts";

export interface Posed {
  ok: true;
  wanted: Solution;
  /** A right answer in the form required: the author's, the engine's, or its layers spelt out. */
  model: string | null;
}

export async function pose(
  queue: WorkerQueue,
  { source, theory, form = {} }: Pick<Exercise, "source" | "theory" | "form">,
): Promise<Posed | Failure> {
  const own = await queue.call("solve", source, { theory, ...LIMITS });
  // Boxes are sets of integers, and a student may describe one with any atoms of those.
  const inBoxes = own.ok && own.theory === "bounds";
  const wanted = inBoxes ? await queue.call("solve", source, { theory: "int", ...LIMITS }) : own;
  if (!wanted.ok) return wanted;
  const exercise = { source, theory: wanted.theory, variables: wanted.variables, form };
  // What is shown as the solution is first marked as a student's answer would be.
  for (const model of new Set([source, wanted.text, speltOut(wanted.layers)])) {
    const { kind } = await mark(queue, { ...exercise, answer: model });
    if (kind === "right") return { ok: true, wanted, model };
  }
  return { ok: true, wanted, model: null };
}

function speltOut(layers: Layer[]): string {
  const [innermost = "false", ...outer] = layers
    .map(({ cells }) => cells.map(({ text }) => text).join(" ∨ "))
    .reverse();
  return outer.reduce((inner, layer, at) => `${layer} ∖ ${at === 0 ? inner : `(${inner})`}`, innermost);
}

export interface Attempt {
  source: string;
  theory: Theory;
  /** The free variables of `source`. */
  variables: string[];
  form: Form;
  answer: string;
}

export type Marked =
  | { kind: "refused"; failure: Failure }
  | { kind: "other-theory" }
  | { kind: "right"; given: Solution }
  | { kind: "wrong-form"; given: Solution; faults: string[] }
  | {
      kind: "wrong";
      given: Solution;
      comparison: Comparison;
      /** The answer's free variables that the exercise does not have. */
      strangers: string[];
      /** The exercise's free variables that the answer does not have. */
      unused: string[];
      /** The quantifier that, put over the strangers, would make the answer right. */
      forgotten: "exists" | "forall" | null;
      /** Where the answer may not have been read as it was meant. */
      warnings: Diagnostic[];
    };

async function forgottenQuantifier(
  queue: WorkerQueue,
  { source, theory, answer }: Attempt,
  strangers: string[],
): Promise<"exists" | "forall" | null> {
  const names = strangers.map((name) => `«${name.replace(/[\\»]/g, "\\$&")}»`).join(", ");
  for (const quantifier of ["exists", "forall"] as const) {
    const mended = `${quantifier} ${names}. (\n${answer}\n)`;
    const comparison = await queue.call("compareAbout", source, mended, { theory, ...LIMITS });
    if (comparison.ok && comparison.relation === "equal") return quantifier;
  }
  return null;
}

export async function mark(queue: WorkerQueue, attempt: Attempt): Promise<Marked> {
  const { source, theory, variables, form, answer } = attempt;
  const options = { theory, ...LIMITS };
  const parsed = await queue.call("parseAbout", source, answer, options);
  if (!parsed.ok) return { kind: "refused", failure: parsed };
  // Beside reals an answer may speak of integers, and alone it might then be read as all integers.
  if (numbersOf(theory) !== "real" && parsed.theory !== theory) return { kind: "other-theory" };
  const given = await queue.call("solveAbout", source, answer, options);
  if (!given.ok) return { kind: "refused", failure: given };
  const comparison = await queue.call("compareAbout", source, answer, options);
  if (!comparison.ok) return { kind: "refused", failure: comparison };
  if (comparison.relation !== "equal") {
    const unused = variables.filter((name) => !parsed.variables.includes(name));
    const strangers = parsed.variables.filter((name) => !variables.includes(name));
    const forgotten = strangers.length > 0 ? await forgottenQuantifier(queue, attempt, strangers) : null;
    const warnings = comparison.warnings.filter(({ side }) => side === "right");
    return { kind: "wrong", given, comparison, strangers, unused, forgotten, warnings };
  }
  const faults = faultsOfForm(form, parsed);
  return faults.length > 0 ? { kind: "wrong-form", given, faults } : { kind: "right", given };
}

/** Where a wrong answer differs: at a point that it lacks if there is one, and otherwise at one too many. */
export function difference({ onlyLeft, onlyRight, regions }: Comparison) {
  if (onlyLeft) return { point: onlyLeft, layers: regions?.onlyLeft.layers, missing: true };
  return onlyRight && { point: onlyRight, layers: regions?.onlyRight.layers, missing: false };
}
