import type { Step } from "diffnf";

/** A derivation up to this long is listed whole. */
const UNFOLDED = 12;
/** At most this many rows stand on each side of the current one. */
const REACH = 15;

export interface Row {
  at: number;
  /** How many steps are folded away just before it. */
  folded: number;
}

/** The rows of a derivation's list: in a long one, the way from step `current` to the answer and what that takes in. */
export function foldedRows(steps: Pick<Step, "inputs">[], current: number): Row[] {
  const onTheWay = new Set([current]);
  const shown = new Set(steps.length <= UNFOLDED ? steps.keys() : []);
  steps.forEach(({ inputs }, at) => {
    if (at !== current && !inputs.some((input) => onTheWay.has(input))) return;
    onTheWay.add(at);
    for (const step of [at, ...inputs]) shown.add(step);
  });
  const sorted = [...shown].sort((a, b) => a - b);
  const middle = sorted.indexOf(current);
  const near = sorted.filter((_, place) => Math.abs(place - middle) <= REACH || place === sorted.length - 1);
  return near.map((at, place) => ({ at, folded: at - (near[place - 1] ?? -1) - 1 }));
}
