// The drawing of one numeric variable: a number line for a layer, or for the result.
import type { Membership, Picture, PictureShape } from "../engine/types.ts";
import { isIn } from "../ui/markers.ts";
import { clip, showValue } from "../ui/text.ts";
import { depthColour } from "../ui/theme.ts";
import { alongALine, drawArrows } from "./arrows.ts";
import {
  arrowHead,
  axisStyle,
  type Ink,
  type Item,
  type Label,
  label,
  mapPoints,
  mix,
  rectangle,
} from "./drawing.ts";
import type { Panel } from "./layout.ts";
import { drawLevels } from "./levels.ts";
import { colourOf, corners, isMingled, isShown, stroke, tintOf } from "./regions.ts";
import {
  glowingPoints,
  hasUnlisted,
  isDiscrete,
  locate,
  type Place,
  panelTitle,
  pictureFor,
  placing,
  pointMarks,
  type Renderer,
  rings,
  shownDepth,
} from "./renderer.ts";
import { ruler } from "./ticks.ts";
import type { Pair, Rect, Viewport } from "./window.ts";

/** In pixels. */
const TALLEST_ARC = 150;

/** What names a row, given where its title starts and the height of its line. */
type Heading = (renderer: Renderer, panel: Panel, x: number, y: number, height: number) => Item[];

const titled: Heading = (renderer, panel, x, y) => [panelTitle(renderer, panel, x, y)];

export function drawNumberLine(
  renderer: Renderer,
  panel: Panel,
  viewport: Viewport,
  heading = titled,
): Item[] {
  const { colours, scene } = renderer;
  const { rect } = viewport;
  const { part } = panel;
  const height = lineHeight(panel);
  const across = placing(renderer, viewport);
  const place: Place = (x) => [across(x, 0)[0], height];
  const picture = pictureFor(renderer, panel);
  const radius = Math.max(
    2.4,
    Math.min(picture.spacing * 0.3 + 0.6, renderer.small ? 3 : 7, rect.height / 7),
  );
  const { ticks, suffix } = ruler(viewport, 0, isDiscrete(renderer));
  const right = rect.x + rect.width;

  const guides = ticks.flatMap(({ at, label }) =>
    label ? [at, rect.y, at, part ? rect.y + rect.height : height] : [],
  );
  const notches = ticks.flatMap(({ at, label }) => [
    at,
    height - (label ? 5 : 3),
    at,
    height + (label ? 5 : 3),
  ]);
  const inside: Item[] = [
    { kind: "lines", points: guides, ink: { stroke: colours.grid } },
    ...(part ? [] : scene.lit.flatMap((lit) => glow(renderer, lit, place, rect, radius))),
    { kind: "lines", points: [rect.x, height, right, height, ...notches], ink: { stroke: colours.axis } },
    ...(isDiscrete(renderer) ? [] : intervals(renderer, picture, place, rect)),
    ...picture.shapes
      .filter(({ form, texture }) => form === "box" || texture === "crowded")
      .map((shape) => band(renderer, shape, place)),
    ...(part ? [] : drawLevels(renderer, viewport)),
    ...(rect.height >= 56 &&
    part &&
    scene.basis?.depth === part.layer + 1 &&
    (part.cell ?? scene.basis.cell) === scene.basis.cell
      ? hop(renderer, place, radius)
      : []),
    ...pointMarks(renderer, picture, place, rect, radius),
    ...corners(renderer, picture, place, radius),
    ...rings(
      { ...renderer, marks: part ? [] : renderer.marks },
      (at) => [locate(viewport, at)[0], height],
      radius,
      false,
    ),
  ];
  const top = Math.max(rect.y + 8, height - (part ? 30 : 42));
  // Arcs rise out of their row, into the room that the canvas has above it.
  const room = Math.max(1, Math.min(height - 8, TALLEST_ARC));
  const arcs = part ? [] : drawArrows(renderer, place, radius, alongALine(room));
  const line: Item[] = [
    { kind: "clip", rect, items: inside },
    ...(arcs.length > 0
      ? [{ kind: "clip", rect: { ...rect, y: 0, height: 2 * height }, items: arcs } as const]
      : []),
    ...(scene.arrows ? [] : heading(renderer, panel, rect.x, top, height)),
  ];
  if (isBare(panel)) return line;
  const clear = ({ x, text }: Label) => x > rect.x + 2 * text.length && x < right - 2 * text.length;
  const numbers = ticks.flatMap((tick) =>
    tick.label ? [label(tick.at, height + 21, tick.label, colours)] : [],
  );
  return [
    ...line,
    ...[...numbers, ...(renderer.small || scene.arrows ? [] : values(renderer, picture, place))].filter(
      clear,
    ),
    ...markNames(renderer, viewport, height).filter(({ x }) => x > rect.x - 5 && x < right + 5),
    label(right, top, clip(renderer.axes[0] ?? "", 24) + suffix, colours, {
      ...axisStyle(colours, suffix),
      anchor: "end",
    }),
  ];
}

/** A row lower than this many pixels has room for its title and its line, but not for numbers. */
const LOWEST_NUMBERED = 52;

const isBare = ({ rect, part }: Panel): boolean => part !== null || rect.height < LOWEST_NUMBERED;

/** The line runs low in a bare row, under its title, and otherwise has labels below it. */
function lineHeight(panel: Panel): number {
  return Math.floor(panel.rect.y + panel.rect.height * (isBare(panel) ? 0.72 : 0.55)) + 0.5;
}

/** From the left end of something on the line to its right end. */
function extent(points: number[], place: Place): Pair<number> {
  const places = mapPoints(points, (x) => place(x, 0)[0]);
  return [Math.min(...places), Math.max(...places)];
}

function strip(points: number[], place: Place, half: number, ink: Ink): Item {
  const [[left, right], height] = [extent(points, place), place(0, 0)[1]];
  return rectangle(left, height - half, right, height + half, ink);
}

/** Some integers, or intervals too close to tell apart, as a box round them. */
function band(renderer: Renderer, shape: PictureShape, place: Place): Item {
  const stroke = depthColour(renderer.colours, shownDepth(renderer, shape.depth));
  const outline = isMingled(shape) ? {} : { stroke, width: 1.4, dashed: !isIn(shape.depth) };
  return strip(shape.points, place, isMingled(shape) ? 9 : 10, { fill: tintOf(renderer, shape), ...outline });
}

/** Over the reals: the intervals of a picture, be they its edges or whole lines. */
function intervalsOf({ shapes, edges }: Picture): { points: number[]; membership: Membership }[] {
  return [
    ...shapes.map(({ points, depth }) => ({
      points,
      membership: { depth, tone: depth, boundsSolutions: isIn(depth) },
    })),
    ...edges.map(({ ends, membership }) => ({ points: ends.flat(), membership })),
  ];
}

/** The length of an arrowhead, in pixels. */
const ARROW = 14;

/** Each interval as a thick line, with an arrowhead where it runs on out of sight. */
function intervals(renderer: Renderer, picture: Picture, place: Place, rect: Rect): Item[] {
  const height = place(0, 0)[1];
  const [first, last] = [rect.x, rect.x + rect.width];
  const shapes = picture.shapes.filter(({ texture }) => texture !== "crowded");
  return intervalsOf({ ...picture, shapes }).flatMap(({ points, membership }): Item[] => {
    const [left, right] = extent(points, place);
    if (!isShown(renderer, membership) || right < first || left > last) return [];
    const colour = colourOf(renderer, membership);
    const held = isIn(membership.depth);
    // An interval that barely comes into view has no room for an arrowhead.
    const isLong = Math.min(right, last) - Math.max(left, first) > 2 * ARROW;
    const [runsLeft, runsRight] = [isLong && left < first, isLong && right > last];
    const [from, to] = [
      runsLeft ? first + 8 : Math.max(left, first),
      runsRight ? last - 8 : Math.min(right, last),
    ];
    return [
      ...(held ? [strip(points, place, 10, { fill: mix(colour, renderer.colours.paper, 0.14) })] : []),
      ...stroke(renderer, [from, height, to, height], membership, held ? 4 : 2.6, 4),
      ...(runsLeft ? [arrowHead(first, height, Math.PI, colour, ARROW)] : []),
      ...(runsRight ? [arrowHead(last, height, 0, colour, ARROW)] : []),
    ];
  });
}

function glow(renderer: Renderer, lit: Picture, place: Place, rect: Rect, radius: number): Item[] {
  const fill = (depth: number) => ({ fill: isIn(depth) ? renderer.colours.glow : renderer.colours.paper });
  // Over the integers a range is only an outline, and its points do the glowing.
  const shapes = lit.shapes.filter(({ texture }) => texture !== "dotted");
  const solid = intervalsOf({ ...lit, shapes, edges: isDiscrete(renderer) ? [] : lit.edges });
  return [
    ...solid.map(({ points, membership }) => strip(points, place, 15, fill(membership.depth))),
    ...glowingPoints(renderer, lit, place, rect, radius),
  ];
}

/** The chosen cell's period, as an arc from its base to its next point. */
function hop({ scene, colours }: Renderer, place: Place, radius: number): Item[] {
  const period = scene.basis?.periods[0];
  if (!scene.basis || !period) return [];
  const [[from, height], [to]] = [place(scene.basis.base[0], 0), place(scene.basis.base[0] + period[0], 0)];
  if (Math.abs(to - from) < 24) return [];
  const stroke = depthColour(colours, scene.basis.depth);
  const at = (part: number): Pair<number> => [
    from + (to - from) * part,
    height - radius - 2 - 64 * part * (1 - part),
  ];
  const points = Array.from({ length: 20 }, (_, step) => [...at(step / 20), ...at((step + 1) / 20)]).flat();
  return [
    { kind: "lines", points, ink: { stroke, width: 1.5 } },
    arrowHead(...at(1), Math.atan2(56, to - from), stroke),
  ];
}

/** As many of the labels as fit side by side. The last is kept first, since the last hole is the one to know. */
function thinned(labels: Label[]): Label[] {
  const kept: Label[] = [];
  for (const next of labels.toSorted((left, right) => right.x - left.x)) {
    const after = kept.at(-1);
    if (!after || after.x - next.x > 3.7 * (next.text.length + after.text.length) + 3) kept.push(next);
  }
  return kept;
}

/**
 * Values above the line. Those of the ends of intervals, and of the holes in a band, are given where
 * there is room. Others make a pattern, so they are given only if all of them fit.
 */
function values(renderer: Renderer, picture: Picture, place: Place): Label[] {
  const { colours } = renderer;
  const named = (at: number, value: string, tone: number): Label => {
    const [x, y] = place(at, 0);
    const style = { colour: depthColour(colours, shownDepth(renderer, tone)), halo: colours.paper };
    return label(x, y - 21, showValue(value, 9), colours, style);
  };
  const points = (held: boolean) =>
    picture.values.flatMap(([value = ""], at) => {
      const depth = picture.depths[at] as number;
      return isIn(depth) === held ? [named(picture.points[2 * at] as number, value, depth)] : [];
    });
  const ends = picture.vertices.flatMap(({ place: [at], values, membership }) =>
    values && isShown(renderer, membership) ? [named(at, values[0] ?? "", membership.tone)] : [],
  );
  const [solutions, holes] = [points(true), points(false)];
  if (hasUnlisted(renderer, picture)) return thinned([...ends, ...solutions, ...holes]);
  const areFewHoles = holes.length > 0 && holes.length < solutions.length && picture.shapes.length > 0;
  if (areFewHoles && renderer.view !== "solutions") return thinned(holes);
  return thinned(solutions).length === solutions.length ? solutions : [];
}

/** Under the line, the first mark's name to the left of its ring or right, away from the second's. */
function markNames({ marks, axes, colours }: Renderer, viewport: Viewport, height: number): Label[] {
  const places = marks.map(({ point }) => locate(viewport, [point[axes[0] ?? ""]])[0]);
  return marks.map((mark, at) => {
    const x = places[at] as number;
    const near = places.find((other, index) => index !== at && Math.abs(other - x) < 90);
    const anchor = near === undefined ? "middle" : near > x ? "end" : "start";
    const nudge = { middle: 0, end: 4, start: -4 }[anchor];
    return label(x + nudge, height + 37, mark.label, colours, {
      colour: colours.ink,
      anchor,
      halo: colours.paper,
    });
  });
}
