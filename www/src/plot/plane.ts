// The drawing of two numeric variables: tinted regions, then the grid, then lines and edges, then points and corners.
import type { Picture } from "../engine/types.ts";
import { isIn } from "../ui/markers.ts";
import { clip } from "../ui/text.ts";
import { depthColour } from "../ui/theme.ts";
import { drawArrows, inThePlane } from "./arrows.ts";
import { constraintLabels } from "./constraints/labels.ts";
import { constraintLines, integerHull, latticePoints } from "./constraints/lines.ts";
import { coordinates } from "./coordinates.ts";
import { arrowHead, axisStyle, type Item, label, mapPoints, mix } from "./drawing.ts";
import { Exact } from "./exact.ts";
import type { Panel } from "./layout.ts";
import { drawLevels } from "./levels.ts";
import { corners, edges, line, outlineOf, tints } from "./regions.ts";
import {
  glowingPoints,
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
import { type Ruler, ruler } from "./ticks.ts";
import { both, type Pair, pixelsPerUnit, type Rect, toPixel, type Viewport } from "./window.ts";

/** What a view puts in a plane, and the radius of its points. */
export type PlaneContents = (
  renderer: Renderer,
  panel: Panel,
  place: Place,
  rect: Rect,
) => { radius: number; belowGrid: Item[]; lines: Item[]; points: Item[] };

const byDepth: PlaneContents = (renderer, panel, place, rect) => {
  const picture = pictureFor(renderer, panel);
  const radius = Math.max(2, Math.min(picture.spacing * 0.2 + 1, 6.5));
  return {
    radius,
    belowGrid: [
      ...tints(renderer, picture, place),
      ...glow(renderer, renderer.scene.lit, place, rect, radius),
    ],
    lines: [
      ...picture.shapes.flatMap((shape) =>
        shape.form === "line" ? line(renderer, shape, place, picture.spacing) : [],
      ),
      ...edges(renderer, picture, place),
    ],
    points: [
      ...(panel.part ? [] : periods(renderer, place, radius)),
      ...pointMarks(renderer, picture, place, rect, radius),
      ...corners(renderer, picture, place, Math.min(radius, 5.5)),
      ...(renderer.view !== "side" && !renderer.scene.arrows
        ? coordinates(renderer, picture, place, rect)
        : []),
    ],
  };
};

export function drawPlane(renderer: Renderer, panel: Panel, viewport: Viewport, contents = byDepth): Item[] {
  const place = placing(renderer, viewport);
  const { radius, belowGrid, lines, points } = contents(renderer, panel, place, viewport.rect);
  const rulers = both((axis) => ruler(viewport, axis, renderer.isInteger[axis]));
  const whole = panel.part === null;
  const inside: Item[] = [
    ...belowGrid,
    ...grid(renderer, viewport, rulers),
    ...(whole
      ? [...latticePoints(renderer, viewport, rulers), ...constraintLines(renderer, place, viewport.rect)]
      : []),
    ...lines,
    ...(whole ? [...integerHull(renderer, place), ...drawLevels(renderer, viewport)] : []),
    ...(whole
      ? drawArrows(renderer, place, radius, inThePlane(both((axis) => pixelsPerUnit(viewport, axis))))
      : []),
    ...points,
    ...markedLines(renderer, viewport),
    ...rings(renderer, (values) => locate(viewport, values), radius, whole),
  ];
  if (whole) inside.push(...constraintLabels(renderer, place, viewport.rect, inside));
  const title =
    renderer.view === "side" ? [panelTitle(renderer, panel, viewport.rect.x + 12, viewport.rect.y - 12)] : [];
  return [
    { kind: "clip", rect: viewport.rect, items: inside },
    ...axisLabels(renderer, viewport, rulers),
    ...title,
  ];
}

export function glow(renderer: Renderer, lit: Picture[], place: Place, rect: Rect, radius: number): Item[] {
  const { colours } = renderer;
  const colourAt = (depth: number) => (isIn(depth) ? colours.glow : colours.paper);
  const strip = (points: number[], depth: number): Item => ({
    kind: "lines",
    points,
    ink: { stroke: colourAt(depth), width: 11 },
  });
  return lit.flatMap((picture): Item[] => {
    // Over the integers a polygon is only an outline, and its points do the glowing.
    const shapes = picture.shapes.filter(({ form, texture }) => form !== "polygon" || texture !== "dotted");
    const tinted = shapes.map((shape): Item => {
      const points = outlineOf(shape, place);
      if (shape.form === "line") return strip(points, shape.depth);
      const opacity = isIn(shape.depth) ? 0.45 : 0.8;
      return { kind: "polygon", points, ink: { fill: colourAt(shape.depth) }, opacity };
    });
    const held = picture.edges.filter(({ membership }) => !isDiscrete(renderer) && isIn(membership.depth));
    const strips = held.map(({ ends }) => strip(mapPoints(ends.flat(), place).flat(), 1));
    return [...tinted, ...strips, ...glowingPoints(renderer, picture, place, rect, radius)];
  });
}

function grid(renderer: Renderer, viewport: Viewport, [across, up]: Pair<Ruler>): Item[] {
  const { x, y, width, height } = viewport.rect;
  const crisp = (at: number) => Math.floor(at) + 0.5;
  const vertical = (at: number) => [crisp(at), y, crisp(at), y + height];
  const horizontal = (at: number) => [x, crisp(at), x + width, crisp(at)];
  const { colours, isInteger } = renderer;
  const lines = (labelled: boolean) => {
    // Between its numbers, an axis of integers has a line for every one or for none.
    const drawn = ({ ticks }: Ruler, axis: 0 | 1) =>
      labelled || !isInteger[axis] || pixelsPerUnit(viewport, axis) >= 13
        ? ticks.filter(({ label }) => Boolean(label) === labelled).map(({ at }) => at)
        : [];
    return [...drawn(across, 0).flatMap(vertical), ...drawn(up, 1).flatMap(horizontal)];
  };
  // Over the reals there are no points to count by, so the numbered lines stand out from those between.
  const numbered = isDiscrete(renderer) ? colours.grid : mix(colours.axis, colours.grid, 0.3);
  const zero = both((axis) => toPixel(viewport, axis, new Exact(0n)));
  return [
    { kind: "lines", points: lines(false), ink: { stroke: colours.grid } },
    { kind: "lines", points: lines(true), ink: { stroke: numbered } },
    { kind: "lines", points: [...vertical(zero[0]), ...horizontal(zero[1])], ink: { stroke: colours.axis } },
  ];
}

function axisLabels({ colours, axes }: Renderer, { rect }: Viewport, [across, up]: Pair<Ruler>): Item[] {
  const [right, bottom] = [rect.x + rect.width, rect.y + rect.height];
  const [nameAcross, nameUp] = both((axis) => clip(axes[axis] ?? "", 24) + [across, up][axis]?.suffix);

  const endOfTicks = right - 9 * nameAcross.length - 6;
  return [
    ...across.ticks
      .filter(({ at, label }) => label && at < endOfTicks - 4 * label.length)
      .map((tick) => label(tick.at, bottom + 13, tick.label, colours)),
    ...up.ticks
      .filter(({ at, label }) => label && at > rect.y + 6)
      .map((tick) =>
        label(rect.x - 6, tick.at, tick.label, colours, {
          anchor: "end",
          size: Math.min(12, 62 / tick.label.length),
        }),
      ),
    label(right, bottom + 12, nameAcross, colours, { ...axisStyle(colours, across.suffix), anchor: "end" }),
    label(Math.max(rect.x - 40, rect.x - 7 - 9 * nameUp.length), rect.y - 12, nameUp, colours, {
      ...axisStyle(colours, up.suffix),
      anchor: "start",
    }),
  ];
}

/** A mark that gives only one coordinate is a line across the plot. */
function markedLines({ marks, axes, colours }: Renderer, viewport: Viewport): Item[] {
  const { x, y, width, height } = viewport.rect;
  return marks.flatMap((mark): Item[] => {
    const given = axes.map((name) => (Object.hasOwn(mark.point, name) ? mark.point[name] : undefined));
    if (!given.includes(undefined)) return [];
    const [across, up] = locate(viewport, given);
    const points = given[0] ? [across, y, across, y + height] : [x, up, x + width, up];
    const [left, top] = given[0] ? [across + 7, y + 12] : [x + 7, up - 12];
    return [
      { kind: "lines", points, ink: { stroke: colours.ink, width: 1.2 } },
      label(left, top, mark.label, colours, { colour: colours.ink, halo: colours.paper, anchor: "start" }),
    ];
  });
}

/** The chosen cell's base, its reduced periods as arrows, and their parallelogram. */
function periods(renderer: Renderer, place: Place, radius: number): Item[] {
  const { basis } = renderer.scene;
  if (!basis) return [];
  const colour = depthColour(renderer.colours, shownDepth(renderer, basis.depth));
  const [baseX, baseY] = basis.base;
  const from = place(baseX, baseY);
  const tips = basis.periods.map(([x, y]) => place(baseX + x, baseY + y));
  const items = tips.flatMap(([x, y]): Item[] => {
    const angle = Math.atan2(y - from[1], x - from[0]);
    const short = (by: number): Pair<number> => [x - by * Math.cos(angle), y - by * Math.sin(angle)];
    if (Math.hypot(x - from[0], y - from[1]) < radius + 12) return [];
    return [
      { kind: "lines", points: [...from, ...short(radius + 6)], ink: { stroke: colour, width: 1.8 } },
      arrowHead(...short(radius), angle, colour),
    ];
  });
  const [first, second] = tips;
  if (!first || !second) return items;
  const far = both((axis) => first[axis] + second[axis] - from[axis]);
  return [
    { kind: "polygon", points: [...from, ...first, ...far, ...second], ink: { fill: colour }, opacity: 0.14 },
    ...items,
  ];
}
