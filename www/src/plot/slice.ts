// Which variables are on the axes, and what becomes of the others.
import type { PlotSet, Point } from "../engine/types.ts";
import { joinList, splitList } from "../links/format.ts";
import { Exact } from "./exact.ts";
import { both, type Pair } from "./window.ts";

const MOST_CUBE_AXES = { usual: 5, small: 4 };
const PROJECTED = "*";

export interface Slice {
  /** The variables that may be put on an axis. */
  candidates: string[];
  axes: string[];
  /** Every other variable, with its fixed value, or null if it is projected away. */
  others: Map<string, string | null>;
}

/** For each axis, whether its variable is an integer. A number line's second axis is like its first. */
export const integerAxes = ({ sorts }: PlotSet, { axes }: Slice): Pair<boolean> =>
  both((axis) => sorts[axes[axis] ?? axes[0] ?? ""] !== "real");

/** A value as the engine writes it, or null if this variable cannot take it. */
export function readValue(set: PlotSet, name: string, text: string): string | null {
  if (set.sorts[name] === "bool") return text === "true" || text === "false" ? text : null;
  const value = Exact.parse(text.trim().replace("−", "-"))?.toString() ?? null;
  return value?.includes("/") && set.sorts[name] !== "real" ? null : value;
}

export function readFixed(text: string): Map<string, string | null> {
  const entries = splitList(text).map((item): [string, string | null] => {
    const colon = item.lastIndexOf(":");
    const value = item.slice(colon + 1);
    return [item.slice(0, colon), value === PROJECTED ? null : value];
  });
  return new Map(entries);
}

export function writeFixed(fixed: Map<string, string | null>): string {
  return joinList(Array.from(fixed, ([name, value]) => `${name}:${value ?? PROJECTED}`));
}

export const numbersOf = (set: PlotSet): string[] =>
  set.variables.filter((name) => set.sorts[name] !== "bool");

/** The axes that the setting names, or null unless they are all candidates. */
export function askedAxes(axesSetting: string, candidates: string[]): string[] | null {
  const asked = [...new Set(splitList(axesSetting))];
  return asked.length > 0 && asked.every((name) => candidates.includes(name)) ? asked : null;
}

/** Where a variable is fixed unless the user says otherwise. */
export function firstValue(set: PlotSet, name: string, start: Point | null): string {
  return (start && Object.hasOwn(start, name) && start[name]) || (set.sorts[name] === "bool" ? "false" : "0");
}

/** What becomes of the variables that are on no axis. One that the setting leaves open is fixed at `start`. */
export function othersOf(
  set: PlotSet,
  axes: string[],
  fixedSetting: string,
  start: Point | null,
): Slice["others"] {
  const fixed = readFixed(fixedSetting);
  const fixedValue = (name: string): string | null => {
    const setting = fixed.get(name);
    if (setting === null) return null;
    return (setting && readValue(set, name, setting)) || firstValue(set, name, start);
  };
  return new Map(
    set.variables.filter((name) => !axes.includes(name)).map((name) => [name, fixedValue(name)]),
  );
}

/** Follows the settings as far as they fit this set. */
export function chooseSlice(
  set: PlotSet,
  axesSetting: string,
  fixedSetting: string,
  start: Point | null,
  small = false,
): Slice {
  const numbers = numbersOf(set);
  const candidates = numbers.length > 0 ? numbers : set.variables;
  const most = numbers.length > 0 ? 2 : MOST_CUBE_AXES[small ? "small" : "usual"];
  const axes = (askedAxes(axesSetting, candidates) ?? candidates).slice(0, most);
  return { candidates, axes, others: othersOf(set, axes, fixedSetting, start) };
}
