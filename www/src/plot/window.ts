// The part of the plane that is on show, and how it maps to pixels.
import type { ViewportRequest } from "../engine/types.ts";
import { Exact } from "./exact.ts";

export type Pair<Item> = [Item, Item];

/** Each axis shows at least its centre plus and minus its radius; the longer side of a panel shows more. */
export interface Window {
  centre: Pair<Exact>;
  radius: Pair<Exact>;
}

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A window laid over a rectangle of the canvas. */
export interface Viewport {
  rect: Rect;
  centre: Pair<Exact>;
  /** The length of a pixel along each axis. */
  unit: Pair<Exact>;
}

export const both = <Item>(make: (axis: 0 | 1) => Item): Pair<Item> => [make(0), make(1)];

/** Reads `x,y,radius` or `x,y,radius across,radius up`. */
export function readWindow(text: string): Window | null {
  const numbers = text.split(",").map(Exact.parse);
  const [x, y, across, up = across] = numbers;
  if (!x || !y || !across || !up || across.top <= 0n || up.top <= 0n) return null;
  return { centre: [x, y], radius: [across, up] };
}

/** Rounds to well under a pixel, which keeps the numbers short however long the user pans. */
export function writeWindow({ centre, radius }: Window): string {
  const places = both((axis) => 4 - radius[axis].magnitude());
  const [across, up] = both((axis) =>
    radius[axis].roundTo(Exact.powerOfTen(-places[axis])).toDecimal(places[axis]),
  );
  const middle = both((axis) => centre[axis].toDecimal(places[axis]));
  return [...middle, ...(across === up ? [across] : [across, up])].join(",");
}

export function viewportOver(window: Window, rect: Rect, oneAxis: boolean): Viewport {
  const side = Math.max(1, oneAxis ? rect.width : Math.min(rect.width, rect.height));
  return { rect, centre: window.centre, unit: both((axis) => window.radius[axis].over(side / 2)) };
}

export function holds({ x, y, width, height }: Rect, left: number, top: number): boolean {
  return left >= x && left <= x + width && top >= y && top <= y + height;
}

export function inset({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x + by, y: y + by, width: width - 2 * by, height: height - 2 * by };
}

export const middle = ({ x, y, width, height }: Rect): Pair<number> => [x + width / 2, y + height / 2];

/** The canvas coordinate of a value on one axis. Far values are brought in, still well out of sight. */
export function toPixel(viewport: Viewport, axis: 0 | 1, value: Exact): number {
  const offset = value.minus(viewport.centre[axis]).over(viewport.unit[axis]).toNumber();
  return middle(viewport.rect)[axis] + Math.max(-1e6, Math.min(1e6, axis === 0 ? offset : -offset));
}

/** How many pixels one unit of an axis takes. */
export const pixelsPerUnit = (viewport: Viewport, axis: 0 | 1): number =>
  new Exact(1n).over(viewport.unit[axis]).toNumber();

/** The viewport in the engine's terms, with a margin of pixels all round. */
export function viewportRequest({ rect, centre, unit }: Viewport, margin: number): ViewportRequest {
  return {
    centre: both((axis) => centre[axis].toFraction()),
    unit: both((axis) => unit[axis].toFraction()),
    size: [Math.ceil(rect.width) + 2 * margin, Math.ceil(rect.height) + 2 * margin],
  };
}

/** The window after the picture is scaled about the viewport's middle and then shifted by these pixels. */
export function moved(window: Window, viewport: Viewport, scale: number, shift: Pair<number>): Window {
  const back = [-shift[0] / scale, shift[1] / scale] as const;
  return {
    centre: both((axis) => window.centre[axis].plus(viewport.unit[axis].times(back[axis]))),
    radius: both((axis) => window.radius[axis].over(scale)),
  };
}
