// What others lay over a plot: points to ring, and lines on which a term has one value.
import type { Lead, LevelLine, Point } from "../engine/types.ts";
import { showValue } from "../ui/text.ts";
import { Exact } from "./exact.ts";
import { exactOf } from "./parameterRange.ts";
import type { Slice } from "./slice.ts";

/** A point to ring and name. If it leaves an axis open, all the points that agree with it are marked. */
export interface PointMark {
  point: Point;
  label: string;
}

/** The points at which the sum of each coefficient times its variable is `value`. */
export interface LevelMark {
  /** By variable, as `-7` or `1/3`. Those left out are 0. */
  coefficients: Record<string, string>;
  value: string;
  label: string;
  /** The values of the parameters for which it was found. No other slice shows it. */
  given?: Point;
}

export type Mark = PointMark | LevelMark;

/** A level mark in a slice: it has a coefficient for each axis, and one of them is not 0. */
export interface Level {
  coefficients: Exact[];
  value: Exact;
  label: string;
}

/** The best point, and the line on which the term is as good. */
export function marksOfOptimum(
  name: string,
  value: string | null,
  at: Point | null,
  term: LevelLine | null,
  given?: Point,
): Mark[] {
  const [total, constant] = [value, term?.constant].map((number) => Exact.parse(number ?? ""));
  const label = value === null ? name : `${name}: ${showValue(value)}`;
  const line = term && total && constant && { ...term, value: String(total.minus(constant)), label, given };
  return [...(line ? [line] : []), ...(at ? [{ point: { ...at, ...given }, label: line ? "" : label }] : [])];
}

/** The best, first or last solution, if that is what was asked for. */
export const bestPoint = (lead: Lead | null): Point | null =>
  (lead?.form === "best" && lead.points[0]) || null;

export function marksOfLead(lead: Lead | null): Mark[] {
  return lead?.form === "best" ? marksOfOptimum(lead.asked, lead.value, bestPoint(lead), lead.level) : [];
}

const agreesWith = ({ others }: Slice, point: Point = {}): boolean =>
  [...others].every(
    ([name, value]) => value === null || !Object.hasOwn(point, name) || point[name] === value,
  );

export function pointsIn(slice: Slice, marks: Mark[]): PointMark[] {
  const liesInSlice = ({ point }: PointMark) =>
    slice.axes.some((name) => Object.hasOwn(point, name)) && agreesWith(slice, point);
  return marks.filter((mark) => "point" in mark).filter(liesInSlice);
}

/** A term has no level lines in a projection along one of its variables. */
export function levelsIn(slice: Slice, marks: Mark[]): Level[] {
  const { axes, others } = slice;
  return marks.flatMap((mark): Level[] => {
    if ("point" in mark || !agreesWith(slice, mark.given)) return [];
    const given = new Map(Object.entries(mark.coefficients));
    const coefficients = axes.map((name) => exactOf(given.get(name)));
    const elsewhere = [...others].filter(([name]) => exactOf(given.get(name)).top !== 0n);
    if (elsewhere.some(([, fixed]) => fixed === null) || coefficients.every(({ top }) => top === 0n))
      return [];
    const value = elsewhere.reduce(
      (rest, [name, fixed]) => rest.minus(exactOf(given.get(name)).times(exactOf(fixed ?? "0"))),
      exactOf(mark.value),
    );
    return [{ coefficients, value, label: mark.label }];
  });
}
