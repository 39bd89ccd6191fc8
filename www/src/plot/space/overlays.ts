// What is laid over the set: glow, and the rings and names of points.
import type { SpacePicture } from "../../engine/types.ts";
import { isIn } from "../../ui/markers.ts";
import { discs, type Item, label } from "../drawing.ts";
import { type Mark, pointsIn } from "../marks.ts";
import { type Box, each, placeOn } from "./box.ts";
import { type Easel, edges, farthestFirst, flat, held, tinted, vertices } from "./solids.ts";
import type { Shown } from "./subject.ts";
import { valuesOf } from "./words.ts";

/** Glow on and behind whatever is in. */
export function glow(easel: Easel, picture: SpacePicture | null, radius: number): Item[] {
  if (!picture) return [];
  const { camera, colours } = easel;
  const [width, disc] = picture.faces.length > 0 ? [5, 4] : [9, 1.4 * radius + 2];
  const lines = held(picture.edges).flatMap(({ ends }) => ends.map(camera.see));
  return [
    ...farthestFirst(held(picture.faces).map(({ corners }) => tinted(easel, corners, colours.glow, 0.6))),
    { kind: "lines", points: flat(lines), ink: { stroke: colours.glow, width, round: true } },
    discs(flat(held(picture.points).map(({ place }) => camera.see(place))), disc, { fill: colours.glow }),
  ];
}

/** What a slice of a solid lacks: its open edges and its missing points. */
export function openParts({ camera, colours }: Easel, section: SpacePicture | null): Item[] {
  if (!section) return [];
  const inked = { camera, colours: { ...colours, depths: [colours.ink] }, occluders: [] };
  const open = section.edges.filter(({ standing }) => !isIn(standing.depth));
  const missing = section.points.filter(({ standing }) => !isIn(standing.depth));
  return [
    ...edges(inked, open, 1.2).flat(),
    ...farthestFirst(vertices(inked, { ...section, points: missing })),
  ];
}

/** Rings round the marked points. Without any, a lone point is named, since it cannot be read off the walls. */
export function namedPoints(
  { camera, colours }: Easel,
  { subject, scene }: Shown,
  box: Box,
  marks: Mark[],
): Item[] {
  const { slice, free } = subject;
  const style = { colour: colours.ink, halo: colours.paper, size: 13 };
  const [lone, second] = scene.whole.points;
  if (marks.length === 0 && lone && !second) {
    const [x, y] = camera.see(lone.place);
    return [label(x, y - 18, valuesOf(lone), colours, style)];
  }
  // In the plane, an optimum is named on its level line, which comes just before it.
  const named = marks.map((mark, at) => {
    const before = marks[at - 1];
    return mark.label || !before || "point" in before ? mark : { ...mark, label: before.label };
  });
  return pointsIn(slice, named).flatMap(({ point, label: name }): Item[] => {
    // A solution of an ∃ lies in the shadow.
    const [x, y, z] = each((axis) =>
      axis === 2 && free ? -1 : placeOn(box, axis, point[slice.axes[axis] as string]),
    );
    if (x === null || y === null || z === null) return [];
    const [left, top] = camera.see([x, y, z]);
    return [
      discs([left, top], 9, { stroke: colours.ink, width: 1.2 }),
      label(left, top - 20, name, colours, style),
    ];
  });
}
