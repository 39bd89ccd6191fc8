// Where points and corners are few, each has its coordinates beside it.
import type { Picture } from "../engine/types.ts";
import { showValue } from "../ui/text.ts";
import { type Item, label, mapPoints } from "./drawing.ts";
import { isShown } from "./regions.ts";
import type { Place, Renderer } from "./renderer.ts";
import { holds, type Pair, type Rect } from "./window.ts";

/** In pixels. */
const HALF_HEIGHT = 7;
const DOT_RADIUS = 5;
/** In pixels: how much further than its own point a label must be from every other. */
const CLEARANCE = 3;

export const isAt = ([x, y]: Pair<number>, [left, top]: Pair<number>): boolean =>
  Math.hypot(x - left, y - top) < 0.5;

/** From a point, the way out of the angle that its edges make: below and right of it, if it has none. */
function wayOut({ edges }: Picture, [x, y]: Pair<number>): Pair<number> {
  const isHere = (end: Pair<number>) => isAt(end, [x, y]);
  const farEnds = edges.flatMap(({ ends }) => (ends.some(isHere) ? ends.filter((end) => !isHere(end)) : []));
  const angles = farEnds.map((end) => Math.atan2(y - end[1], end[0] - x)).sort((a, b) => a - b);
  const gaps = angles.map((from, at) => ({
    from,
    width: (angles[at + 1] ?? (angles[0] as number) + 2 * Math.PI) - from,
  }));
  const [widest] = gaps.sort((a, b) => b.width - a.width);
  const angle = widest ? widest.from + widest.width / 2 : Math.PI / 4;
  return [Math.cos(angle), Math.sin(angle)];
}

/** The points that the picture names, then the corners of its constraints. A marked point has a name already. */
function toName(
  renderer: Renderer,
  picture: Picture,
): { values: string[]; point: Pair<number>; way: Pair<number> }[] {
  const { marks, axes, scene } = renderer;
  if (marks.length > 0 && scene.constraints.atoms.length === 0) return [];
  const own = [
    ...picture.values.map((values, at) => ({
      values,
      place: picture.points.slice(2 * at, 2 * at + 2) as Pair<number>,
    })),
    ...picture.vertices.filter(({ membership }) => isShown(renderer, membership)),
  ].flatMap(({ values, place: point }) => (values ? [{ values, point, way: wayOut(picture, point) }] : []));
  const corners = scene.constraints.corners.map(({ values, place: point, outward: [x, y] }) => {
    const angle = x === 0 && y === 0 ? 0 : Math.atan2(-y, x);
    return { values, point, way: [Math.cos(angle), Math.sin(angle)] as Pair<number> };
  });
  const isMarked = (values: string[]) =>
    marks.some(({ point }) => axes.every((name, at) => point[name] === values[at]));
  const isNew = ({ point }: { point: Pair<number> }) => !own.some((other) => isAt(other.point, point));
  return [...own, ...corners.filter(isNew)].filter(({ values }) => !isMarked(values));
}

/** A label takes the first side of its point on which it is nearest to that point and covers no label. */
export function coordinates(renderer: Renderer, picture: Picture, place: Place, rect: Rect): Item[] {
  const { colours } = renderer;
  const named = toName(renderer, picture).map((each) => ({ ...each, at: place(...each.point) }));
  const glowing = renderer.scene.lit.flatMap(({ points }) => mapPoints(points, place));
  const others = [...named.map(({ at }) => at), ...glowing];
  // Beside the corners of the constraints there may be many points with no name.
  const dots = renderer.scene.constraints.corners.length > 0 ? mapPoints(picture.points, place) : [];
  const taken: { x: number; y: number; half: number }[] = [];
  return named.flatMap(({ values, way: [across, down], at }): Item[] => {
    if (!holds(rect, ...at)) return [];
    const text = `(${values.map((value) => showValue(value, 9)).join(", ")})`;
    const half = 3.2 * text.length;
    const aside = Math.max(-1, Math.min(1, 2 * across)) * half + 12 * across;
    const sides: Pair<number>[] = [
      [aside, 17 * down],
      [aside, -17 * down],
      [-aside, 17 * down],
      [-aside, -17 * down],
      [0, 17 * Math.sign(down)],
    ];
    const isFree = ([x, y]: Pair<number>) => {
      const distance = ([left, top]: Pair<number>) =>
        Math.hypot(Math.max(0, Math.abs(left - x) - half), Math.max(0, Math.abs(top - y) - HALF_HEIGHT));
      return (
        holds(rect, x - half, y) &&
        holds(rect, x + half, y) &&
        others.every((other) => isAt(other, at) || distance(other) > distance(at) + CLEARANCE) &&
        dots.every((dot) => distance(dot) > DOT_RADIUS) &&
        taken.every(
          (other) => Math.abs(other.x - x) > other.half + half + 4 || Math.abs(other.y - y) > 2 * HALF_HEIGHT,
        )
      );
    };
    const free = sides.map(([x, y]): Pair<number> => [at[0] + x, at[1] + y]).find(isFree);
    if (!free) return [];
    taken.push({ x: free[0], y: free[1], half });
    return [label(...free, text, colours, { halo: colours.paper })];
  });
}
