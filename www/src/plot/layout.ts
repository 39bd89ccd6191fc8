import type { Focus, Outline } from "../engine/types.ts";
import { holds, type Rect } from "./window.ts";

export const VIEWS = ["layers", "cells", "solutions", "side"] as const;
export type View = (typeof VIEWS)[number];

export interface Panel {
  rect: Rect;
  /** The one layer or cell that it shows, or null for the whole chain. */
  part: Focus | null;
  /** Its position among the panels. */
  index: number;
}

export interface Size {
  width: number;
  height: number;
}

/** More layers than this get no panel of their own, and the plot says so. */
export const MOST_SPLIT = 8;
/** In the view by layer, more cells than this get no number line each. */
const MOST_ROWS = 6;
/** Room for the labels round a plane. */
const GUTTER = { left: 44, right: 8, top: 24, bottom: 24 };
/** Heights: of the result's number line, of each above it, of the wheel below, and of a constraint. */
const ROW = { result: 112, part: [60, 96], wheel: [190, 400], constraint: 36 } as const;
const SMALL_ROW = { result: 68, part: 34 };

/** The layers or cells that get a panel or a number line of their own. */
export function partsOf({ form, depth, cells, cellCount }: Outline, view: View): Focus[] {
  const layers = Array.from({ length: Math.min(depth, MOST_SPLIT) }, (_, layer) => ({ layer, cell: null }));
  if (form !== "line") return view === "side" ? layers : [];
  if (view === "cells") return cells;
  const parts = cellCount <= MOST_ROWS ? cells : layers;
  return view === "solutions" || parts.length < 2 ? [] : parts;
}

/** Number lines from the top down, under so many constraints, and then a wheel if there is one and it has room. */
export function stackLines(
  outline: Outline,
  view: View,
  size: Size,
  constraints = 0,
): { constraints: Rect; panels: Panel[]; wheel: Rect | null } {
  const parts = partsOf(outline, view);
  const above = Math.min(constraints * ROW.constraint, size.height / 2);
  const [width, height] = [size.width, size.height - above];
  const result = Math.min(ROW.result, (2 * height) / (parts.length + 2));
  const spare = height - result - parts.length * ROW.part[0];
  const hasWheel = outline.wheel.length > 0 && view !== "cells";
  const wheel = hasWheel && spare >= ROW.wheel[0] ? Math.min(spare, ROW.wheel[1]) : 0;
  const row = Math.min(ROW.part[1], (height - result - wheel) / Math.max(1, parts.length));
  const top = (height - result - wheel - row * parts.length) / 2;
  const panels = [...parts, null].map((part, index) => ({
    part,
    index,
    rect: { x: 14, y: above + top + index * row, width: width - 28, height: part ? row : result },
  }));
  return {
    constraints: { x: 14, y: top, width: width - 28, height: above },
    panels,
    wheel: wheel > 0 ? { x: 0, y: size.height - top - wheel, width, height: wheel } : null,
  };
}

/** Number lines from the bottom up, so that the results of neighbouring pictures are level. */
function smallLines(outline: Outline, view: View, { width, height }: Size): Panel[] {
  const parts = partsOf(outline, view);
  const row = Math.min(SMALL_ROW.part, (height - SMALL_ROW.result) / parts.length);
  const top = height - SMALL_ROW.result - row * parts.length;
  return [...parts, null].map((part, index) => ({
    part,
    index,
    rect: { x: 20, y: top + index * row, width: width - 22, height: part ? row : SMALL_ROW.result },
  }));
}

/** The panels, which all have one scale. The last shows the whole chain. */
export function layOut(
  outline: Outline,
  view: View,
  { width, height }: Size,
  small = false,
  constraints = 0,
): Panel[] {
  if (outline.form === "line" && small) return smallLines(outline, view, { width, height });
  if (outline.form === "line") return stackLines(outline, view, { width, height }, constraints).panels;
  const parts = [...partsOf(outline, view), null];
  const side = (columns: number) => Math.min(width / columns, height / Math.ceil(parts.length / columns));
  const columns = [1, 2, 3, 4].reduce((best, next) => (side(next) > side(best) ? next : best));
  const [across, down] = [
    Math.floor(width / columns),
    Math.floor(height / Math.ceil(parts.length / columns)),
  ];
  const left = outline.form === "cube" ? GUTTER.right : GUTTER.left;
  return parts.map((part, index) => ({
    part,
    index,
    rect: {
      x: (index % columns) * across + left,
      y: Math.floor(index / columns) * down + GUTTER.top,
      width: Math.max(1, across - left - GUTTER.right),
      height: Math.max(1, down - GUTTER.top - GUTTER.bottom),
    },
  }));
}

/** The panel under a place on the canvas, or else the last. */
export function panelAt(panels: Panel[], x: number, y: number): Panel {
  return panels.find(({ rect }) => holds(rect, x, y)) ?? (panels.at(-1) as Panel);
}
