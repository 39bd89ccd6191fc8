import type { Outline } from "../engine/types.ts";
import type { Rect } from "./window.ts";

export type View = "layers" | "solutions" | "side";

export interface Panel {
  rect: Rect;
  /** The one layer that it shows, from 0, or null for the whole chain. */
  layer: number | null;
}

export interface Size {
  width: number;
  height: number;
}

/** More layers than this get no panel of their own, and the plot says so. */
export const MOST_SPLIT = 8;
/** Room for the labels beside and below a plane, and for a title above it. */
const GUTTER = { left: 44, bottom: 24, title: 26 };

/** How many layers get a panel or a number line of their own. */
export function splitCount({ form, depth }: Outline, view: View): number {
  const split = form === "line" ? view !== "solutions" && depth > 1 : view === "side";
  return split ? Math.min(depth, MOST_SPLIT) : 0;
}

/** The panels, all of one size. The last shows the whole chain. */
export function layOut(outline: Outline, view: View, { width, height }: Size): Panel[] {
  const split = splitCount(outline, view);
  const layers = [...Array(split).keys(), null];
  if (outline.form === "line") {
    const row = Math.min(150, height / layers.length);
    const top = (height - row * layers.length) / 2;
    return layers.map((layer, at) => ({
      layer,
      rect: { x: 14, y: top + at * row, width: width - 28, height: row },
    }));
  }
  const side = (columns: number) => Math.min(width / columns, height / Math.ceil(layers.length / columns));
  const columns = [1, 2, 3, 4].reduce((best, next) => (side(next) > side(best) ? next : best));
  const [across, down] = [width / columns, height / Math.ceil(layers.length / columns)].map(Math.floor) as [
    number,
    number,
  ];
  const left = outline.form === "cube" ? 8 : GUTTER.left;
  const top = split > 0 ? GUTTER.title : 0;
  return layers.map((layer, at) => ({
    layer,
    rect: {
      x: (at % columns) * across + left,
      y: Math.floor(at / columns) * down + top,
      width: Math.max(1, across - left - 8),
      height: Math.max(1, down - top - GUTTER.bottom),
    },
  }));
}

/** The panel under a place on the canvas, or else the last. */
export function panelAt(panels: Panel[], x: number, y: number): Panel {
  const holds = ({ rect }: Panel) =>
    x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
  return panels.find(holds) ?? (panels.at(-1) as Panel);
}
