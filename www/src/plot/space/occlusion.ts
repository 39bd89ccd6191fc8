// Which stretches of a line lie behind faces. What a convex face hides is the meet of some half-spaces: one
// for each of its sides as it is seen, and one for its plane. So it hides one interval of any line.
import type { Pair } from "../window.ts";
import { each } from "./box.ts";
import { dot, normalOf, type Seen } from "./camera.ts";

/** In pixels: what is less far behind a face than this lies in it, and a shorter stretch is not drawn. */
const DEPTH = 0.01;
const SHORTEST = 0.5;

/** Where `normal · place ≥ least`. */
interface HalfSpace {
  normal: Seen;
  least: number;
}

/** The half-spaces of a face's sides, and of what lies behind its plane. */
export interface Occluder {
  sides: HalfSpace[];
  behind: HalfSpace;
}

/** Null if the face is seen edge on. */
export function occluderOf(corners: Seen[]): Occluder | null {
  const normal = normalOf(corners);
  if (Math.abs(normal[2]) < 1) return null;
  const sides = corners.map((from, at): HalfSpace => {
    const to = corners[(at + 1) % corners.length] as Seen;
    const way = Math.sign(normal[2]);
    const inwards: Seen = [way * (from[1] - to[1]), way * (to[0] - from[0]), 0];
    return { normal: inwards, least: dot(inwards, from) };
  });
  const away = each((axis) => -normal[axis] / normal[2]);
  return { sides, behind: { normal: away, least: dot(away, corners[0] as Seen) + DEPTH } };
}

/** The shares of the way from one end to the other between which a line is in all the half-spaces. */
function within([from, to]: Pair<Seen>, halfSpaces: HalfSpace[], shares: Pair<number>): Pair<number> | null {
  let [first, last] = shares;
  for (const { normal, least } of halfSpaces) {
    const [here, there] = [dot(normal, from) - least, dot(normal, to) - least];
    if (here < 0 && there < 0) return null;
    if (here < 0) first = Math.max(first, here / (here - there));
    if (there < 0) last = Math.min(last, here / (here - there));
  }
  return first <= last ? [first, last] : null;
}

function hiddenBy(ends: Pair<Seen>, { sides, behind }: Occluder): Pair<number> | null {
  const shares = within(ends, [behind], [0, 1]);
  return shares && within(ends, sides, shares);
}

export const isHidden = (place: Seen, occluders: Occluder[]): boolean =>
  occluders.some((occluder) => hiddenBy([place, place], occluder));

/** How near the eye a face is at a place on the canvas, or null if it is not there. */
export function nearnessAt(corners: Seen[], x: number, y: number): number | null {
  const [occluder, place]: [Occluder | null, Seen] = [occluderOf(corners), [x, y, 0]];
  if (!occluder || !within([place, place], occluder.sides, [0, 1])) return null;
  return dot(occluder.behind.normal, place) - occluder.behind.least;
}

/** As x, y, x, y, or nothing if it is too short to see. */
function stretch([from, to]: Pair<Seen>, first: number, last: number): number[] {
  const [across, down] = [to[0] - from[0], to[1] - from[1]];
  if ((last - first) * Math.hypot(across, down) < SHORTEST) return [];
  return [first, last].flatMap((share) => [from[0] + share * across, from[1] + share * down]);
}

/** A line's stretches in plain sight, and those behind a face. */
export function divided(ends: Pair<Seen>, occluders: Occluder[]): { visible: number[]; hidden: number[] } {
  const slack = SHORTEST / Math.hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]);
  const behind = occluders.map((occluder) => hiddenBy(ends, occluder)).filter((shares) => shares !== null);
  const joined: Pair<number>[] = [];
  for (const [first, last] of behind.sort((a, b) => a[0] - b[0])) {
    const before = joined.at(-1);
    if (before && first <= before[1] + slack) before[1] = Math.max(before[1], last);
    else joined.push([first, last]);
  }
  const hidden = joined.filter(([first, last]) => last - first >= slack);
  const stops = [0, ...hidden.flat(), 1];
  return {
    visible: stops.flatMap((first, at) =>
      at % 2 === 0 ? stretch(ends, first, stops[at + 1] as number) : [],
    ),
    hidden: hidden.flatMap(([first, last]) => stretch(ends, first, last)),
  };
}

/** Slanting lines across a face, this far apart. Those of neighbouring faces join up. */
export function hatching(corners: Seen[], gap: number): number[] {
  const sides = occluderOf(corners)?.sides;
  if (!sides) return [];
  const [sums, heights] = [corners.map(([x, y]) => x + y), corners.map(([, y]) => y)];
  const [top, bottom] = [Math.min(...heights), Math.max(...heights)];
  const lines: number[] = [];
  for (let sum = gap * Math.ceil(Math.min(...sums) / gap); sum < Math.max(...sums); sum += gap) {
    const ends: Pair<Seen> = [
      [sum - top, top, 0],
      [sum - bottom, bottom, 0],
    ];
    const shares = within(ends, sides, [0, 1]);
    if (shares) lines.push(...stretch(ends, ...shares));
  }
  return lines;
}
