// A question in parameters, and its answer at the values that their sliders have.
import type { Failure, Inquiry, PlotSet, Point, Reading, Tabulation } from "../engine/types.ts";
import { type Asked, useEngine } from "../engine/useEngine.ts";
import type { WorkerQueue } from "../engine/workerQueue.ts";
import { Exact } from "../plot/exact.ts";
import { type Mark, marksOfOptimum } from "../plot/marks.ts";
import { readFixed, writeFixed } from "../plot/slice.ts";

export interface Tabulated extends Tabulation {
  inquiry: Inquiry;
}

/** The answer at these values. */
export interface Sample extends Reading {
  given: Point;
}

const isFailure = (reply: object): reply is Failure => "errors" in reply;

/** The table and the plot ask the same question, one just after the other. */
let latest: { about: string; reply: Promise<Tabulation | Failure> } | null = null;

async function sharedReply(queue: WorkerQueue, inquiry: Inquiry): Promise<Tabulation | Failure> {
  const about = JSON.stringify(inquiry);
  // The other's call may be cancelled, or run out of time.
  const others = latest?.about === about ? await latest.reply.catch(() => null) : null;
  if (others && !isFailure(others)) return others;
  latest = { about, reply: queue.call("tabulation", inquiry) };
  return latest.reply;
}

/** Null if the question is refused. */
export async function tabulate(queue: WorkerQueue, inquiry: Inquiry): Promise<Tabulated | null> {
  const reply = await sharedReply(queue, inquiry);
  return isFailure(reply) || reply.parameters.length === 0 ? null : { ...reply, inquiry };
}

export const useTabulated = (inquiry: Inquiry | null): Asked<Tabulated | null> =>
  useEngine(tabulate, inquiry);

export async function sample(queue: WorkerQueue, inquiry: Inquiry, points: Point[]): Promise<Sample[]> {
  const readings = await queue.call("readings", inquiry, points);
  if (isFailure(readings))
    throw new Error(`The values could not be worked out: ${readings.errors[0]?.message}.`);
  return readings.map((reading, at) => ({ ...reading, given: points[at] as Point }));
}

export const startOf = ({ parameters }: Tabulation): Point =>
  Object.fromEntries(parameters.map(({ name, start }) => [name, start]));

export const openingOf = (tabulation: Tabulation): Sample => ({
  ...tabulation.opening,
  given: startOf(tabulation),
});

/** The parameters' values under a plot's setting `fixed`, just as the plot takes them. */
export function valuesOf({ parameters }: Tabulation, fixedSetting: string): Point {
  const fixed = readFixed(fixedSetting);
  return Object.fromEntries(
    parameters.map(({ name, start, isReal }) => {
      const value = Exact.parse(fixed.get(name)?.trim().replace("−", "-") ?? "")?.toString();
      return [name, value && (isReal || !value.includes("/")) ? value : start];
    }),
  );
}

/** The same setting with these values in it. */
export const withValues = (fixedSetting: string, values: Point): string =>
  writeFixed(new Map([...readFixed(fixedSetting), ...Object.entries(values)]));

/** With nothing but parameters there would be nothing to draw, so they then keep their axes. */
export function withSliders<Set extends PlotSet>(set: Set, tabulation: Tabulation | null): Set {
  return tabulation?.unknowns.length ? { ...set, parameters: tabulation.parameters } : set;
}

/** The best, first or last solution and its level line, for the slice that has these values. */
export const marksOf = ({ asked, level }: Tabulation, { value, at, given }: Sample): Mark[] =>
  marksOfOptimum(asked, value, at, level, given);
