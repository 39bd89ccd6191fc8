// What the three kinds of drawing are made from.
import type { Outline, Picture, Point, Probe, Scene } from "../engine/types.ts";
import { isIn } from "../ui/markers.ts";
import { depthColour, type Palette } from "../ui/theme.ts";
import { discs, type Item, type Label, label } from "./drawing.ts";
import { Exact } from "./exact.ts";
import type { Panel, View } from "./layout.ts";
import { type Lens, middle, type Pair, toPixel } from "./window.ts";

/** A point to ring and name. */
export interface Mark {
  point: Point;
  label: string;
}

export interface Sheet {
  outline: Outline;
  axes: string[];
  integers: boolean;
  view: View;
  colours: Palette;
  scene: Scene;
  /** The lens through which the engine made the scene. The user may have moved on since. */
  seenThrough: Lens;
  /** Those that lie in the slice on show. */
  marks: Mark[];
  probe: Probe | null;
}

export type Place = (x: number, y: number) => Pair<number>;

/** From the scene's pixels, which count right and up from its centre, to the canvas. */
export function placing({ seenThrough }: Sheet, lens: Lens): Place {
  const axis = (which: 0 | 1) => ({
    origin: toPixel(lens, which, seenThrough.centre[which]),
    scale: Math.min(1e6, seenThrough.unit[which].over(lens.unit[which]).toNumber()),
  });
  const [across, up] = [axis(0), axis(1)];
  return (x, y) => [across.origin + x * across.scale, up.origin - y * up.scale];
}

/** Where exact coordinates fall on the canvas. */
export function locate(lens: Lens, values: (string | undefined)[]): Pair<number> {
  const pixel = (axis: 0 | 1) => {
    const value = Exact.parse(values[axis] ?? "");
    return value ? toPixel(lens, axis, value) : middle(lens.rect)[axis];
  };
  return [pixel(0), pixel(1)];
}

export function pictureFor({ scene }: Sheet, { layer }: Panel): Picture {
  return (layer === null ? scene.whole : scene.layers[layer]) ?? scene.whole;
}

/** The depth whose colour and shape stand for this one: only in and out, when only solutions are shown. */
export function shownDepth({ view }: Sheet, depth: number): number {
  return view === "solutions" && depth > 0 ? (isIn(depth) ? 1 : 2) : depth;
}

/** A picture's points on the canvas, grouped by `keyOf` their depth. Those with key 0 are left out. */
export function groupPoints(
  picture: Picture,
  place: Place,
  keyOf: (depth: number) => number,
): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  picture.depths.forEach((depth, at) => {
    const key = keyOf(depth);
    if (key === 0) return;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(...place(picture.points[2 * at] as number, picture.points[2 * at + 1] as number));
  });
  return groups;
}

export function panelTitle({ colours }: Sheet, { layer }: Panel, x: number, y: number): Label {
  const role = layer === 0 ? "start with" : (layer ?? 0) % 2 === 1 ? "except" : "but keep";
  const colour = layer === null ? colours.ink : depthColour(colours, layer + 1);
  return label(x, y, layer === null ? "Result" : `Layer ${layer + 1}: ${role}`, colours, {
    colour,
    anchor: "start",
    size: 13,
  });
}

/** Rings round the marked points and the point that is being asked about. */
export function rings(
  sheet: Sheet,
  at: (values: (string | undefined)[]) => Pair<number>,
  radius: number,
  named: boolean,
): Item[] {
  const { colours, marks, probe, axes } = sheet;
  const items = marks.flatMap((mark, index): Item[] => {
    const [x, y] = at(axes.map((name) => mark.point[name]));
    const ring = discs([x, y], radius + 4, { stroke: colours.ink, width: 1.2 });
    // Alternately above and below, since a model and a counterexample are often neighbours.
    const height = y + (radius + 14) * (index % 2 === 0 ? -1 : 1);
    return named
      ? [ring, label(x, height, mark.label, colours, { colour: colours.ink, halo: colours.paper })]
      : [ring];
  });
  return probe ? [...items, discs(at(probe.point), radius + 6, { stroke: colours.ink, width: 2 })] : items;
}
