// What is drawn about the set: its shadow, a slice of it, what glows, the typed planes and the marked points.
import type { SpacePicture, SpaceScene } from "../../engine/types.ts";
import { isIn } from "../../ui/markers.ts";
import { clip, showValue } from "../../ui/text.ts";
import type { Palette } from "../../ui/theme.ts";
import { discs, type Item, type Label, label, mix } from "../drawing.ts";
import { widthOf } from "../labels.ts";
import { type Mark, pointsIn } from "../marks.ts";
import type { Pair } from "../window.ts";
import { type Box, each, type Place, placeOn } from "./box.ts";
import { isHidden } from "./occlusion.ts";
import {
  type Easel,
  edges,
  farthestFirst,
  flat,
  type Sheet,
  sidesOf,
  strokes,
  tinted,
  vertices,
} from "./solids.ts";
import type { Subject } from "./subject.ts";

/** More lines from points down to their shadows would be a curtain. */
const MOST_FIBRES = 130;

const heldIn = ({ points }: SpacePicture) => points.filter(({ standing }) => isIn(standing.depth));

export const shadowColour = (colours: Palette): string => mix(colours.muted, colours.paper, 0.85);

/** The shadow on the floor, and a line down to it from each point or vertex that casts it. */
export function shadow(easel: Easel, { shadow, whole }: SpaceScene, radius: number | null): Item[] {
  if (!shadow) return [];
  const { camera, colours } = easel;
  const colour = shadowColour(colours);
  const grey = { camera, colours: { ...colours, depths: [colour] }, occluders: [] };
  const casting = radius === null ? whole.points : heldIn(whole);
  const tops = new Map(casting.map(({ place }) => [`${place[0]} ${place[1]}`, place]));
  const fibres = Array.from(
    tops.values(),
    ([x, y, z]): Pair<Place> => [
      [x, y, z],
      [x, y, -1],
    ],
  );
  const fill = mix(colour, colours.paper, 0.3);
  return [
    // Without a hairline of the same tint, a seam would show between neighbours.
    ...shadow.faces.map(
      ({ corners }): Item => ({
        kind: "polygon",
        points: flat(corners.map(camera.see)),
        ink: { fill, stroke: fill, width: 0.8 },
      }),
    ),
    ...strokes(grey, fibres.length > MOST_FIBRES ? [] : fibres, {
      stroke: mix(colour, colours.paper, 0.45),
      width: 0.8,
    }),
    // A line that is left out of a region is a gap in it.
    ...strokes(
      grey,
      shadow.edges.filter(({ standing }) => !isIn(standing.depth)).map(({ ends }) => ends),
      { stroke: colours.paper, width: 3 },
    ),
    ...edges(grey, shadow.edges, 2).flat(),
    ...(radius === null
      ? farthestFirst(vertices(grey, shadow))
      : [discs(flat(shadow.points.map(({ place }) => camera.see(place))), 0.85 * radius, { fill: colour })]),
  ];
}

/** Glow on and behind whatever is in. */
export function glow(easel: Easel, picture: SpacePicture | null, radius: number): Item[] {
  if (!picture) return [];
  const { camera, colours } = easel;
  const held = <Part extends { standing: { depth: number } }>(parts: Part[]) =>
    parts.filter(({ standing }) => isIn(standing.depth));
  // The sides of a face glow enough with it.
  const lines =
    picture.faces.length > 0 ? [] : held(picture.edges).flatMap(({ ends }) => ends.map(camera.see));
  const points = picture.faces.length > 0 ? [] : held(picture.points).map(({ place }) => camera.see(place));
  return [
    ...farthestFirst(held(picture.faces).map(({ corners }) => tinted(easel, corners, colours.glow, 0.6))),
    { kind: "lines", points: flat(lines), ink: { stroke: colours.glow, width: 9, round: true } },
    discs(flat(points), 1.4 * radius + 2, { fill: colours.glow }),
  ];
}

/** A plane that is no part of the set. */
export interface Guide {
  corners: Place[];
  colour: string;
  text: string;
  opacity: number;
}

/** The depths whose colours the typed planes borrow. A system has only depth 1. */
const PLANE_TONES = [3, 2, 5, 4, 6];

export function guides(subject: Subject, scene: SpaceScene, box: Box, colours: Palette): Guide[] {
  const { atoms, planes, level, slice } = subject;
  const typed = scene.planes.map(({ atom, corners }): Guide => {
    const own = colours.depths[(PLANE_TONES[planes.indexOf(atom)] ?? 0) - 1];
    // Beside deeper layers, a colour would be read as a depth.
    const colour = (scene.depth < 2 && own) || colours.muted;
    const isEquation = atoms[atom]?.constraint.relation === "=";
    return { corners, colour, text: clip(atoms[atom]?.text ?? "", 40), opacity: isEquation ? 0.15 : 0.07 };
  });
  const z = placeOn(box, 2, level ?? undefined);
  if (level === null || z === null) return typed;
  const corners: Place[] = [
    [-1, -1, z],
    [1, -1, z],
    [1, 1, z],
    [-1, 1, z],
  ];
  const text = `${clip(slice.axes[2] ?? "", 24)} = ${showValue(level)}`;
  return [...typed, { corners, colour: colours.muted, text, opacity: 0.08 }];
}

export const guideSheet = (easel: Easel, { corners, colour, opacity }: Guide): Sheet =>
  tinted(easel, corners, colour, opacity);

export const guideOutline = (easel: Easel, { corners, colour }: Guide): Pair<Item> =>
  strokes(easel, sidesOf(corners), { stroke: mix(colour, easel.colours.paper, 0.8) });

/** Each name stands just inside its own plane: where that is in sight, and away from the other names. */
export function guideNames({ camera, colours, occluders }: Easel, all: Guide[], taken: Label[]): Label[] {
  const names: Label[] = [];
  for (const { corners, colour, text } of all) {
    const middle = each((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length);
    const rim = sidesOf(corners).flatMap(([from, to]) => [from, each((axis) => (from[axis] + to[axis]) / 2)]);
    const name = label(0, 0, text, colours, { colour, halo: colours.paper, size: 13 });
    const width = widthOf(name);
    const spots = rim.map((place) => {
      const seen = camera.see(each((axis) => 0.86 * place[axis] + 0.14 * middle[axis]));
      const [x, y] = seen;
      const collides = [...taken, ...names].some(
        (other) => Math.abs(other.y - y) < 18 && Math.abs(other.x - x) < (width + widthOf(other)) / 2 + 6,
      );
      const [centreX, centreY] = camera.see([0, 0, 0]);
      const outwards = Math.hypot(x - centreX, y - centreY) + (centreY - y) / 2;
      return { x, y, merit: outwards - (isHidden(seen, occluders) ? 1e3 : 0) - (collides ? 1e4 : 0) };
    });
    const { x, y } = spots.reduce((best, spot) => (spot.merit > best.merit ? spot : best));
    names.push({ ...name, x, y });
  }
  return names;
}

/** Rings round the marked points. One without a height is in the shadow. */
export function rings({ camera, colours }: Easel, subject: Subject, box: Box, marks: Mark[]): Item[] {
  const { slice, free } = subject;
  // In the plane, an optimum is named on its level line.
  const unnamed = marks.find((mark) => !("point" in mark))?.label ?? "";
  return pointsIn(slice, marks).flatMap(({ point, label: name }): Item[] => {
    const [x, y, z] = each((axis) =>
      axis === 2 && free ? -1 : placeOn(box, axis, point[slice.axes[axis] as string]),
    );
    if (x === null || y === null || z === null) return [];
    const [left, top] = camera.see([x, y, z]);
    return [
      discs([left, top], 9, { stroke: colours.ink, width: 1.2 }),
      label(left, top - 20, name || unnamed, colours, { colour: colours.ink, halo: colours.paper }),
    ];
  });
}
