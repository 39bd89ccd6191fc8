// An answer at given values of its parameters, in words and in signs.
import type { Point, Reading, Tabulation } from "../engine/types.ts";
import { clip, showValue } from "../ui/text.ts";
import type { Sample } from "./tabulated.ts";

const LONGEST_POINT = 80;

export const describePoint = (point: Point): string =>
  clip(
    Object.entries(point)
      .map(([name, value]) => `${clip(name, 24)} = ${showValue(value)}`)
      .join(", "),
    LONGEST_POINT,
  );

/** Whether the answer is a point, so that its table has a line for each unknown. */
export const isOfPoints = ({ asked }: Tabulation): boolean => asked === "first" || asked === "last";

const isOptimum = ({ asked }: Tabulation): boolean => asked === "least" || asked === "greatest";

export const isApproached = (tabulation: Tabulation, { value, at }: Reading): boolean =>
  isOptimum(tabulation) && value !== null && at === null;

/** What each line of the table holds. */
export function seriesOf(tabulation: Tabulation): string[] {
  const { asked, unknowns } = tabulation;
  if (asked === "measure") return [unknowns.length > 2 ? "volume" : "area"];
  return isOfPoints(tabulation) ? unknowns : [asked];
}

/** The exact value in one of those lines, if it has one. Where there is no solution, a count or a volume is 0. */
export function valueIn(tabulation: Tabulation, { kind, value, at }: Reading, series: string): string | null {
  if (isOfPoints(tabulation)) return at?.[series] ?? null;
  return kind === "none" && !isOptimum(tabulation) ? "0" : value;
}

export interface Gap {
  sign: string;
  meaning: string;
}

/** What stands in place of a value. */
export function gapOf(tabulation: Tabulation, { kind }: Reading): Gap {
  const { asked } = tabulation;
  if (kind === "limit") return { sign: "?", meaning: "too much work" };
  if (kind === "none") return { sign: "–", meaning: "no solution" };
  if (isOfPoints(tabulation)) return { sign: "×", meaning: `no ${asked} solution` };
  const meaning = isOptimum(tabulation) ? "unbounded" : asked === "count" ? "infinitely many" : "infinite";
  return { sign: asked === "least" ? "−∞" : "∞", meaning };
}

function outcome(tabulation: Tabulation, reading: Reading): string {
  const { asked, unknowns } = tabulation;
  const { kind, value, at } = reading;
  const name = seriesOf(tabulation)[0];
  const point =
    at && describePoint(Object.fromEntries(unknowns.map((unknown) => [unknown, at[unknown] ?? ""])));
  if (kind === "none" || kind === "limit") return gapOf(tabulation, reading).meaning;
  if (isOfPoints(tabulation))
    return at ? `the ${asked} solution is ${point}` : gapOf(tabulation, reading).meaning;
  const amount = value === null ? gapOf(tabulation, reading).meaning : showValue(value);
  if (asked === "count") return `${amount} solution${value === "1" ? "" : "s"}`;
  if (!isOptimum(tabulation)) return `the ${name} is ${amount}`;
  if (value === null) return "the objective is unbounded";
  return at
    ? `the ${asked} value is ${amount}${point && `, at ${point}`}`
    : `${amount} is approached, but not reached`;
}

/** Such as "With n = 7: 28 solutions." */
export const sentence = (tabulation: Tabulation, sample: Sample): string =>
  `With ${describePoint(sample.given)}: ${outcome(tabulation, sample)}.`;
