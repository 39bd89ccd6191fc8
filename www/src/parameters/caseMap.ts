// Which case holds at which values of two parameters. Each has its number as well as its colour.

import type { Point } from "../engine/types.ts";
import { type Drawing, type Item, label, mix, rectangle } from "../plot/drawing.ts";
import type { Size } from "../plot/layout.ts";
import { exactOf } from "../plot/parameterRange.ts";
import { both, holds, type Pair, toPixel, type Viewport } from "../plot/window.ts";
import { depthColour, type Palette } from "../ui/theme.ts";
import { drawAxes, extentOf, nearest, viewportOf } from "./axes.ts";
import type { Sampled, Sweep } from "./samples.ts";

const sweepsOf = ({ across, down }: Sampled): Pair<Sweep> => [across, down as Sweep];

const frameOf = (sweeps: Pair<Sweep>, size: Size): Viewport =>
  viewportOf(
    size,
    both((axis) => extentOf(sweeps[axis])),
  );

export function valuesInMap(sampled: Sampled, size: Size, place: Pair<number>): Point {
  const sweeps = sweepsOf(sampled);
  const chosen = both((axis) => {
    const { name, values } = sweeps[axis];
    return [name, values[nearest(frameOf(sweeps, size), axis, sweeps[axis], place[axis])] as string];
  });
  return Object.fromEntries(chosen);
}

export function drawCaseMap(sampled: Sampled, present: Point, size: Size, colours: Palette): Drawing {
  const sweeps = sweepsOf(sampled);
  const viewport = frameOf(sweeps, size);
  const names = both((axis) => sweeps[axis].name);
  const place = (point: Point) => both((axis) => toPixel(viewport, axis, exactOf(point[names[axis]])));
  const [across, up] = both((axis) => exactOf(sweeps[axis].stride).over(viewport.unit[axis]).toNumber() / 2);
  const tile = ([x, y]: Pair<number>, ink: Parameters<typeof rectangle>[4]) =>
    rectangle(x - across + 0.5, y - up + 0.5, x + across - 0.5, y + up - 0.5, ink);
  const tiles = sampled.rows.flat().flatMap(({ given, case: position }): Item[] => {
    if (position === null) return [];
    const colour = depthColour(colours, position + 1);
    return [
      tile(place(given), { fill: mix(colour, colours.paper, 0.2) }),
      label(...place(given), `${position + 1}`, colours, { colour, size: Math.min(11, 1.9 * up) }),
    ];
  });
  const { grid, labels } = drawAxes(
    viewport,
    names,
    both((axis) => !sweeps[axis].isReal),
    colours,
  );
  const marked = holds(viewport.rect, ...place(present))
    ? [tile(place(present), { stroke: colours.ink, width: 2 })]
    : [];
  return {
    ...size,
    paper: colours.paper,
    description: `Map of the cases, with ${names[0]} across and ${names[1]} up.`,
    items: [...grid, ...tiles, ...marked, ...labels],
  };
}
