// The drawing of two numeric variables: tinted regions, then the grid, then lines, then points.
import type { Picture, Shape } from "../engine/types.ts";
import { isIn } from "../ui/markers.ts";
import { clip, showValue } from "../ui/text.ts";
import { depthColour } from "../ui/theme.ts";
import { arrowHead, axisStyle, type Item, label, mix, rectangle } from "./drawing.ts";
import { Exact } from "./exact.ts";
import type { Panel } from "./layout.ts";
import {
  glowingPoints,
  locate,
  type Place,
  panelTitle,
  pictureFor,
  placing,
  pointMarks,
  rings,
  type Sheet,
  shownDepth,
  spacingOf,
} from "./sheet.ts";
import { type Ruler, ruler } from "./ticks.ts";
import { both, type Lens, type Pair, pixelsPerUnit, type Rect, toPixel } from "./window.ts";

export function drawPlane(sheet: Sheet, panel: Panel, lens: Lens): Item[] {
  const picture = pictureFor(sheet, panel);
  const place = placing(sheet, lens);
  const rulers = both((axis) => ruler(lens, axis, sheet.integers));
  const radius = Math.max(2, Math.min(spacingOf(picture) * 0.2 + 1, 6.5));
  const whole = panel.part === null;
  const inside: Item[] = [
    ...regions(sheet, picture, place),
    ...glow(sheet, place, lens.rect, radius),
    ...grid(sheet, lens, rulers),
    ...picture.shapes.flatMap((shape) =>
      shape.form === "line" ? line(sheet, shape, place, spacingOf(picture)) : [],
    ),
    ...(whole ? periods(sheet, place, radius) : []),
    ...pointMarks(sheet, picture, place, lens.rect, radius),
    ...markedLines(sheet, lens),
    ...(whole && sheet.marks.length === 0 ? coordinates(sheet, picture, place, lens.rect) : []),
    ...rings(sheet, (values) => locate(lens, values), radius, whole),
  ];
  const title = sheet.view === "side" ? [panelTitle(sheet, panel, lens.rect.x + 12, lens.rect.y - 12)] : [];
  return [{ kind: "clip", rect: lens.rect, items: inside }, ...axisLabels(sheet, lens, rulers), ...title];
}

function corners({ ends }: Shape, place: Place): [number, number, number, number] {
  return [...place(ends[0], ends[1]), ...place(ends[2], ends[3])];
}

/** Each layer's boxes are outlined first and filled after, which leaves the outline of their union. */
function regions(sheet: Sheet, { shapes }: Picture, place: Place): Item[] {
  const { colours } = sheet;
  const areas = shapes.filter(({ form }) => form !== "line");
  return [...new Set(areas.map(({ depth }) => depth))].flatMap((depth) => {
    const boxes = areas.filter((shape) => shape.depth === depth);
    const colour = depthColour(colours, shownDepth(sheet, depth));
    const outShare =
      boxes[0]?.form === "plane" && sheet.integers ? 0.1 : sheet.view === "solutions" ? 0 : 0.04;
    const fill = mix(colour, colours.paper, isIn(depth) ? 0.16 : outShare);
    const edges = [
      { stroke: colours.paper, width: 3.6 },
      { stroke: colour, width: 3.2, dashed: !isIn(depth) },
    ];
    return [...edges, { fill }].flatMap((ink) => boxes.map((box) => rectangle(...corners(box, place), ink)));
  });
}

function line(sheet: Sheet, shape: Shape, place: Place, spacing: number): Item[] {
  const points = corners(shape, place);
  const stroke = depthColour(sheet.colours, shownDepth(sheet, shape.depth));
  const width = Math.min(2.4, spacing / 4);
  if (isIn(shape.depth)) return [{ kind: "lines", points, ink: { stroke, width } }];
  return [
    { kind: "lines", points, ink: { stroke: sheet.colours.paper, width: width * 2.2 } },
    { kind: "lines", points, ink: { stroke, width: width * 0.85, dashed: true } },
  ];
}

function glow(sheet: Sheet, place: Place, rect: Rect, radius: number): Item[] {
  const { scene, colours } = sheet;
  return scene.lit.flatMap((picture): Item[] => {
    const shapes = picture.shapes.map((shape): Item => {
      const colour = isIn(shape.depth) ? colours.glow : colours.paper;
      const points = corners(shape, place);
      if (shape.form === "line") return { kind: "lines", points, ink: { stroke: colour, width: 11 } };
      return { ...rectangle(...points, { fill: colour }), opacity: isIn(shape.depth) ? 0.45 : 0.8 } as Item;
    });
    return [...shapes, ...glowingPoints(sheet, picture, place, rect, radius)];
  });
}

function grid({ colours, integers }: Sheet, lens: Lens, [across, up]: Pair<Ruler>): Item[] {
  const { x, y, width, height } = lens.rect;
  const crisp = (at: number) => Math.floor(at) + 0.5;
  const vertical = (at: number) => [crisp(at), y, crisp(at), y + height];
  const horizontal = (at: number) => [x, crisp(at), x + width, crisp(at)];
  const everyInteger = integers && pixelsPerUnit(lens, 0) >= 13;
  const drawn = ({ ticks }: Ruler) =>
    ticks.filter(({ label }) => label || everyInteger || !integers).map(({ at }) => at);
  const lines = [...drawn(across).flatMap(vertical), ...drawn(up).flatMap(horizontal)];
  const zero = both((axis) => toPixel(lens, axis, new Exact(0n)));
  return [
    { kind: "lines", points: lines, ink: { stroke: colours.grid } },
    { kind: "lines", points: [...vertical(zero[0]), ...horizontal(zero[1])], ink: { stroke: colours.axis } },
  ];
}

function axisLabels({ colours, axes }: Sheet, { rect }: Lens, [across, up]: Pair<Ruler>): Item[] {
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
function markedLines({ marks, axes, colours }: Sheet, lens: Lens): Item[] {
  const { x, y, width, height } = lens.rect;
  return marks.flatMap((mark): Item[] => {
    const given = axes.map((name) => (Object.hasOwn(mark.point, name) ? mark.point[name] : undefined));
    if (!given.includes(undefined)) return [];
    const [across, up] = locate(lens, given);
    const points = given[0] ? [across, y, across, y + height] : [x, up, x + width, up];
    const [left, top] = given[0] ? [across + 7, y + 12] : [x + 7, up - 12];
    return [
      { kind: "lines", points, ink: { stroke: colours.ink, width: 1.2 } },
      label(left, top, mark.label, colours, { colour: colours.ink, halo: colours.paper, anchor: "start" }),
    ];
  });
}

/** The chosen cell's base, its reduced periods as arrows, and their parallelogram. */
function periods(sheet: Sheet, place: Place, radius: number): Item[] {
  const { basis } = sheet.scene;
  if (!basis) return [];
  const colour = depthColour(sheet.colours, shownDepth(sheet, basis.depth));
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

/** Where points are few, each has its coordinates beside it. */
function coordinates({ colours }: Sheet, picture: Picture, place: Place, rect: Rect): Item[] {
  const taken: Pair<number>[] = [];
  return picture.values.flatMap((values, at) => {
    const [x, y] = place(picture.points[2 * at] as number, picture.points[2 * at + 1] as number);
    if (taken.some(([left, top]) => Math.abs(left - x) < 70 && Math.abs(top - y) < 16)) return [];
    taken.push([x, y]);
    const text = `(${values.map((value) => showValue(value, 9)).join(", ")})`;
    const side = x + 11 + 6.5 * text.length > rect.x + rect.width ? -1 : 1;
    const anchor = side > 0 ? "start" : "end";
    return [label(x + 11 * side, y + 13, text, colours, { anchor, halo: colours.paper })];
  });
}
