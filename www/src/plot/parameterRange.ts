// The values over which a parameter is slid and graphed.
import type { ParameterRange } from "../engine/types.ts";
import { Exact } from "./exact.ts";

/** One of the engine's numbers. */
export const exactOf = (text: string | undefined): Exact => Exact.parse(text ?? "0") ?? new Exact(0n);

/** The range, made longer by whole multiples of itself if the value lies outside it. */
export function rangeAround(range: ParameterRange, value: Exact): { from: Exact; to: Exact } {
  const [from, to] = [exactOf(range.from), exactOf(range.to)];
  const length = to.minus(from);
  const toReach = (gap: Exact) => length.times(new Exact(gap.top > 0n ? gap.over(length).floor() + 1n : 0n));
  return { from: from.minus(toReach(from.minus(value))), to: to.plus(toReach(value.minus(to))) };
}

/** A real slides in quarters of its table's step, or in fifths where those are rounder. */
export const slidingStep = ({ step, isReal }: ParameterRange): Exact =>
  exactOf(step).over(!isReal ? 1 : /^(5|10)0*$/.test(step) ? 5 : 4);
