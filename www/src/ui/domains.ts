import type { Theory } from "../engine/types.ts";

/** The words that name a theory's numbers after a verdict. */
export const DOMAINS: Record<Theory, string> = {
  int: " in the integers",
  bounds: " in the integers",
  nat: " in the natural numbers",
  real: " in the reals",
  mixed: " in integers and reals",
  bool: "",
};

/** The numbers that a reader would say are chosen: boxes are sets of integers, and beside a real the rest are reals. */
export const numbersOf = (theory: Theory): Theory =>
  theory === "bounds" ? "int" : theory === "mixed" ? "real" : theory;
