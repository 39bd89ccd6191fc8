// Whether an answer has the form that an exercise requires. This is about how it is written, so it
// reads the formula's tree, with each `let` counted wherever it is used.
import type { Parsed, TreeNode } from "diffnf";
import { count } from "../ui/text.ts";
import type { Form } from "./format.ts";

/**
 * How a subformula stands to difference normal form. Each is also the one after it:
 * `x = 1 and y = 2` is a cell, with `or x = 3` a layer, and with `except y = 0` a chain.
 */
type Build = "cell" | "layer" | "chain" | "other";

interface Measure {
  build: Build;
  /** Of a chain, as written. */
  layers: number;
  /** Whether it is `not` before a chain, which is ⊤ except that chain. */
  negated: boolean;
  atoms: number;
  quantified: boolean;
  /** Whether it has a family, a run or a vector, which may stand for any number of atoms. */
  folded: boolean;
  /** A name that nothing defines. It is an atom where a formula is expected, and otherwise a number. */
  bareName: boolean;
}

const CONNECTIVES = ["not", "and", "or", "xor", "implies", "iff", "except", "exists", "forall"];
const FOLDS = ["family", "range", "vector"];
const isLayer = ({ build }: SpaceMembership): boolean => build === "cell" || build === "layer";
const asFormula = (part: Measure): number => part.atoms + (part.bareName ? 1 : 0);
const sum = (numbers: number[]): number => numbers.reduce((total, next) => total + next, 0);

type SpaceMembership = Pick<Measure, "build" | "layers" | "negated">;
const OTHER: SpaceMembership = { build: "other", layers: 0, negated: false };
const flat = (build: Build): SpaceMembership => ({ build, layers: 1, negated: false });
const chain = (layers: number, negated = false): SpaceMembership => ({ build: "chain", layers, negated });

/** `A and not B` is `A except B`. With `and not C` it is `A except (B or C)`, if those are single layers. */
function conjunction(parts: SpaceMembership[]): SpaceMembership {
  const taken = parts.filter(({ negated }) => negated);
  const kept = parts.filter(({ negated }) => !negated);
  const isCell = kept.every(({ build }) => build === "cell");
  const [first] = taken;
  if (!first) return isCell ? flat("cell") : OTHER;
  const keepsOneLayer = isCell || (kept.length === 1 && kept.every(isLayer));
  const takesOneChain = taken.length === 1 || taken.every(({ layers }) => layers === 2);
  return keepsOneLayer && takesOneChain ? chain(first.layers, kept.length === 0) : OTHER;
}

const UNEQUAL = chain(2, true);
const isDistinct = ({ kind, labels }: TreeNode): boolean => kind === "call" && labels[0] === "distinct";

/** An atom stands as what it is short for: `distinct` and a row of signs for an `and`, and a set for an `or`. */
function standingOfAtom(node: TreeNode): SpaceMembership {
  const { kind, labels } = node;
  if (kind === "relation") return conjunction(labels.map((sign) => (sign === "≠" ? UNEQUAL : flat("cell"))));
  if (isDistinct(node) && ownAtoms(node) > 0) return UNEQUAL;
  return flat(kind === "in" && labels[0] === "{" && ownAtoms(node) > 1 ? "layer" : "cell");
}

function standing(node: TreeNode, parts: Measure[]): SpaceMembership {
  const [first, second] = parts;
  switch (node.kind) {
    case "and":
      return conjunction(parts);
    case "or":
      return parts.every(isLayer) ? flat("layer") : OTHER;
    case "not":
      return first && first.build !== "other" ? chain(first.layers + 1, true) : OTHER;
    case "except":
      return first && second && isLayer(first) && second.build !== "other" ? chain(second.layers + 1) : OTHER;
    default: {
      // An atom or a term, unless a formula hides in it, as in `p = (x = 1)` or in the condition of an `if`.
      const holdsFormula = node.kind === "if" || parts.some(({ atoms }) => atoms > 0);
      return CONNECTIVES.includes(node.kind) || holdsFormula ? OTHER : standingOfAtom(node);
    }
  }
}

/** `0 < x < 5` and `x in [1, 4]` are two atoms, a set is one for each member, and `distinct` one for each pair. */
function ownAtoms(node: TreeNode): number {
  const { kind, labels, operands } = node;
  if (kind === "relation") return labels.length;
  if (kind === "in") return Math.max(1, operands.length - 1);
  if (isDistinct(node)) return (operands.length * (operands.length - 1)) / 2;
  return kind === "congruence" || kind === "divides" ? 1 : 0;
}

/** `forall i in 1..k` is read as a family, but is written as a quantifier. */
const isQuantifier = ({ kind, labels: [operation] }: TreeNode): boolean =>
  kind === "exists" ||
  kind === "forall" ||
  (kind === "family" && (operation === "and" || operation === "or"));

function measure(tree: TreeNode[]): Measure | undefined {
  const measures: Measure[] = [];
  const defined = new Map<string, Measure>();
  for (const node of tree) {
    const { kind, labels, operands } = node;
    const parts = operands.map((operand) => measures[operand] as Measure);
    const [name = ""] = labels;
    const used = kind === "name" || kind === "call" ? defined.get(name) : undefined;
    const inside = sum(parts.map(CONNECTIVES.includes(kind) ? asFormula : ({ atoms }) => atoms));
    const own: Measure = {
      ...standing(node, parts),
      atoms: inside + ownAtoms(node),
      quantified: isQuantifier(node) || parts.some(({ quantified }) => quantified),
      folded: FOLDS.includes(kind) || parts.some(({ folded }) => folded),
      bareName: kind === "name",
    };
    if (kind === "definition") defined.set(name, parts[0] as Measure);
    measures.push(
      used
        ? {
            ...used,
            ...(own.build === "other" && OTHER),
            atoms: used.atoms + own.atoms,
            quantified: used.quantified || own.quantified,
            folded: used.folded || own.folded,
          }
        : own,
    );
  }
  return measures.at(-1);
}

/** What a form requires, each as a phrase that follows "Your answer must have". */
export function requirements({ quantifierFree, normal, layers, atoms, negations }: Form): string[] {
  const most = (number: number | undefined, noun: string) =>
    number !== undefined && (number === 0 ? `no ${noun}s` : `at most ${count(number, noun)}`);
  return [
    quantifierFree && "no quantifiers",
    (normal || layers !== undefined) && "difference normal form",
    most(layers, "layer"),
    most(atoms, "atom"),
    most(negations, "negation"),
  ].filter((phrase) => typeof phrase === "string");
}

export const allowsQuantifiers = ({ quantifierFree, normal, layers }: Form): boolean =>
  !quantifierFree && !normal && layers === undefined;

/** How a formula falls short of a form, as sentences. Empty if it has that form. */
export function faultsOfForm(form: Form, { tree, negations }: Pick<Parsed, "tree" | "negations">): string[] {
  if (requirements(form).length === 0) return [];
  const whole = measure(tree);
  if (!whole) return ["It is too long for its form to be checked."];
  const excess = (has: number, most: number | undefined, noun: string) =>
    most !== undefined && has > most && `It has ${count(has, noun)}, and may have only ${most}.`;
  const needsChain = form.normal || form.layers !== undefined;
  if (whole.folded && (needsChain || form.atoms !== undefined))
    return ["It has a family or a vector, which hides its atoms. Write them out one by one."];
  return [
    form.quantifierFree &&
      whole.quantified &&
      "It has a quantifier. Say the same without `exists` or `forall`.",
    needsChain &&
      whole.build === "other" &&
      "It is not in difference normal form. Write `L1 except (L2 except …)`, where each layer joins atoms with `and`, and the results with `or`.",
    whole.build !== "other" && excess(whole.layers, form.layers, "layer"),
    excess(asFormula(whole), form.atoms, "atom"),
    excess(negations, form.negations, "negation"),
  ].filter((fault) => typeof fault === "string");
}
