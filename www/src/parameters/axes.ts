// The frame that a graph and a map of cases share.

import { axisStyle, type Item, label } from "../plot/drawing.ts";
import { Exact } from "../plot/exact.ts";
import type { Size } from "../plot/layout.ts";
import { exactOf } from "../plot/parameterRange.ts";
import { ruler } from "../plot/ticks.ts";
import { both, type Pair, toPixel, type Viewport } from "../plot/window.ts";
import { clip } from "../ui/text.ts";
import type { Palette } from "../ui/theme.ts";
import type { Sweep } from "./samples.ts";

/** In pixels. */
const GUTTER = { left: 46, right: 6, top: 18, bottom: 20 };

/** The least and the greatest value on an axis. */
export type Extent = Pair<Exact>;

/** From half a stride before its first value to half a stride after its last. */
export function extentOf({ values, stride }: Sweep): Extent {
  const half = exactOf(stride).over(2);
  return [exactOf(values[0]).minus(half), exactOf(values.at(-1)).plus(half)];
}

/** `inset` is in pixels, between each end of an extent and the edge. */
export function viewportOf({ width, height }: Size, extents: Pair<Extent>, inset = 0): Viewport {
  const rect = {
    x: GUTTER.left,
    y: GUTTER.top,
    width: Math.max(40, width - GUTTER.left - GUTTER.right),
    height: Math.max(40, height - GUTTER.top - GUTTER.bottom),
  };
  const room = [rect.width - 2 * inset, rect.height - 2 * inset] as const;
  return {
    rect,
    centre: both((axis) => extents[axis][0].plus(extents[axis][1]).over(2)),
    unit: both((axis) => extents[axis][1].minus(extents[axis][0]).over(room[axis])),
  };
}

/** The position of the sweep's value that is nearest to a pixel on an axis. */
export function nearest(viewport: Viewport, axis: 0 | 1, { values }: Sweep, pixel: number): number {
  const distances = values.map((value) => Math.abs(toPixel(viewport, axis, exactOf(value)) - pixel));
  return distances.indexOf(Math.min(...distances));
}

export function drawAxes(
  viewport: Viewport,
  names: Pair<string>,
  areIntegers: Pair<boolean>,
  colours: Palette,
): { grid: Item[]; labels: Item[] } {
  const { x, y, width, height } = viewport.rect;
  const [right, bottom] = [x + width, y + height];
  const rulers = both((axis) => ruler(viewport, axis, areIntegers[axis]));
  const [across, up] = both((axis) => rulers[axis].ticks.filter((tick) => tick.label !== ""));
  const [nameAcross, nameUp] = both((axis) => clip(names[axis], 24) + rulers[axis].suffix);
  const zero = toPixel(viewport, 1, new Exact(0n));
  const lines = [
    ...across.flatMap(({ at }) => [at, y, at, bottom]),
    ...up.flatMap(({ at }) => [x, at, right, at]),
  ];
  return {
    grid: [
      { kind: "lines", points: lines, ink: { stroke: colours.grid } },
      {
        kind: "lines",
        points: zero > y && zero < bottom ? [x, zero, right, zero] : [],
        ink: { stroke: colours.axis },
      },
    ],
    labels: [
      ...across
        .filter((tick) => tick.at < right - 9 * nameAcross.length - 6 - 4 * tick.label.length)
        .map((tick) => label(tick.at, bottom + 11, tick.label, colours)),
      ...up.map((tick) =>
        label(x - 5, tick.at, tick.label, colours, {
          anchor: "end",
          size: Math.min(12, 66 / tick.label.length),
        }),
      ),
      label(right, bottom + 10, nameAcross, colours, {
        ...axisStyle(colours, rulers[0].suffix),
        anchor: "end",
      }),
      label(x - 16, y - 10, nameUp, colours, {
        ...axisStyle(colours, rulers[1].suffix),
        anchor: "start",
      }),
    ],
  };
}
