import type { Passage, Step } from "diffnf";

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

/** A working of up to this many lines is shown whole. A longer one opens with about half as many. */
const UNFOLDED_LINES = 36;

const linesOf = ({ display }: Passage): number => 1 + (display?.text.split("\n").length ?? 0);

/** What a long working folds away, from `start` up to `end`: all between its opening and its result. */
export function foldedPassages(passages: Passage[]): { start: number; end: number; lines: number } | null {
  const total = (some: Passage[]) => some.reduce((sum, passage) => sum + linesOf(passage), 0);
  let start = 1;
  while (start < passages.length && total(passages.slice(0, start + 1)) <= UNFOLDED_LINES / 2) start++;
  let end = passages.length - 1;
  // A closing sentence, or lines that only go on, make no sense without what is before them.
  while (end > start && !(passages[end]?.display && passages[end]?.prose)) end--;
  const lines = total(passages.slice(start, end));
  return total(passages) > UNFOLDED_LINES && lines >= UNFOLDED_LINES / 4 ? { start, end, lines } : null;
}
