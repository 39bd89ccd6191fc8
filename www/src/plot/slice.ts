// Which variables are on the axes, and what becomes of the others.
import type { ParameterRange, PlotSet, Point } from "../engine/types.ts";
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
  /** For a map that is drawn as arrows: the coordinates of its image. They are among those projected away. */
  image?: string[];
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

export const rangeOf = (set: PlotSet, name: string): ParameterRange | undefined =>
  set.parameters?.find((parameter) => parameter.name === name);

const unknownsOf = (set: PlotSet): string[] => set.variables.filter((name) => !rangeOf(set, name));

/** Those that may have an axis. */
export const numbersOf = (set: PlotSet): string[] =>
  unknownsOf(set).filter((name) => set.sorts[name] !== "bool");

/** The variables that are fixed, with their values. */
export const fixedIn = ({ others }: Slice): [string, string][] =>
  [...others].filter((entry): entry is [string, string] => entry[1] !== null);

/** The axes that the setting names, or null unless they are all candidates. */
export function askedAxes(axesSetting: string, candidates: string[]): string[] | null {
  const asked = [...new Set(splitList(axesSetting))];
  return asked.length > 0 && asked.every((name) => candidates.includes(name)) ? asked : null;
}

/** Where a variable is fixed unless the user says otherwise. */
export function firstValue(set: PlotSet, name: string, start: Point | null): string {
  return (start && Object.hasOwn(start, name) && start[name]) || (set.sorts[name] === "bool" ? "false" : "0");
}

/**
 * What becomes of the variables that are on no axis. One that the setting leaves open is fixed at `start`.
 * Beside parameters it is otherwise projected away, since no one slice would serve all their values.
 */
export function othersOf(
  set: PlotSet,
  axes: string[],
  fixedSetting: string,
  start: Point | null,
): Slice["others"] {
  const fixed = readFixed(fixedSetting);
  const fixedValue = (name: string): string | null => {
    const setting = fixed.get(name);
    const chosen = (setting && readValue(set, name, setting)) || rangeOf(set, name)?.start;
    if (chosen) return chosen;
    if (setting === null || (set.parameters && !Object.hasOwn(start ?? {}, name))) return null;
    return firstValue(set, name, start);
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
  const candidates = numbers.length > 0 ? numbers : unknownsOf(set);
  const most = numbers.length > 0 ? 2 : MOST_CUBE_AXES[small ? "small" : "usual"];
  const asked = askedAxes(axesSetting, candidates);
  const fixed = readFixed(fixedSetting);
  // Settings that were made for the map as a set of pairs keep it one.
  if (set.map && !asked && !set.map.flat().some((name) => fixed.has(name) || rangeOf(set, name))) {
    const [axes, image] = set.map;
    const others = othersOf(set, axes, fixedSetting, start);
    for (const name of image) others.set(name, null);
    return { candidates, axes, others, image };
  }
  const axes = (asked ?? candidates).slice(0, most);
  return { candidates, axes, others: othersOf(set, axes, fixedSetting, start) };
}
