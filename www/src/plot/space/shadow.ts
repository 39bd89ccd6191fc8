// The drawing of the shadow on the floor.
import type { SpacePoint } from "../../engine/types.ts";
import { isIn } from "../../ui/markers.ts";
import { discs, type Item, mix } from "../drawing.ts";
import type { Pair } from "../window.ts";
import type { Place } from "./box.ts";
import { type Easel, edges, farthestFirst, flat, held, strokes, vertices } from "./solids.ts";
import { isDiscrete, type Shown } from "./subject.ts";

/** More lines from points down to their shadows would be a curtain. */
const MOST_FIBRES = 130;

/** A line down to the floor from the highest of the points above each place. They come the lowest first. */
function fibres(points: SpacePoint[]): Pair<Place>[] {
  const tops = new Map(points.map(({ place }) => [`${place[0]} ${place[1]}`, place]));
  return tops.size > MOST_FIBRES ? [] : Array.from(tops.values(), (top) => [top, [top[0], top[1], -1]]);
}

/** `radius` is that of the set's own points. */
export function drawShadow({ camera, colours }: Easel, { subject, scene }: Shown, radius: number): Item[] {
  const { shadow, whole } = scene;
  if (!shadow) return [];
  const paler = (share: number) => mix(colours.muted, colours.paper, share);
  const grey = { camera, colours: { ...colours, depths: [paler(0.85)] }, occluders: [] };
  // Without a hairline of the same tint, a seam would show between neighbours.
  const ink = { fill: paler(0.28), stroke: paler(0.28), width: 0.8 };
  const gaps = shadow.edges.filter(({ standing }) => !isIn(standing.depth)).map(({ ends }) => ends);
  const casting = isDiscrete(subject) ? held(whole.points) : whole.points;
  const dots = flat(shadow.points.map(({ place }) => camera.see(place)));
  return [
    ...shadow.faces.map(
      ({ corners }): Item => ({ kind: "polygon", points: flat(corners.map(camera.see)), ink }),
    ),
    ...strokes(grey, gaps, { stroke: colours.paper, width: 3 }),
    ...strokes(grey, fibres(casting), { stroke: paler(0.35), width: 0.8 }),
    ...edges(grey, shadow.edges, 2).flat(),
    ...(isDiscrete(subject)
      ? [discs(dots, 0.85 * radius, { fill: paler(0.85) })]
      : farthestFirst(vertices(grey, shadow))),
  ];
}
