// What students are told of an exercise, besides its author's words.
import type { Solution, Theory } from "diffnf";
import { clip } from "../ui/text.ts";
import { requirements } from "./form.ts";
import type { Exercise } from "./format.ts";

const NUMBERS: Record<Theory, string> = {
  int: "the integers",
  nat: "the natural numbers, from 0",
  real: "the reals",
  mixed: "the reals",
  bounds: "the integers",
  bool: "true and false",
};

/** Some names, to stand between backticks. */
export const listed = (names: string[]): string => clip(names.join(", "), 60).replaceAll("`", "");

/** The author's task, or the usual one. `wanted` is missing until the exercise is solved. */
export function taskOf({ text }: Exercise, wanted?: Solution): string {
  if (text.trim() || !wanted) return text;
  return `Write a formula in \`${listed(wanted.variables)}\` for the set in the picture.`;
}

/** The integers that stand beside reals. */
function exceptions({ theory, variables, sorts }: Solution): string {
  const integers = theory === "mixed" ? variables.filter((name) => sorts[name] === "int") : [];
  if (integers.length === 0) return "";
  return `, but ${listed(integers)} ${integers.length > 1 ? "are integers" : "is an integer"}`;
}

/** Which numbers are meant, and the form that an answer must have. */
export function termsOf({ form = {} }: Exercise, wanted?: Solution): string {
  const required = requirements(form);
  const subject = wanted?.theory !== "bool" && wanted?.propositions.length ? "Numbers" : "Variables";
  return [
    wanted && `${subject} range over ${NUMBERS[wanted.theory]}${exceptions(wanted)}.`,
    required.length > 0 && `Your answer must have ${new Intl.ListFormat("en-GB").format(required)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
