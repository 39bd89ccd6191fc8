// The drawing of faces, edges and vertices. Faces are translucent, and what lies behind one is drawn thinner.
import type { SpaceEdge, SpaceMembership, SpacePicture } from "../../engine/types.ts";
import { isIn, markerOf } from "../../ui/markers.ts";
import { depthColour, type Palette } from "../../ui/theme.ts";
import { type Ink, type Item, mix } from "../drawing.ts";
import type { Pair } from "../window.ts";
import type { Place } from "./box.ts";
import { type Camera, dot, normalOf, type Seen } from "./camera.ts";
import { divided, hatching, isHidden, type Occluder } from "./occlusion.ts";

/** In pixels. */
const HATCH_GAP = 11;
const FEW_POINTS = 2;
/** How much of its colour a line or a vertex keeps behind a face. */
const BEHIND = 0.72;
/** Faces that are turned to this direction are palest, so that two which meet differ. */
const LIGHT: Place = [0.27, -0.45, 0.85];

export interface Easel {
  camera: Camera;
  colours: Palette;
  occluders: Occluder[];
}

/** Items, and how near the eye they are. */
export type Sheet = [nearness: number, items: Item[]];

export const flat = (seen: Seen[]): number[] => seen.flatMap((place) => place.slice(0, 2));

export const held = <Part extends { standing: SpaceMembership }>(parts: Part[]): Part[] =>
  parts.filter(({ standing }) => isIn(standing.depth));

export const uncut = <Part extends { standing: SpaceMembership }>(parts: Part[]): Part[] =>
  parts.filter(({ standing }) => !standing.cut);

export const farthestFirst = (sheets: Sheet[]): Item[] =>
  sheets.sort((a, b) => a[0] - b[0]).flatMap(([, items]) => items);

/** The open side of what is taken away belongs to no layer and bounds no solution, so it is grey. */
const colourOf = (colours: Palette, { depth, tone }: SpaceMembership): string =>
  depth === 0 && !isIn(tone) ? colours.axis : depthColour(colours, tone);

export function tinted(
  { camera }: Easel,
  corners: Place[],
  fill: string,
  opacity: number,
  over: Item[] = [],
): Sheet {
  const seen = corners.map(camera.see);
  const nearness = seen.reduce((sum, [, , near]) => sum + near, 0) / seen.length;
  return [nearness, [{ kind: "polygon", points: flat(seen), ink: { fill }, opacity }, ...over]];
}

/** A face that is in is tinted, and one that is out is hatched. `strength` scales the tint. */
export function faces(easel: Easel, all: SpacePicture["faces"], strength = 1): Sheet[] {
  const { camera, colours } = easel;
  return all.map(({ corners, standing }) => {
    const [colour, normal] = [colourOf(colours, standing), normalOf(corners)];
    const shade = 1.3 - 0.6 * (Math.abs(dot(normal, LIGHT)) / Math.hypot(...normal) || 0);
    const tint = (share: number) => Math.round(100 * share * shade * strength) / 100;
    if (isIn(standing.depth)) return tinted(easel, corners, colour, tint(standing.cut ? 0.06 : 0.16));
    const points = standing.cut || strength < 1 ? [] : hatching(corners.map(camera.see), HATCH_GAP);
    const hatch: Item = {
      kind: "lines",
      points,
      ink: { stroke: mix(colour, colours.paper, 0.7), width: 0.6 },
    };
    return tinted(easel, corners, colour, tint(0.05), [hatch]);
  });
}

/** Lines in one ink: their stretches behind a face, and those in plain sight. */
export function strokes({ camera, colours, occluders }: Easel, lines: Pair<Place>[], ink: Ink): Pair<Item> {
  const parts = lines.map(([from, to]) => divided([camera.see(from), camera.see(to)], occluders));
  const { stroke = colours.ink, width = 1 } = ink;
  const paler = { ...ink, stroke: mix(stroke, colours.paper, BEHIND), width: Math.max(0.6, 0.45 * width) };
  return [
    { kind: "lines", points: parts.flatMap(({ hidden }) => hidden), ink: paler },
    { kind: "lines", points: parts.flatMap(({ visible }) => visible), ink },
  ];
}

export const sidesOf = (corners: Place[]): Pair<Place>[] =>
  corners.map((corner, at) => [corner, corners[(at + 1) % corners.length] as Place]);

/** Solid if in and dashed if out. Where the box cuts the set off, they are thin. */
export function edges(easel: Easel, all: SpaceEdge[], width: number): Pair<Item>[] {
  const alike = new Map<string, SpaceEdge[]>();
  for (const edge of all) {
    const look = JSON.stringify(edge.standing);
    alike.set(look, [...(alike.get(look) ?? []), edge]);
  }
  return Array.from(alike.values(), (group) => {
    const { standing } = group[0] as SpaceEdge;
    const [colour, isHeld] = [colourOf(easel.colours, standing), isIn(standing.depth)];
    const stroke = standing.cut ? mix(colour, easel.colours.paper, 0.7) : colour;
    const ink = { stroke, width: standing.cut ? 1 : width, round: isHeld, dashed: !isHeld };
    return strokes(
      easel,
      group.map(({ ends }) => ends),
      ink,
    );
  });
}

/** Filled where the vertex itself is in, and hollow where it is out. */
export function vertices({ camera, colours, occluders }: Easel, { points, edges }: SpacePicture): Sheet[] {
  // A point or two may be all there is, and must not be missed.
  const radius = points.length <= FEW_POINTS ? 5.5 : Math.min(3.5, camera.scale / 40);
  return points.map(({ place, standing }) => {
    const seen = camera.see(place);
    const share = edges.length > 0 && isHidden(seen, occluders) ? BEHIND : 1;
    const colour = mix(colourOf(colours, standing), colours.paper, share);
    const ink = {
      fill: isIn(standing.depth) ? colour : colours.paper,
      stroke: colour,
      width: Math.min(2, 0.6 * radius),
    };
    return [
      seen[2],
      [{ kind: "markers", points: flat([seen]), marker: markerOf(standing.tone), radius, ink }],
    ];
  });
}
