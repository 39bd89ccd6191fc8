// The part of space that is on show.
import type { SpaceBox } from "../../engine/types.ts";
import { Exact } from "../exact.ts";

export type Triple<Item> = [Item, Item, Item];
export type Axis = 0 | 1 | 2;
/** In the box, each of whose sides runs from −1 to 1. */
export type Place = Triple<number>;

export interface Box {
  centre: Triple<Exact>;
  radius: Triple<Exact>;
}

export const each = <Item>(make: (axis: Axis) => Item): Triple<Item> => [make(0), make(1), make(2)];

/** The corners of the box's level at this height. */
export const square = (height: number): Place[] =>
  [-1, 1, 1, -1].map((x, at): Place => [x, at < 2 ? -1 : 1, height]);

/** Reads `x,y,z,radius`, or the same with a radius for each axis. */
export function readBox(text: string): Box | null {
  const [x, y, z, first, second = first, third = first] = text.split(",").map(Exact.parse);
  if (!x || !y || !z || !first || !second || !third) return null;
  const radius: Triple<Exact> = [first, second, third];
  return radius.every(({ top }) => top > 0n) ? { centre: [x, y, z], radius } : null;
}

export const boxOf = ({ centre, radius }: SpaceBox): Box => readBox([...centre, ...radius].join(",")) as Box;

/** Rounds to well under a pixel, which keeps the numbers short. */
export function writeBox({ centre, radius }: Box): string {
  const rounded = (value: Exact, axis: number) => value.toDecimal(3 - (radius[axis] as Exact).magnitude());
  const radii = radius.map(rounded);
  return [...centre.map(rounded), ...(new Set(radii).size === 1 ? radii.slice(2) : radii)].join(",");
}

export function writtenBox({ centre, radius }: Box): SpaceBox {
  return {
    centre: each((axis) => centre[axis].toFraction()),
    radius: each((axis) => radius[axis].toFraction()),
  };
}

/** Where a value lies along an axis, or null if that is outside the box. */
export function placeOn({ centre, radius }: Box, axis: Axis, value: string | undefined): number | null {
  const place = Exact.parse(value ?? "")
    ?.minus(centre[axis])
    .over(radius[axis])
    .toNumber();
  return place !== undefined && Math.abs(place) <= 1 ? place : null;
}
