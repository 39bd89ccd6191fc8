// From places in the box to the canvas. The view is orthographic, so what is parallel stays so.
import type { SpaceScene } from "../../engine/types.ts";
import type { Size } from "../layout.ts";
import type { Pair } from "../window.ts";
import { each, type Place, type Triple } from "./box.ts";

/**
 * In degrees: how far the eye has gone round the box anticlockwise, and how high above the floor it is.
 * From 0 and 90 the floor looks as the plot in the plane does.
 */
export type Turn = Pair<number>;

/** A place on the canvas, and in the same pixels how much nearer than the box's centre it is. */
export type Seen = Triple<number>;

export interface Camera {
  /** The direction from the box to the eye. */
  eye: Place;
  /** The pixels to a radius of the box. */
  scale: number;
  see(place: Place): Seen;
}

/** In pixels: room for the numbers round the box. */
const MARGIN = { across: 34, down: 26 };
/** Sides from which the near points of ℤ³ hide none behind them, in the order in which they are tried. */
const GOOD_TURNS: Turn[] = [
  ...[19, 109, 71, -19, 161, -71].map((round): Turn => [round, 27]),
  ...[30, 120, 60, -30, 150, -60].map((round): Turn => [round, 32]),
  ...[24, 114, 66, -24].map((round): Turn => [round, 17]),
];
/** The sine of the least angle at which a face still looks like one. */
const CLEAR_SLANT = 0.25;

export function readTurn(text: string): Turn | null {
  const [round = Number.NaN, above = Number.NaN] = text.split(",").map(Number);
  return Number.isFinite(round + above) ? [round % 360, Math.max(0, Math.min(90, above))] : null;
}

export function writeTurn([round, above]: Turn): string {
  const angles = [round - 360 * Math.round(round / 360), Math.max(0, Math.min(90, above))];
  return angles.map((angle) => Math.round(10 * angle) / 10).join(",");
}

export const dot = (a: Place, b: Place): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const middleOf = (corners: Place[]): Place =>
  each((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length);

/** A polygon's normal, twice as long as its area is large (Newell's method). */
export function normalOf(corners: Place[]): Place {
  return each((axis) => {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3] as [0, 0];
    return corners.reduce((sum, from, at) => {
      const to = corners[(at + 1) % corners.length] as Place;
      return sum + (from[next] - to[next]) * (from[last] + to[last]);
    }, 0);
  });
}

/** The directions that lead right, up and towards the eye. */
function basis(turn: Turn): Triple<Place> {
  const [round, above] = turn.map((angle) => (angle * Math.PI) / 180) as Turn;
  const [sin, cos, rise, run] = [Math.sin(round), Math.cos(round), Math.sin(above), Math.cos(above)];
  return [
    [cos, sin, 0],
    [-sin * rise, cos * rise, run],
    [sin * run, -cos * run, rise],
  ];
}

export function cameraFor(turn: Turn, { width, height }: Size, hasWords = true): Camera {
  const margin = hasWords ? MARGIN : { across: 0, down: 0 };
  const [right, up, eye] = basis(turn);
  // The box keeps its size as it goes round, so there is room for its diagonal.
  const reach = [Math.SQRT2, up[2] + Math.SQRT2 * eye[2]] as const;
  const scale = Math.max(
    1,
    Math.min((width / 2 - margin.across) / reach[0], (height / 2 - margin.down) / reach[1]),
  );
  const see = (place: Place): Seen => [
    width / 2 + scale * dot(place, right),
    height / 2 - scale * dot(place, up),
    scale * dot(place, eye),
  ];
  return { eye, scale, see };
}

/** If three or more lines are all parallel, some sides from which to look into the prism that they make. */
function intoPrism(lines: SpaceScene["meetings"]): Turn[] {
  const directions = lines.map(([from, to]) => {
    const step = each((axis) => to[axis] - from[axis]);
    return each((axis) => (step[axis] / Math.hypot(...step)) * (step[2] < 0 ? -1 : 1));
  });
  const [first] = directions;
  if (!first || lines.length < 3 || directions.some((other) => Math.abs(dot(first, other)) < 0.9999))
    return [];
  const [round, above] = [Math.atan2(first[0], -first[1]), Math.asin(first[2])].map(
    (angle) => (180 * angle) / Math.PI,
  ) as Turn;
  const heights = [-9, 0, 9].map((rise) => Math.max(14, Math.min(68, above + rise)));
  return [12, -12, 0].flatMap((aside) => heights.map((height): Turn => [round + aside, height]));
}

/** The first good side from which no plane is seen edge on, or else the one that comes nearest. */
export function clearestTurn({ whole, outlines, planes, meetings }: SpaceScene): Turn {
  const faces = [whole, ...outlines].flatMap(({ faces }) => faces.filter(({ standing }) => !standing.cut));
  const normals = [...faces, ...planes].map(({ corners }) => normalOf(corners));
  const clarity = (turn: Turn) => {
    const [, , eye] = basis(turn);
    const slant = (normal: Place) => Math.abs(dot(normal, eye)) / Math.hypot(...normal) || 0;
    return normals.reduce((least, normal) => Math.min(least, slant(normal)), CLEAR_SLANT);
  };
  const prism = intoPrism(meetings);
  return (prism.length > 0 ? prism : GOOD_TURNS).reduce((best, turn) =>
    clarity(turn) > clarity(best) ? turn : best,
  );
}
