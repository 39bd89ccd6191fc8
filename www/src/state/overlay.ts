// What the verdict and the tabs ask of the formula's plot.
import { signal } from "@preact/signals";
import type { Point } from "../engine/types.ts";
import type { Mark } from "../plot/marks.ts";

/** Set it to move the plot to a point. */
export const plotTarget = signal<Point | null>(null);

/** Points and level lines to show in the plot, in place of a sentence's witness or counterexample. */
export const plotMarks = signal<Mark[] | null>(null);
/** While this is set, it gets each point that the user clicks in the plot or chooses with Enter. */
export const plotPicker = signal<((point: Point) => void) | null>(null);

/** The variables that the plot has fixed, with their values. */
export const plotFixed = signal<Point>({});
