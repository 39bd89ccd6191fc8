// The constraints in the plane: their lines, the side on which each holds, their corners and the integer hull.
import type { Scene } from "../../engine/types.ts";
import { depthColour } from "../../ui/theme.ts";
import { isAt } from "../coordinates.ts";
import { arrowHead, discs, type Item, mapPoints } from "../drawing.ts";
import { isDiscrete, type Place, type Renderer } from "../renderer.ts";
import type { Ruler } from "../ticks.ts";
import { both, type Pair, pixelsPerUnit, type Rect, type Viewport } from "../window.ts";
import { styled } from "./style.ts";

export type Segment = Pair<Pair<number>>;

/** In pixels: the length of an arrow, and the least gap at which the integers get a dot each. */
const ARROW = 13;
const LEAST_UNIT = 16;
/** Thinner than the one line of a family that has its name. */
const FAMILY_WIDTH = 0.5;

export const along = ([from, to]: Segment, share: number): Pair<number> =>
  both((axis) => from[axis] + (to[axis] - from[axis]) * share);

/** The part of a segment that lies in a rectangle. */
export function within(segment: Segment, { x, y, width, height }: Rect): Segment | null {
  const [from, to] = segment;
  const [lowest, highest] = [
    [x, y],
    [x + width, y + height],
  ] as Segment;
  let [first, last] = [0, 1];
  for (const axis of [0, 1] as const) {
    const step = to[axis] - from[axis];
    if (step === 0 && (from[axis] < lowest[axis] || from[axis] > highest[axis])) return null;
    if (step === 0) continue;
    const shares = [lowest, highest].map((side) => (side[axis] - from[axis]) / step);
    [first, last] = [Math.max(first, Math.min(...shares)), Math.min(last, Math.max(...shares))];
  }
  return first < last ? [along(segment, first), along(segment, last)] : null;
}

/** On the canvas, and cut to the panel. */
export function inPanel(lines: Segment[], place: Place, rect: Rect): Segment[] {
  return lines.flatMap(([from, to]) => {
    const visible = within([place(...from), place(...to)], rect);
    return visible ? [visible] : [];
  });
}

/** The line that has the name. Of a family it is the middle one. */
export const named = (segments: Segment[]): Segment | undefined => segments[Math.floor(segments.length / 2)];

/** Near each end of a line, a short arrow to the side on which its inequality holds. */
function arrows(segment: Segment, [right, up]: Pair<number>, colour: string): Item[] {
  const length = Math.hypot(segment[1][0] - segment[0][0], segment[1][1] - segment[0][1]);
  const shares = length > 8 * ARROW ? [(2 * ARROW) / length, 1 - (2 * ARROW) / length] : [0.5];
  return shares.flatMap((share): Item[] => {
    const [x, y] = along(segment, share);
    const tip = (reach: number): Pair<number> => [x + reach * right, y - reach * up];
    return [
      { kind: "lines", points: [x, y, ...tip(ARROW - 3)], ink: { stroke: colour } },
      arrowHead(...tip(ARROW), Math.atan2(-up, right), colour, 6),
    ];
  });
}

/** Those at which the picture has no point or corner of its own. */
function unmarkedCorners({ constraints, whole }: Scene): Scene["constraints"]["corners"] {
  if (constraints.corners.length === 0) return [];
  const own = [
    ...mapPoints(whole.points, (x, y): Pair<number> => [x, y]),
    ...whole.vertices.map(({ place }) => place),
  ];
  return constraints.corners.filter(({ place }) => !own.some((other) => isAt(other, place)));
}

export function constraintLines(renderer: Renderer, place: Place, rect: Rect): Item[] {
  const { colours, scene } = renderer;
  const lines = styled(renderer).flatMap(({ lines, inward, colour, ink, isLit }): Item[] => {
    const segments = inPanel(lines, place, rect);
    const points = segments.flat(2);
    const glow: Item = {
      kind: "lines",
      points,
      ink: { stroke: colours.glow, width: lines.length > 1 ? 4 : 9 },
    };
    return [
      ...(isLit ? [glow] : []),
      ...(segments.length > 1
        ? [{ kind: "lines", points, ink: { ...ink, width: FAMILY_WIDTH } } as const]
        : []),
      { kind: "lines", points: named(segments)?.flat() ?? [], ink },
      ...segments.flatMap((segment) => (inward ? arrows(segment, inward, colour) : [])),
    ];
  });
  const corners = unmarkedCorners(scene).flatMap((corner) => place(...corner.place));
  return [...lines, discs(corners, 3, { fill: colours.paper, stroke: colours.muted, width: 1.3 })];
}

/** Where there is no solution, the integer points that the constraints are seen to miss. */
export function latticePoints(renderer: Renderer, viewport: Viewport, [across, up]: Pair<Ruler>): Item[] {
  const { outline, scene, colours } = renderer;
  const areApart = both((axis) => pixelsPerUnit(viewport, axis)).every((unit) => unit >= LEAST_UNIT);
  if (outline.depth > 0 || scene.constraints.atoms.length === 0 || !isDiscrete(renderer) || !areApart)
    return [];
  const points = across.ticks.flatMap((x) => up.ticks.flatMap((y) => [x.at, y.at]));
  return [discs(points, 1.8, { fill: colours.axis })];
}

export function integerHull({ scene, colours }: Renderer, place: Place): Item[] {
  const points = (scene.constraints.hull ?? []).flatMap((ends) => ends.flatMap((end) => place(...end)));
  return [{ kind: "lines", points, ink: { stroke: depthColour(colours, 3), width: 3, round: true } }];
}
