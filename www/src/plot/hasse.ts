// The drawing of propositions: the cube of assignments, with more of them true further up. A corner's
// number has bit i set when the i-th axis is true. Every layer is closed upwards.
import type { Probe } from "../engine/types.ts";
import { isIn } from "../ui/markers.ts";
import { depthColour } from "../ui/theme.ts";
import { depthMarkers, discs, type Item, label, mix } from "./drawing.ts";
import type { Panel } from "./layout.ts";
import { panelTitle, type Renderer, rings, shownDepth } from "./renderer.ts";
import type { Pair, Rect, Viewport } from "./window.ts";

const level = (corner: number): number => corner.toString(2).replaceAll("0", "").length;

/** The corners in rows, from all false up, each row in dictionary order. */
export function cornerRows(axes: number): number[][] {
  const mirrored = (corner: number) =>
    Number.parseInt([...corner.toString(2).padStart(axes, "0")].reverse().join(""), 2);
  const corners = [...Array(2 ** axes).keys()].sort((left, right) => mirrored(right) - mirrored(left));
  return Array.from({ length: axes + 1 }, (_, row) => corners.filter((corner) => level(corner) === row));
}

export function cornerPlaces(axes: number, rect: Rect): Pair<number>[] {
  const rows = cornerRows(axes);
  const rise = Math.min(170, (rect.height - Math.min(44, rect.height / 5)) / axes);
  const gap = Math.min(190, rect.width / Math.max(...rows.map((row) => row.length)));
  const places: Pair<number>[] = [];
  rows.forEach((row, height) => {
    row.forEach((corner, at) => {
      const x = rect.x + rect.width / 2 + (at - (row.length - 1) / 2) * gap;
      places[corner] = [x, rect.y + rect.height / 2 - (height - axes / 2) * rise];
    });
  });
  return places;
}

export function cornerOf(values: (string | undefined)[]): number {
  return values.reduce((corner, value, axis) => corner + (value === "true" ? 2 ** axis : 0), 0);
}

/** The true propositions if their names fit in this many characters, or else a digit for each. */
function cornerName(axes: string[], corner: number, room: number): string {
  const truths = axes.map((_, axis) => (corner >> axis) & 1);
  const joint = axes.every((name) => name.length === 1) && room < 2 * axes.length ? "" : " ";
  const longest = axes
    .toSorted((left, right) => right.length - left.length)
    .slice(0, Math.ceil(axes.length / 2) + 1);
  if (longest.join(joint).length > room) return truths.join("");
  return axes.filter((_, axis) => truths[axis]).join(joint) || "∅";
}

type DrawCorner = (corner: number, place: Pair<number>, radius: number) => Item[];

/** `node` draws a corner, in place of the mark of its depth. */
export function drawHasse(renderer: Renderer, panel: Panel, _?: Viewport, node?: DrawCorner): Item[] {
  const { axes, colours, scene } = renderer;
  const { rect } = panel;
  const layer = panel.part?.layer ?? null;
  const places = cornerPlaces(axes.length, rect);
  const gap = rect.width / Math.max(...cornerRows(axes.length).map((row) => row.length));
  const radius = Math.max(3, Math.min(11, gap / 5, rect.height / axes.length / 7));
  const depthOf = ({ depth }: Probe) =>
    layer === null ? shownDepth(renderer, depth) : depth > layer ? layer + 1 : 0;
  const depths = scene.corners.map(depthOf);

  const edges = places.flatMap((from, corner): Item[] =>
    axes.flatMap((_, axis) => {
      const depth = renderer.view === "solutions" ? 0 : (depths[corner] ?? 0);
      const stroke = mix(
        depth > 0 ? depthColour(colours, depth) : colours.axis,
        colours.paper,
        depth > 0 ? 0.55 : 0.45,
      );
      const ink = { stroke, width: depth > 0 ? 1.8 : 1, dashed: depth > 0 && !isIn(depth) };
      const above = (corner >> axis) & 1 ? undefined : places[corner + 2 ** axis];
      return above ? [{ kind: "lines", points: [...from, ...above], ink }] : [];
    }),
  );
  const nodes = places.flatMap((place, corner) => {
    if (node) return node(corner, place, radius);
    const depth = depths[corner] ?? 0;
    const outside = depth === 0 || (renderer.view === "solutions" && !isIn(depth));
    const hollow = { fill: colours.paper, stroke: colours.axis, width: 1.4 };
    return outside ? discs(place, radius * 0.55, hollow) : depthMarkers(place, depth, radius, colours);
  });
  const size = gap < 32 ? 10 : gap < 50 ? 11 : 15;
  const names = places.map(([x, y], corner) => {
    const style = { colour: colours.ink, halo: colours.paper, size };
    return label(x, y + radius * 1.3 + size, cornerName(axes, corner, gap / (size * 0.56)), colours, style);
  });
  const at = (values: (string | undefined)[]) => places[cornerOf(values)] as Pair<number>;
  const marked = renderer.marks.flatMap((mark): Item[] => {
    const agrees = ({ point }: Probe) =>
      axes.every((name, axis) => !Object.hasOwn(mark.point, name) || mark.point[name] === point[axis]);
    const spots = scene.corners.filter(agrees).map(({ point }) => at(point));
    const [x = 0, y = 0] = spots[0] ?? [];
    const name = label(x, y - radius - 14, mark.label, colours, { colour: colours.ink, halo: colours.paper });
    return [
      discs(spots.flat(), radius * 1.3 + 3, { stroke: colours.ink, width: 1.2 }),
      ...(renderer.view === "side" ? [] : [name]),
    ];
  });
  return [
    discs(
      scene.litCorners.flatMap((corner) => places[corner] ?? []),
      radius * 1.9,
      { fill: colours.glow },
    ),
    ...edges,
    ...nodes,
    ...(gap >= 24 && rect.height / axes.length > 2.6 * size + radius ? names : []),
    ...marked,
    ...rings({ ...renderer, marks: [] }, at, radius + 1, false),
    ...(renderer.view === "side" ? [panelTitle(renderer, panel, rect.x + 8, rect.y - 11)] : []),
  ];
}
