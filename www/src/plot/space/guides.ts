// The planes that are no part of the set: those of the typed atoms, and that of the slice.
import type { SpacePoint, TypedAtom } from "../../engine/types.ts";
import { clip, showValue } from "../../ui/text.ts";
import type { Palette } from "../../ui/theme.ts";
import { type Ink, type Item, type Label, label, mix } from "../drawing.ts";
import { widthOf } from "../labels.ts";
import type { Pair } from "../window.ts";
import { type Box, each, type Place, placeOn, square } from "./box.ts";
import { dot, middleOf, normalOf } from "./camera.ts";
import { isHidden } from "./occlusion.ts";
import { type Easel, farthestFirst, type Sheet, sidesOf, strokes, tinted } from "./solids.ts";
import type { Shown } from "./subject.ts";

/** The depths whose colours the typed planes borrow. A system has only depth 1. */
const TONES = [3, 2, 5, 4, 6];
/** Of the way from a piece's rim to its middle: where a name may stand. */
const INSET = 0.35;
/** Among more points than this, a name has nowhere to go. */
const MOST_AVOIDED = 200;

export interface Guide {
  corners: Place[];
  pieces: Place[][];
  text: string;
  /** Of its name. */
  colour: string;
  tint: string;
  /** An equation's plane nearly hides what is behind it, so that two are seen to cross. Others are faint. */
  opacity: number;
  rim: Ink;
}

export interface Emphasis {
  /** The atom that is pointed at, here or in the editor. */
  lit?: TypedAtom | null;
}

export function guidesOf({ subject, scene }: Shown, box: Box, colours: Palette, { lit }: Emphasis): Guide[] {
  const { atoms, planes, level, slice } = subject;
  const plain = (colour: string) => ({
    colour,
    tint: mix(colour, colours.paper, 0.22),
    opacity: 0.3,
    rim: { stroke: mix(colour, colours.paper, 0.8) },
  });
  const conflicts = (atom?: TypedAtom) => atom?.conflicts === true;
  // If all had red rims, nothing would be said, and they would be harder to tell apart.
  const isSingledOut = (atom: TypedAtom) => conflicts(atom) && !planes.every((at) => conflicts(atoms[at]));
  const typed = scene.planes.map(({ atom: at, corners, pieces }): Guide => {
    const atom = atoms[at] as TypedAtom;
    const own = colours.depths[(TONES[planes.indexOf(at)] ?? 0) - 1];
    // Beside deeper layers, a colour would be read as a depth.
    const look = plain((scene.depth < 2 && own) || colours.muted);
    const { relation } = atom.constraint;
    const rim = isSingledOut(atom) ? { stroke: colours.conflict, width: 1.3 } : look.rim;
    return {
      ...look,
      corners,
      pieces,
      text: clip(atom.text, 40),
      opacity: relation === "=" ? 0.72 : look.opacity,
      rim: { ...rim, ...(atom === lit && { width: 2.6 }), dashed: atom.negated || relation === ">" },
    };
  });
  const height = placeOn(box, 2, level ?? undefined);
  if (level === null || height === null) return typed;
  const text = `${clip(slice.axes[2] ?? "", 24)} = ${showValue(level)}`;
  return [...typed, { ...plain(colours.muted), corners: square(height), pieces: [square(height)], text }];
}

/** A piece can only be behind another if more of the planes, taken without end, lie between it and the eye. */
export function guideTints(easel: Easel, guides: Guide[]): Item[] {
  const planes = guides.map(({ corners }) => ({ normal: normalOf(corners), through: corners[0] as Place }));
  const sheets = guides.flatMap(({ pieces, tint, opacity }, own) =>
    pieces.map((piece): Sheet => {
      const middle = middleOf(piece);
      const before = planes.filter(
        ({ normal, through }, at) =>
          at !== own && (dot(normal, through) - dot(normal, middle)) * dot(normal, easel.camera.eye) > 0,
      );
      return [-before.length, tinted(easel, piece, tint, opacity)[1]];
    }),
  );
  return farthestFirst(sheets);
}

export const guideOutline = (easel: Easel, { corners, rim }: Guide): Pair<Item> =>
  strokes(easel, sidesOf(corners), rim);

/** Each name stands near the rim of its own plane: clear of words and points, then in sight, then high and far out. */
export function guideNames(
  { camera, colours, occluders }: Easel,
  guides: Guide[],
  words: Item[],
  points: SpacePoint[],
): Label[] {
  const taken = [
    ...words
      .filter((item) => item.kind === "text")
      .map((word) => ({ x: word.x, y: word.y, width: widthOf(word) })),
    ...(points.length > MOST_AVOIDED ? [] : points)
      .map(({ place }) => camera.see(place))
      .map(([x, y]) => ({ x, y, width: 0 })),
  ];
  const [centreX, centreY] = camera.see([0, 0, 0]);
  return guides.map(({ pieces, colour, text }) => {
    const name = label(0, 0, text, colours, { colour, halo: colours.paper, size: 13 });
    const width = widthOf(name);
    const spots = pieces.flatMap(spotsIn).map((place) => {
      const seen = camera.see(place);
      const [x, y] = seen;
      const collides = taken.some(
        (other) => Math.abs(other.y - y) < 16 && Math.abs(other.x - x) < (width + other.width) / 2 + 6,
      );
      const outwards = Math.hypot(x - centreX, y - centreY) + (centreY - y) / 2;
      return { x, y, merit: outwards - (isHidden(seen, occluders) ? 1e3 : 0) - (collides ? 1e4 : 0) };
    });
    const { x, y } = spots.reduce((best, spot) => (spot.merit > best.merit ? spot : best));
    taken.push({ x, y, width });
    return { ...name, x, y };
  });
}

/** Places well inside a polygon, near its corners and its sides. */
function spotsIn(corners: Place[]): Place[] {
  const middle = middleOf(corners);
  const rim = sidesOf(corners).flatMap((side) => [side[0], middleOf(side)]);
  return rim.map((place) => each((axis) => place[axis] + INSET * (middle[axis] - place[axis])));
}
