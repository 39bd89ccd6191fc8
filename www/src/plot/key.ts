// What must be said for a picture to be read rightly: on the screen, on paper and in a saved file.
import { isIn } from "../ui/markers.ts";
import { clip, count, showValue } from "../ui/text.ts";
import { MOST_SPLIT, partsOf, type View } from "./layout.ts";
import type { Shown } from "./plotter.ts";
import { integerAxes, type Slice } from "./slice.ts";

const MOST_KEYS = 6;
const MOST_FIXED = 12;

/** The depths whose marks the key explains. With one layer there is nothing to tell apart. */
export function keyedDepths({ outline, byCell }: Shown, view: View): number[] {
  if (outline.depth < 2 || byCell) return [];
  return Array.from(
    { length: Math.min(view === "solutions" ? 1 : MOST_KEYS, outline.depth) },
    (_, at) => at + 1,
  );
}

export const sideOf = (depth: number): string => (isIn(depth) ? "in" : "out");

export function isBlank({ outline, scene: { whole, constraints } }: Shown): boolean {
  const lines = constraints.atoms.flatMap(({ lines }) => lines);
  return (
    outline.form !== "cube" &&
    whole.depths.length + whole.shapes.length + whole.edges.length + lines.length === 0
  );
}

/** A sentence on the variables that are on no axis, or an empty one. */
export function describeSlice({ others, image }: Slice): string {
  const named = [...others]
    .filter(([name]) => !image?.includes(name))
    .slice(0, MOST_FIXED)
    .map(([name, value]) => (value ? `${clip(name, 24)} = ${showValue(value)}` : `any ${clip(name, 24)}`));
  const more = others.size > MOST_FIXED ? [`and ${count(others.size - MOST_FIXED, "other variable")}`] : [];
  return named.length > 0 ? `With ${[...named, ...more].join(", ")}.` : "";
}

/** What a crowded picture leaves out. */
export function crowding({ subject: { set, slice }, byCell, outline }: Shown): string {
  const things = integerAxes(set, slice).every(Boolean) ? "Points" : "Steps, stripes or rows";
  return `${things} too close to tell apart are drawn as lines or a ${byCell && outline.form === "plane" ? "hatch" : "tint"}.`;
}

export type Note = [applies: boolean, remark: string, advice?: string];

/** Each remark, and for the screen what can be done about it there. */
export function notesOn(shown: Shown, view: View): [remark: string, advice?: string][] {
  const unmarked = shown.byCell?.unmarked(shown);
  return [...(unmarked ? [[unmarked] as [string]] : []), ...remarks(shown, view, false)];
}

/** The remarks on several pictures by cell of one set, each only once. */
export function notesOnAll(pictures: Shown[], withAdvice = true): string[] {
  const all = pictures.flatMap((shown) => remarks(shown, "cells", true));
  return [...new Set(all.map((note) => (withAdvice ? note.join(" ") : note[0])))];
}

const tuple = (names: string[]): string =>
  clip(names.length > 1 ? `(${names.join(", ")})` : names.join(), 60);

function remarks(shown: Shown, view: View, small: boolean): [remark: string, advice?: string][] {
  const noun = small ? "piece" : "cell";
  const { outline, scene, subject, byCell } = shown;
  const [{ arrows }, { axes, image = [] }] = [scene, subject.slice];
  const sliced = [...subject.slice.others.values()].some((value) => value !== null);
  const bounds = (byCell ? scene.marked : [scene.whole]).flatMap(({ edges, vertices }) => [
    ...edges,
    ...vertices,
  ]);
  const open = bounds.some(({ membership }) => membership.depth === 0);
  const split = byCell ? 0 : partsOf(outline, view).length;
  const isEmpty = outline.depth === 0;
  const names = clip(subject.slice.axes.join(", "), 60);
  const digits = `Each corner names those of ${names} that are true, or has a 1 in their places.`;
  const all: Note[] = [
    [isEmpty && !sliced, "There are no solutions to draw."],
    [
      scene.constraints.atoms.some(({ crowded }) => crowded),
      "The lines of a congruence are too close together to draw.",
      "Zoom in to see them.",
    ],
    [
      isEmpty && sliced,
      "This slice has no solutions.",
      subject.set.layers.length > 0 ? "Fit finds one that has." : "",
    ],
    [scene.constraints.hull !== null, "The thick outline is the integer hull."],
    [scene.constraints.lacksHull, "The integer hull is too much work to find."],
    [!isEmpty && isBlank(shown), "Nothing lies in this window.", "Fit finds the set."],
    [open, `What is dashed or hollow is left out${byCell ? ` of its ${noun}` : ""}.`],
    ...(byCell?.notesOn(shown, noun) ?? []),
    [scene.crowded, crowding(shown), "Zoom in to see which are in."],
    [
      scene.incomplete,
      "There are too many cells here to draw them all.",
      "Pointing still gives exact answers.",
    ],
    [Boolean(arrows?.ends.length), `Each arrow goes from ${tuple(axes)} to ${tuple(image)}.`],
    [Boolean(arrows?.crowded), "The arrows are too many to draw.", "Zoom in to see them."],
    [Boolean(arrows?.partial), "Arrows with an end outside the window may be left out."],
    [
      outline.projected && !subject.terms && !arrows,
      "These are the layers of the projection, not of the whole set.",
    ],
    [split > 0 && split < outline.depth, `Only the first ${MOST_SPLIT} layers are shown apart.`],
    [outline.form === "cube", small ? digits : "Each corner names the propositions that are true."],
  ];
  return all.filter(([applies]) => applies).map(([, ...note]) => note);
}
