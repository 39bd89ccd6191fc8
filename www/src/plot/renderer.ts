// What the three kinds of drawing are made from.
import type { Layer, Outline, Picture, PlotLayer, Probe, Scene, TypedAtom } from "../engine/types.ts";
import { isIn } from "../ui/markers.ts";
import { clip, roleOf } from "../ui/text.ts";
import { depthColour, type Palette } from "../ui/theme.ts";
import { depthMarkers, discs, type Item, type Label, label } from "./drawing.ts";
import { Exact } from "./exact.ts";
import { narrowed } from "./labels.ts";
import type { Panel, View } from "./layout.ts";
import type { Level, PointMark } from "./marks.ts";
import { holds, inset, middle, type Pair, type Rect, toPixel, type Viewport } from "./window.ts";

/** Chains whose union is the set. The view by cell marks them in place of its cells. */
export interface Terms {
  /** What one of them is called. */
  noun: string;
  pieces: { text: string; layers: PlotLayer[] }[];
  /** Otherwise they are only the first. */
  areAll: boolean;
}

/** The formula's own atoms, and the one that is pointed at. */
export interface Atoms {
  all: TypedAtom[];
  lit: TypedAtom | null;
}

export interface Renderer {
  outline: Outline;
  axes: string[];
  /** Those that were given, for the cells' names. */
  layers: Layer[];
  terms?: Terms;
  atoms?: Atoms;
  isInteger: Pair<boolean>;
  view: View;
  colours: Palette;
  scene: Scene;
  /** The viewport through which the engine made the scene. The user may have moved on since. */
  seenThrough: Viewport;
  /** Those that lie in the slice on show. */
  marks: PointMark[];
  levels: Level[];
  probe: Probe | null;
  /** Of the panel that shows the whole chain. */
  title?: string;
  /** Whether there is no room to name rows and points. */
  small?: boolean;
}

/** Whether every axis is of integers. Then the picture is one of dots, and its edges are only outlines. */
export const isDiscrete = ({ isInteger }: Renderer): boolean => isInteger.every(Boolean);

export type Place = (x: number, y: number) => Pair<number>;

/** From the scene's pixels, which count right and up from its centre, to the canvas. */
export function placing({ seenThrough }: Renderer, viewport: Viewport): Place {
  const axis = (which: 0 | 1) => ({
    origin: toPixel(viewport, which, seenThrough.centre[which]),
    scale: Math.min(1e6, seenThrough.unit[which].over(viewport.unit[which]).toNumber()),
  });
  const [across, up] = [axis(0), axis(1)];
  return (x, y) => [across.origin + x * across.scale, up.origin - y * up.scale];
}

/** Where exact coordinates fall on the canvas. */
export function locate(viewport: Viewport, values: (string | undefined)[]): Pair<number> {
  const pixel = (axis: 0 | 1) => {
    const value = Exact.parse(values[axis] ?? "");
    return value ? toPixel(viewport, axis, value) : middle(viewport.rect)[axis];
  };
  return [pixel(0), pixel(1)];
}

export function pictureFor({ scene }: Renderer, { index }: Panel): Picture {
  return scene.parts[index] ?? scene.whole;
}

/** Whether a tint or a line stands for points that the picture does not list. */
export const hasUnlisted = (renderer: Renderer, { shapes, edges }: Picture): boolean =>
  shapes.some(({ texture }) => texture !== "dotted") || (!isDiscrete(renderer) && edges.length > 0);

/** The depth whose colour and shape stand for this one: only in and out, when only solutions are shown. */
export function shownDepth({ view }: Renderer, depth: number): number {
  return view === "solutions" && depth > 0 ? (isIn(depth) ? 1 : 2) : depth;
}

/**
 * A picture's points on the canvas, grouped by `keyOf` their depth. Those with key 0 are left out.
 */
export function groupPoints(
  picture: Picture,
  place: Place,
  within: Rect,
  keyOf: (depth: number) => number,
): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  picture.depths.forEach((depth, at) => {
    const key = keyOf(depth);
    const [x, y] = place(picture.points[2 * at] as number, picture.points[2 * at + 1] as number);
    if (key === 0 || !holds(within, x, y)) return;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(x, y);
  });
  return groups;
}

/** Discs of glow behind the points of a lit picture that are in, and of blank paper behind those that are out. */
export function glowingPoints(
  renderer: Renderer,
  lit: Picture,
  place: Place,
  rect: Rect,
  radius: number,
): Item[] {
  const { colours } = renderer;
  const groups = groupPoints(lit, place, inset(rect, radius), (depth) => 2 - (depth % 2));
  // An integer point that is out needs no blanking, unless it lies on a glowing line or tint.
  const blanked = hasUnlisted(renderer, lit) ? (groups.get(2) ?? []) : [];
  return [
    discs(blanked, radius * 1.5 + 2, { fill: colours.paper }),
    discs(groups.get(1) ?? [], radius * 1.5 + 2, { fill: colours.glow }),
  ];
}

/** The marks of a picture's points. */
export function pointMarks(
  renderer: Renderer,
  picture: Picture,
  place: Place,
  rect: Rect,
  radius: number,
): Item[] {
  // Beside a tint or a line, leaving out the points that are taken away would hide that they are.
  const hideOut = renderer.view === "solutions" && !hasUnlisted(renderer, picture);
  const keyOf = (depth: number) => (hideOut && !isIn(depth) ? 0 : shownDepth(renderer, depth));
  return Array.from(groupPoints(picture, place, inset(rect, radius), keyOf), ([depth, points]) =>
    depthMarkers(points, depth, radius, renderer.colours),
  );
}

const NAME_ROOM = 40;
const LONGEST_TITLE = 300;

export function panelTitle(
  { colours, layers, outline, title = "Result" }: Renderer,
  { part, rect }: Panel,
  x: number,
  y: number,
): Label {
  const style = {
    colour: part ? depthColour(colours, part.layer + 1) : colours.ink,
    anchor: "start",
    size: 13,
    halo: colours.paper,
  } as const;
  // A number line has its variable's name at the far end.
  const room = rect.x + rect.width - x - (part ? 0 : NAME_ROOM);
  if (!part) return narrowed(label(x, y, title, colours, style), room);
  const first = outline.cells.find(({ layer }) => layer === part.layer);
  // The cells of a lone layer are just a union.
  const opening =
    outline.depth === 1 && !outline.projected && part.cell !== null
      ? ""
      : `Layer ${part.layer + 1}: ${roleOf(part.layer)}`;
  const lead = part.cell === null || part.cell === first?.cell ? opening : "or";
  const cells = outline.projected ? [] : (layers[part.layer]?.cells ?? []);
  const cell = cells[part.cell ?? 0]?.text ?? "";
  const isNamed = part.cell !== null || (cells.length === 1 && outline.form === "line");
  const text = clip(
    isNamed ? `${lead} ${cell === "true" ? "everything" : cell}`.trim() : lead,
    LONGEST_TITLE,
  );
  return narrowed(label(x, y, text, colours, style), room);
}

/** Rings round the marked points and the point that is being asked about. */
export function rings(
  renderer: Renderer,
  at: (values: (string | undefined)[]) => Pair<number>,
  radius: number,
  named: boolean,
): Item[] {
  const { colours, marks, probe, axes } = renderer;
  const items = marks.flatMap((mark, index): Item[] => {
    if (!axes.every((name) => Object.hasOwn(mark.point, name))) return [];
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
