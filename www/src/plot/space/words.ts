// What must be said for a picture in space to be read rightly.
import type { SpaceMembership, SpacePicture, SpacePoint } from "../../engine/types.ts";
import { isIn } from "../../ui/markers.ts";
import { clip, count, showValue } from "../../ui/text.ts";
import { type Note, sideOf } from "../key.ts";
import { boxOf, each, placeOn } from "./box.ts";
import { held, uncut } from "./solids.ts";
import { isDiscrete, type Shown, withPlanes } from "./subject.ts";

const MOST_KEYS = 6;
/** More points than this are drawn, but hide one another. */
const MOST_LEGIBLE = 1000;

export const valuesOf = ({ values }: Pick<SpacePoint, "values">): string =>
  `(${values.map((value) => showValue(value)).join(", ")})`;

const partsOf = ({ faces, edges, points }: SpacePicture): { standing: SpaceMembership }[] => [
  ...faces,
  ...edges,
  ...points,
];

export const isBlank = ({ scene }: Shown): boolean => partsOf(scene.whole).length === 0;

/** The depths whose marks the key explains. With one layer there is nothing to tell apart. */
export function keyedDepths({ scene, subject }: Shown): number[] {
  const most = scene.depth < 2 ? 0 : subject.solutionsOnly ? 1 : MOST_KEYS;
  return Array.from({ length: Math.min(most, scene.depth) }, (_, at) => at + 1);
}

const upright = ({ subject }: Shown): string => clip(subject.slice.axes[2] ?? "", 24);

/** Why a picture is blank, and what can be done. */
function omissions({ omitted }: SpacePicture, what: string, things: string): Note[] {
  return [
    [
      omitted === "crowded",
      `${what} has too many ${things} here to read, and is not drawn.`,
      "Zoom in, or see it in 2D.",
    ],
    [omitted === "floors", `${what} has floors of reals, which cannot be drawn in space.`, "2D shows them."],
    [omitted === "work", `${what} is too intricate to draw in this box.`, "Zoom in, or see it in 2D."],
  ];
}

/** Each remark, and for the screen what can be done about it there. */
export function notesOn(shown: Shown): [remark: string, advice?: string][] {
  const { subject, scene } = shown;
  const { whole, shadow, section } = scene;
  const { free, level, slice, set } = subject;
  const isSliced = set.layers.length > 0 && [...slice.others.values()].some((value) => value !== null);
  const isOpen = (parts: { standing: SpaceMembership }[]) =>
    parts.some(({ standing }) => standing.depth === 0);
  const hasOpenFace = whole.faces.some(({ standing }) => !isIn(standing.depth) && !standing.cut);
  const isCut = [...whole.faces, ...whole.edges].some(({ standing }) => standing.cut);
  const isOutside = level !== null && placeOn(boxOf(scene.within), 2, level) === null;
  const [z, things] = [upright(shown), isDiscrete(subject) ? "points" : "parts"];
  const all: Note[] = [
    [scene.depth === 0 && !isSliced, "There are no solutions to draw."],
    [scene.depth === 0 && isSliced, "This slice has no solutions.", "Fit finds one that has."],
    [scene.depth > 0 && isBlank(shown) && !whole.omitted, "Nothing lies in this box.", "Fit finds the set."],
    ...omissions(whole, free ? "The body" : "The set", things),
    ...(shadow ? omissions(shadow, "The shadow", things) : []),
    ...(section ? omissions(section, "The slice", things) : []),
    [
      whole.points.length > MOST_LEGIBLE,
      `${count(whole.points.length, "point")} are too many to read.`,
      "Zoom in, or take a slice.",
    ],
    [scene.planes.length > 0, "The named planes are the constraints, not the solutions."],
    [
      subject.planes.length > 0 && subject.planes.length < withPlanes(subject).length,
      `Only the first ${subject.planes.length} are drawn.`,
    ],
    [scene.planes.length < subject.planes.length, "Some constraints’ planes miss this box."],
    [hasOpenFace, "What is hatched, dashed or hollow is left out."],
    [
      !hasOpenFace && isOpen([whole, shadow ?? whole].flatMap(partsOf)),
      "What is dashed or hollow is left out.",
    ],
    [isCut, `The ${free ? "body" : "set"} goes on beyond the box.`],
    [scene.outlines.length > 0 && !whole.omitted && !isBlank(shown), "Only the dots count."],
    [
      scene.outlines.length > 0 && (Boolean(whole.omitted) || isBlank(shown)),
      "The outline only bounds the points.",
    ],
    [free !== undefined, `The solutions are the grey shadow of the whole body of ∃${z}.`],
    [shadow !== null && !free, `The grey shadow is where some ${z} works, in the box or beyond.`],
    [
      level !== null && !isOutside && !section?.omitted,
      `What glows is the slice at ${z} = ${showValue(level ?? "")}.`,
    ],
    [isOutside, `The slice at ${z} = ${showValue(level ?? "")} misses this box.`],
    [scene.projected, "These are the layers of the projection, not of the whole set."],
  ];
  return all.filter(([applies]) => applies).map(([, ...note]) => note);
}

/** Why a point is in or out. */
export function explanation(point: SpacePoint, { subject, scene }: Shown): [verdict: string, reason: string] {
  const { depth } = point.standing;
  const [name, isHeld] = [valuesOf(point), isIn(depth)];
  if (point.values.length === 2)
    return [
      `${name} is ${isHeld ? "" : "not "}in the shadow`,
      `${isHeld ? "Some" : "No"} ${upright({ subject, scene })} works there.`,
    ];
  const verbs = scene.projected
    ? ["extends to no solution", "extends to a solution"]
    : subject.free
      ? ["fails the body", "satisfies the body"]
      : ["is not a solution", "is a solution"];
  const reason =
    depth === 0
      ? "In no layer, so it is out."
      : `Depth ${depth} is ${isHeld ? "odd, so it is in" : "even, so it is out"}.`;
  return [`${name} ${verbs[Number(isHeld)]}`, subject.solutionsOnly ? "" : reason];
}

/** The text alternative. */
export function describe(shown: Shown): string {
  const { subject, scene } = shown;
  const { centre, radius } = boxOf(scene.within);
  const ranges = each((axis) => {
    const ends = [centre[axis].minus(radius[axis]), centre[axis].plus(radius[axis])];
    const texts = ends.map((end) => showValue(end.toDecimal(2 - radius[axis].magnitude())));
    return `${subject.slice.axes[axis]} from ${texts.join(" to ")}`;
  });
  const tally = (noun: string, parts: { standing: SpaceMembership }[]) => {
    const own = uncut(parts);
    const kept = held(own).length;
    return own.length === 0 ? [] : [`${count(kept, noun)} in and ${own.length - kept} out`];
  };
  const contentsOf = ({ faces, edges, points, omitted }: SpacePicture) => {
    const point = isDiscrete(subject) || edges.length === 0 ? "point" : "corner";
    // A face may come in several pieces, so they are not counted.
    const sides = new Set(uncut(faces).map(({ standing }) => `faces that are ${sideOf(standing.depth)}`));
    const parts = [...[...sides].sort(), ...tally("edge", edges), ...tally(point, points)];
    return parts.join("; ") || (omitted ? "not drawn" : faces.length > 0 ? "all of the box" : "nothing");
  };
  const planes = scene.planes.map(({ atom }) => subject.atoms[atom]?.text).join("; ");
  return [
    `Plot in space of ${ranges.join(", ")}: ${contentsOf(scene.whole)}.`,
    planes && `The planes of ${planes}, with ${count(scene.meetings.length, "line")} of meeting.`,
    scene.periods && `Periods ${scene.periods.values.map((values) => valuesOf({ values })).join(", ")}.`,
    scene.section && `In the slice: ${contentsOf(scene.section)}.`,
    scene.shadow && `In the shadow: ${contentsOf(scene.shadow)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
