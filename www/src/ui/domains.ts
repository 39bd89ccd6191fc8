import type { Theory } from "../engine/types.ts";

/** The words that name a theory's numbers after a verdict. */
export const DOMAINS: Record<Theory, string> = {
  int: " in the integers",
  bounds: " in the integers",
  nat: " in the natural numbers",
  real: " in the reals",
  bool: "",
};
