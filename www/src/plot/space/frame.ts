// The box itself: its floor and far walls with their grid, and the numbers along three of its edges.
import { clip } from "../../ui/text.ts";
import type { Palette } from "../../ui/theme.ts";
import { axisStyle, type Item, label, mix } from "../drawing.ts";
import { ruler } from "../ticks.ts";
import type { Pair } from "../window.ts";
import { type Axis, type Box, each, type Place, placeOn, square } from "./box.ts";
import type { Camera } from "./camera.ts";
import type { Subject } from "./subject.ts";

/** In pixels: how far numbers and names stand from their edge, and the least room between two numbers. */
const OFFSET = { number: 13, name: 32 };
const LEAST_GAP = { across: 10, down: 14 };
const DIGIT_WIDTH = 6.5;
/** Numbers stand closer here than in the plane, or a small box would have only its 0. */
const LEAST_RULER = 330;

interface Scale {
  ticks: { at: number; label: string }[];
  name: string;
  suffix: string;
}

function scaleOf({ set, slice }: Subject, box: Box, axis: Axis, camera: Camera): Scale {
  const name = slice.axes[axis] as string;
  const length = Math.max(LEAST_RULER, 2 * camera.scale);
  const [centre, unit] = [box.centre[axis], box.radius[axis].over(length / 2)];
  const rect = { x: -length / 2, y: 0, width: length, height: 0 };
  const { ticks, suffix } = ruler(
    { rect, centre: [centre, centre], unit: [unit, unit] },
    0,
    set.sorts[name] === "int",
  );
  const numbered = ticks
    .filter((tick) => tick.label)
    .map((tick) => ({ ...tick, at: (2 * tick.at) / length }));
  return { ticks: numbered, name: clip(name, 24), suffix };
}

const moved = (place: Place, axis: Axis, to: number): Place =>
  each((other) => (other === axis ? to : place[other]));

export function drawFrame(
  subject: Subject,
  box: Box,
  camera: Camera,
  colours: Palette,
): { walls: Item[]; words: Item[] } {
  const far = each((axis) => (axis === 2 || camera.eye[axis] > 0 ? -1 : 1));
  const scales = each((axis) => scaleOf(subject, box, axis, camera));
  const flat = (places: Place[]) => places.flatMap((place) => camera.see(place).slice(0, 2));
  /** On the far walls, the lines at which an axis has this value. */
  const level = (axis: Axis, at: number): number[] => {
    const corner = moved(far, axis, at);
    const others = ([0, 1, 2] as const).filter((other) => other !== axis);
    return others.flatMap((other) => flat([corner, moved(corner, other, -far[other])]));
  };
  const lines = (stroke: string, values: (axis: Axis) => (number | null)[]): Item => ({
    kind: "lines",
    points: each((axis) => values(axis).flatMap((at) => (at === null ? [] : level(axis, at)))).flat(),
    ink: { stroke },
  });
  const walls: Item[] = [
    { kind: "polygon", points: flat(square(-1)), ink: { fill: mix(colours.grid, colours.paper, 0.45) } },
    lines(mix(colours.axis, colours.grid, 0.12), (axis) => scales[axis].ticks.map(({ at }) => at)),
    lines(mix(colours.axis, colours.grid, 0.55), (axis) => [-1, 1, placeOn(box, axis, "0")]),
  ];
  // The floor's two near edges, and the upright one that is furthest left.
  const uprights = ([0, 1] as const).map((axis) => moved(far, axis, -far[axis])) as Pair<Place>;
  const left = uprights[camera.see(uprights[0])[0] < camera.see(uprights[1])[0] ? 0 : 1];
  const edges = [uprights[1], uprights[0], left] as const;
  return { walls, words: each((axis) => numbers(scales[axis], axis, edges[axis], camera, colours)).flat() };
}

/** Along the edge through `corner`, on the side away from the box. */
function numbers(
  { ticks, name, suffix }: Scale,
  axis: Axis,
  corner: Place,
  { see }: Camera,
  colours: Palette,
): Item[] {
  const [from, to, centre] = [see(moved(corner, axis, -1)), see(moved(corner, axis, 1)), see([0, 0, 0])];
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  // An edge that points at the eye has no room.
  if (length < 2 * LEAST_GAP.down) return [];
  const across = [(from[1] - to[1]) / length, (to[0] - from[0]) / length] as const;
  const way = Math.sign(across[0] * (from[0] - centre[0]) + across[1] * (from[1] - centre[1]));
  const beside = (at: number, offset: number, width: number): Pair<number> => {
    const [x, y] = see(moved(corner, axis, at));
    return [x + way * across[0] * (offset - 4 + width / 2), y + way * across[1] * offset];
  };
  const width = DIGIT_WIDTH * Math.max(0, ...ticks.map((tick) => tick.label.length));
  const share = Math.abs((ticks[1]?.at ?? 2) - (ticks[0]?.at ?? 0)) / 2;
  const room = Math.max(
    (share * Math.abs(to[0] - from[0])) / (width + LEAST_GAP.across),
    (share * Math.abs(to[1] - from[1])) / LEAST_GAP.down,
  );
  const [every, zero] = [
    Math.ceil(1 / room),
    Math.max(
      0,
      ticks.findIndex((tick) => tick.label === "0"),
    ),
  ];
  // At a corner, the numbers of two edges would meet.
  const clear = ticks.filter(
    ({ at }, index) => (index - zero) % every === 0 && (1 - Math.abs(at)) * length > 16,
  );
  const title =
    axis === 2
      ? ([to[0], to[1] - 14] as const)
      : beside(0, OFFSET.name, width + DIGIT_WIDTH * (name + suffix).length);
  return [
    ...clear.map((tick) => label(...beside(tick.at, OFFSET.number, width), tick.label, colours)),
    label(title[0], title[1], name + suffix, colours, axisStyle(colours, suffix)),
  ];
}
