// The drawing of a map: straight arrows in the plane, and arcs over a number line.
import { arrowHead, discs, type Item } from "./drawing.ts";
import type { Place, Renderer } from "./renderer.ts";
import { both, type Pair } from "./window.ts";

/** In pixels. Further than this an arrow is cut short, well out of sight. */
const LONGEST = 20_000;
const ARC_PIECES = 24;

/** From a tail to a head, in the canvas's pixels. */
type Path = (tail: Pair<number>, head: Pair<number>) => Pair<number>[];

const distance = (from: Pair<number>, to: Pair<number>): number =>
  Math.hypot(to[0] - from[0], to[1] - from[1]);

const towards = (from: Pair<number>, to: Pair<number>, pixels: number): Pair<number> =>
  both((axis) => from[axis] + ((to[axis] - from[axis]) * pixels) / distance(from, to));

/** A parabola, whose middle lies so many pixels to the left of the way from tail to head. */
function bowed(tail: Pair<number>, head: Pair<number>, bulge: number): Pair<number>[] {
  const length = distance(tail, head);
  const left: Pair<number> = [(head[1] - tail[1]) / length, (tail[0] - head[0]) / length];
  return Array.from({ length: ARC_PIECES + 1 }, (_, at) => {
    const share = at / ARC_PIECES;
    const aside = 4 * share * (1 - share) * bulge;
    return both((axis) => tail[axis] + (head[axis] - tail[axis]) * share + left[axis] * aside);
  });
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** An arrow that would run over other integer points bends round them. `steps` is the pixels to a unit. */
export const inThePlane =
  (steps: Pair<number>): Path =>
  (tail, head) => {
    const [across, up] = both((axis) => Math.round(Math.abs(head[axis] - tail[axis]) / steps[axis]));
    const length = distance(tail, head);
    const isBent = gcd(across, up) > 1 && length < LONGEST;
    return isBent ? bowed(tail, head, Math.min(0.12 * length, 40)) : [tail, head];
  };

/** Forwards above the line and backwards below it, with so many pixels of room on each side. */
export const alongALine =
  (room: number): Path =>
  (tail, head) =>
    bowed(tail, head, room * Math.tanh((14 + 0.3 * distance(tail, head)) / room));

/** The same path, ending so many pixels before its last point. */
function stoppedShort(path: Pair<number>[], pixels: number): Pair<number>[] {
  const end = path.at(-1) as Pair<number>;
  const kept = path.filter((point, at) => at === 0 || distance(point, end) > pixels);
  return [...kept, towards(end, kept.at(-1) as Pair<number>, pixels)];
}

/** A point that is its own image has a loop. `radius` is that of the points. */
export function drawArrows({ scene, colours }: Renderer, place: Place, radius: number, path: Path): Item[] {
  const ink = { stroke: colours.ink, width: 1.2 };
  const lines: number[] = [];
  const loops: number[] = [];
  const heads: Item[] = [];
  for (const ends of scene.arrows?.ends ?? []) {
    const [tail, far] = [place(...ends[0]), place(...ends[1])];
    const length = distance(tail, far);
    if (length < 0.5) {
      loops.push(tail[0], tail[1] - 1.6 * radius);
      continue;
    }
    const whole = path(tail, length > LONGEST ? towards(tail, far, LONGEST) : far);
    const size = Math.max(4, Math.min(9, length / 3.5));
    const gap = Math.min(radius + 1, length / 3);
    const [tip, shaft] = [stoppedShort(whole, gap).at(-1), stoppedShort(whole, gap + 0.8 * size)];
    const [[x, y], [left, top]] = [tip as Pair<number>, shaft.at(-1) as Pair<number>];
    lines.push(...shaft.slice(1).flatMap((point, at) => [...(shaft[at] as Pair<number>), ...point]));
    heads.push(arrowHead(x, y, Math.atan2(y - top, x - left), colours.ink, size));
  }
  return scene.arrows
    ? [{ kind: "lines", points: lines, ink }, discs(loops, 1.4 * radius, ink), ...heads]
    : [];
}
