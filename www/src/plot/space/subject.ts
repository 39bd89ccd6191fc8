// What is to be seen in space, given a set and the settings.
import type { PlotSet, Point, Solution, SpaceRequest, SpaceScene, TypedAtom } from "../../engine/types.ts";
import { figureRequest } from "../plotter.ts";
import type { PlotSettings } from "../settings.ts";
import { askedAxes, numbersOf, othersOf, readFixed, readValue, type Slice } from "../slice.ts";
import { readBox, type Triple, writtenBox } from "./box.ts";

/** More planes than these cannot be told apart: unasked, and when the user asks. */
const MOST_PLANES = { usual: 4, asked: 8 };

const NO_ATOMS: TypedAtom[] = [];

/** The settings, as their text. */
export type Choices = Partial<Record<keyof PlotSettings, string>>;

export interface Source {
  set: PlotSet;
  atoms?: TypedAtom[];
  start?: Point | null;
  /** If the set is the body of an ∃: the variables that it leaves free. */
  free?: string[];
}

export interface Subject extends Source {
  atoms: TypedAtom[];
  /** It has three axes, of which the last points up. */
  slice: Slice;
  /** The height at which the plot in the plane cuts the set, if that is to be seen. */
  level: string | null;
  shadow: boolean;
  /** The positions of the atoms whose planes are drawn. */
  planes: number[];
  solutionsOnly: boolean;
}

export interface Shown {
  subject: Subject;
  scene: SpaceScene;
}

/** For the body of the ∃ that gave `shadow`. The formula's atoms are over other variables, so it has none. */
export const sourceOfBody = (body: Solution, shadow: PlotSet): Source => ({
  set: body,
  start: body.model,
  free: shadow.variables,
});

/** The positions of the atoms that have a plane in this space. */
export function withPlanes({ set, atoms, slice }: Pick<Subject, "set" | "atoms" | "slice">): number[] {
  return atoms.flatMap(({ constraint: { coefficients, modulus } }, at) => {
    const names = set.variables.filter((_, place) => coefficients[place] !== "0");
    const isOnAxes = names.some((name) => slice.axes.includes(name));
    return !modulus && isOnAxes && names.every((name) => slice.others.get(name) !== null) ? [at] : [];
  });
}

/** Unasked, those of a system of equations, or of anything that has no solution to show instead. */
export function choosePlanes(subject: Pick<Subject, "set" | "atoms" | "slice">, setting = ""): number[] {
  const { set, atoms } = subject;
  const all = withPlanes(subject);
  if (setting === "on" || setting === "off") return setting === "on" ? all.slice(0, MOST_PLANES.asked) : [];
  const isEquation = (at: number) => atoms[at]?.constraint.relation === "=" && !atoms[at].negated;
  const cells = set.layers.flatMap((layer) => layer.cells).length;
  const isSystem = cells === 1 && all.length > 1 && all.every(isEquation);
  return (isSystem || cells === 0) && all.length <= MOST_PLANES.usual ? all : [];
}

/** Null unless the set has three numbers. The floor has the axes of the plot in the plane. */
export function chooseSubject(source: Source, choices: Choices): Subject | null {
  const { set, atoms = NO_ATOMS, start = null, free } = source;
  const numbers = numbersOf(set);
  const candidates = numbers.filter((name) => free?.includes(name) ?? true);
  const axes = [...new Set([...(askedAxes(choices.axes ?? "", candidates) ?? []), ...numbers])].slice(0, 3);
  const [, , up] = axes;
  if (up === undefined) return null;
  const others = othersOf(set, axes, choices.fixed ?? "", start);
  // A slice through further quantified variables would cast only some of the shadow.
  for (const name of others.keys()) if (free && !free.includes(name)) others.set(name, null);
  const height = readFixed(choices.fixed ?? "").get(up);
  const parts = { set, atoms, slice: { candidates, axes, others } };
  return {
    ...source,
    ...parts,
    level: height ? readValue(set, up, height) : null,
    shadow: height === null || free !== undefined,
    planes: choosePlanes(parts, choices.constraints),
    solutionsOnly: choices.view === "solutions",
  };
}

/** Whether every axis is of integers. Then the picture is one of dots, and all else in it only guides the eye. */
export const isDiscrete = ({ set, slice }: Subject): boolean =>
  slice.axes.every((name) => set.sorts[name] === "int");

export function spaceRequest(subject: Subject, boxSetting: string): SpaceRequest {
  const { slice, level, shadow, planes, solutionsOnly } = subject;
  const box = readBox(boxSetting);
  return {
    axes: slice.axes as Triple<string>,
    fixed: figureRequest(slice).fixed,
    within: box && writtenBox(box),
    solutionsOnly,
    slice: level,
    shadow,
    planes,
    pointed: null,
    chosen: null,
  };
}
