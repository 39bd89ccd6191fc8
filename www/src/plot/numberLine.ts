// The drawing of one numeric variable: a number line for a layer, or for the result.
import type { Picture, Shape } from "../engine/types.ts";
import { isIn } from "../ui/markers.ts";
import { clip, showValue } from "../ui/text.ts";
import { depthColour } from "../ui/theme.ts";
import { arrowHead, axisStyle, type Item, type Label, label, mix, rectangle } from "./drawing.ts";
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
import { ruler } from "./ticks.ts";
import type { Lens, Pair, Rect } from "./window.ts";

export function drawNumberLine(sheet: Sheet, panel: Panel, lens: Lens): Item[] {
  const { colours, scene } = sheet;
  const { rect } = lens;
  const { part } = panel;
  const height = lineHeight(panel);
  const across = placing(sheet, lens);
  const place: Place = (x) => [across(x, 0)[0], height];
  const picture = pictureFor(sheet, panel);
  const radius = Math.max(2.4, Math.min(spacingOf(picture) * 0.3 + 0.6, 7, rect.height / 7));
  const { ticks, suffix } = ruler(lens, 0, sheet.integers);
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
    ...(part ? [] : scene.lit.flatMap((lit) => glow(sheet, lit, place, rect, radius))),
    { kind: "lines", points: [rect.x, height, right, height, ...notches], ink: { stroke: colours.axis } },
    ...picture.shapes.map((shape) => band(sheet, shape, place)),
    ...(rect.height >= 56 &&
    part &&
    scene.basis?.depth === part.layer + 1 &&
    (part.cell ?? scene.basis.cell) === scene.basis.cell
      ? hop(sheet, place, radius)
      : []),
    ...pointMarks(sheet, picture, place, rect, radius),
    ...rings(
      { ...sheet, marks: part ? [] : sheet.marks },
      (at) => [locate(lens, at)[0], height],
      radius,
      false,
    ),
  ];
  const top = Math.max(rect.y + 8, height - (part ? 30 : 42));
  const line: Item[] = [{ kind: "clip", rect, items: inside }, panelTitle(sheet, panel, rect.x, top)];
  if (isBare(panel)) return line;
  const clear = ({ x, text }: Label) => x > rect.x + 2 * text.length && x < right - 2 * text.length;
  const numbers = ticks.flatMap((tick) =>
    tick.label ? [label(tick.at, height + 21, tick.label, colours)] : [],
  );
  return [
    ...line,
    ...[...numbers, ...values(sheet, picture, place), ...markNames(sheet, lens, height)].filter(clear),
    label(right, top, clip(sheet.axes[0] ?? "", 24) + suffix, colours, {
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

function span({ ends }: Shape, place: Place, half: number): [number, number, number, number] {
  const [[left, height], [right]] = [place(ends[0], 0), place(ends[2], 0)];
  return [left, height - half, right, height + half];
}

function band(sheet: Sheet, shape: Shape, place: Place): Item {
  const stroke = depthColour(sheet.colours, shownDepth(sheet, shape.depth));
  const fill = mix(stroke, sheet.colours.paper, isIn(shape.depth) ? 0.22 : 0.03);
  return rectangle(...span(shape, place, 10), { fill, stroke, width: 1.4, dashed: !isIn(shape.depth) });
}

function glow(sheet: Sheet, lit: Picture, place: Place, rect: Rect, radius: number): Item[] {
  const fill = (depth: number) => ({ fill: isIn(depth) ? sheet.colours.glow : sheet.colours.paper });
  return [
    ...lit.shapes.map((shape) => rectangle(...span(shape, place, 15), fill(shape.depth))),
    ...glowingPoints(sheet, lit, place, rect, radius),
  ];
}

/** The chosen cell's period, as an arc from its base to its next point. */
function hop({ scene, colours }: Sheet, place: Place, radius: number): Item[] {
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

/** The solutions' values, above them, if they all fit. Where only points are taken away, those points'. */
function values(sheet: Sheet, picture: Picture, place: Place): Label[] {
  const tinted = picture.shapes.some(({ form }) => form !== "box");
  const labels = picture.values.flatMap(([value = ""], at) => {
    const depth = picture.depths[at] as number;
    const [x, y] = place(picture.points[2 * at] as number, 0);
    const style = { colour: depthColour(sheet.colours, shownDepth(sheet, depth)), halo: sheet.colours.paper };
    return isIn(depth) || tinted ? [label(x, y - 21, showValue(value, 9), sheet.colours, style)] : [];
  });
  labels.sort((left, right) => left.x - right.x);
  const clear = labels.every((next, at) => {
    const before = labels[at - 1];
    return !before || next.x - before.x > 3.7 * (next.text.length + before.text.length) + 3;
  });
  return clear ? labels : [];
}

/** Under the line, the first mark's name to the left of its ring or right, away from the second's. */
function markNames({ marks, axes, colours }: Sheet, lens: Lens, height: number): Label[] {
  const places = marks.map(({ point }) => locate(lens, [point[axes[0] ?? ""]])[0]);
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
