// The drawing of integer points, the nearer larger and stronger, and of a lattice's periods.
import type { SpacePoint, SpaceScene } from "../../engine/types.ts";
import { depthColour } from "../../ui/theme.ts";
import { arrowHead, depthMarkers, type Item, mix } from "../drawing.ts";
import type { Pair } from "../window.ts";
import { each, type Place } from "./box.ts";
import { type Easel, flat, type Sheet, sidesOf, strokes } from "./solids.ts";

/** Points are drawn in this many slabs from back to front, each slab in one size and colour. */
const SLABS = 12;
/** How much of its colour the farthest point keeps, and one that is not in the slice. */
const FARTHEST = 0.5;
const OFF_THE_SLICE = 0.55;

/** In pixels, for so many points that they cover a small share of the box. */
export function radiusFor(count: number, scale: number): number {
  return Math.max(1.4, Math.min(5, (0.22 * scale) / Math.sqrt(count + 1)));
}

/** `slice` has the third axis's value in the slice, and the radius of the points there. */
export function dots(
  { camera, colours }: Easel,
  points: SpacePoint[],
  radius: number,
  slice: { level: string | null; radius: number } | null,
): Sheet[] {
  const groups = new Map<number, { slab: number; depth: number; isOff: boolean; places: number[] }>();
  const reach = camera.scale * camera.eye.reduce((sum, part) => sum + Math.abs(part), 0);
  for (const { place, standing, values } of points) {
    const [x, y, near] = camera.see(place);
    const slab = Math.round(((near / reach + 1) * SLABS) / 2);
    const [{ depth }, isOff] = [standing, slice !== null && values[2] !== slice.level];
    const key = 2 * (depth * (SLABS + 1) + slab) + Number(isOff);
    const group = groups.get(key) ?? { slab, depth, isOff, places: [] };
    groups.set(key, group);
    group.places.push(x, y);
  }
  return Array.from(groups.values(), ({ slab, depth, isOff, places }) => {
    const near = slab / SLABS;
    const strength = Math.min(1, FARTHEST + 0.75 * near) * (isOff ? OFF_THE_SLICE : 1);
    const faded = { ...colours, depths: [mix(depthColour(colours, depth), colours.paper, strength)] };
    return [
      (2 * near - 1) * reach,
      [depthMarkers(places, depth, (slice && !isOff ? slice.radius : radius) * (0.75 + 0.5 * near), faded)],
    ];
  });
}

/** The periods as arrows, and the parallelogram or parallelepiped that they span. */
export function periods(easel: Easel, { periods }: SpaceScene, radius: number): Item[] {
  if (!periods) return [];
  const { camera, colours } = easel;
  const { base, tips, depth } = periods;
  const colour = depthColour(colours, depth);
  const beyond = (from: Place, tip: Place) => each((axis) => from[axis] + tip[axis] - base[axis]);
  const sides = tips.flatMap((first, at) =>
    tips.slice(0, at).flatMap((second) => {
      const side = [base, first, beyond(first, second), second];
      const third = tips.find((tip) => tip !== first && tip !== second);
      return third ? [side, side.map((corner) => beyond(corner, third))] : [side];
    }),
  );
  const [fromX, fromY] = camera.see(base);
  const arrows = tips.map(camera.see).flatMap(([x, y]): Item[] => {
    const angle = Math.atan2(y - fromY, x - fromX);
    const short = (by: number): Pair<number> => [x - by * Math.cos(angle), y - by * Math.sin(angle)];
    if (Math.hypot(x - fromX, y - fromY) < radius + 12) return [];
    return [
      { kind: "lines", points: [fromX, fromY, ...short(radius + 6)], ink: { stroke: colour, width: 2 } },
      arrowHead(...short(radius), angle, colour),
    ];
  });
  const opacity = tips.length === 3 ? 0.06 : 0.14;
  return [
    ...sides.map(
      (side): Item => ({
        kind: "polygon",
        points: flat(side.map(camera.see)),
        ink: { fill: colour },
        opacity,
      }),
    ),
    ...strokes({ ...easel, occluders: [] }, sides.flatMap(sidesOf), {
      stroke: mix(colour, colours.paper, 0.5),
    }),
    ...arrows,
  ];
}
