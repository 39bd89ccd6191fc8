// The whole drawing of a scene in space, from back to front.
import type { SpacePoint, SpaceScene } from "../../engine/types.ts";
import type { Palette } from "../../ui/theme.ts";
import { type Drawing, discs, type Item, mix } from "../drawing.ts";
import { withWholeLabels } from "../labels.ts";
import type { Size } from "../layout.ts";
import type { Mark } from "../marks.ts";
import { boxOf } from "./box.ts";
import type { Camera } from "./camera.ts";
import { dots, periods, radiusFor } from "./dots.ts";
import { drawFrame } from "./frame.ts";
import { type Emphasis, guideNames, guideOutline, guidesOf, guideTints } from "./guides.ts";
import { type Occluder, occluderOf } from "./occlusion.ts";
import { glow, namedPoints, openParts } from "./overlays.ts";
import { drawShadow } from "./shadow.ts";
import { type Easel, edges, faces, farthestFirst, flat, strokes, uncut, vertices } from "./solids.ts";
import { isDiscrete, type Shown } from "./subject.ts";
import { describe } from "./words.ts";

/** Beyond this many pairs of an edge and a face, nothing is drawn thinner for being hidden, so that it still turns. */
const MOST_PAIRS = 150_000;

export interface Viewing extends Emphasis {
  size: Size;
  camera: Camera;
  colours: Palette;
  marks?: Mark[];
  /** The point that is being asked about. */
  probe?: SpacePoint | null;
}

function occludersOf({ whole, outlines, planes }: SpaceScene, camera: Camera): Occluder[] {
  const all = [...[whole, ...outlines].flatMap((picture) => uncut(picture.faces)), ...planes];
  if (all.length * whole.edges.length > MOST_PAIRS) return [];
  return all.flatMap(({ corners }) => occluderOf(corners.map(camera.see)) ?? []);
}

export function drawSpace(shown: Shown, viewing: Viewing): Drawing {
  const { size, camera, colours, marks = [], probe } = viewing;
  const { subject, scene } = shown;
  const { whole, outlines, section } = scene;
  const box = boxOf(scene.within);
  const easel: Easel = { camera, colours, occluders: occludersOf(scene, camera) };
  const radius = radiusFor(Math.max(whole.points.length, scene.shadow?.points.length ?? 0), camera.scale);
  const guides = guidesOf(shown, box, colours, viewing);
  const { walls, words } = drawFrame(subject, box, camera, colours);
  const named = namedPoints(easel, shown, box, marks);
  const lines = [
    ...guides.map((guide) => guideOutline(easel, guide)),
    strokes(easel, scene.meetings, { stroke: mix(colours.ink, colours.paper, 0.75), width: 1.4 }),
    ...outlines.flatMap((outline) => edges(easel, outline.edges, 1.2)),
    ...edges(easel, whole.edges, whole.faces.length > 0 ? 2 : 3),
  ];
  // The points of a slice are few, and stand out from the others.
  const slice = section?.points.length
    ? { level: subject.level, radius: Math.max(radius, 0.8 * radiusFor(section.points.length, camera.scale)) }
    : null;
  const items: Item[] = [
    ...walls,
    ...drawShadow(easel, shown, radius),
    ...guideTints(easel, guides),
    ...farthestFirst([
      ...outlines.flatMap((outline) => faces(easel, uncut(outline.faces), 0.4)),
      ...faces(easel, whole.faces),
    ]),
    ...glow(easel, section, slice?.radius ?? radius),
    ...glow(easel, scene.lit, radius),
    ...lines.map(([hidden]) => hidden),
    ...lines.map(([, visible]) => visible),
    ...openParts(easel, section),
    ...periods(easel, scene, radius),
    ...farthestFirst(isDiscrete(subject) ? dots(easel, whole.points, radius, slice) : vertices(easel, whole)),
    ...words,
    ...guideNames(easel, guides, [...words, ...named], whole.points),
    ...named,
    discs(probe ? flat([camera.see(probe.place)]) : [], radius + 5, { stroke: colours.ink, width: 2 }),
  ];
  const drawn = items.filter((item) => !("points" in item) || item.points.length > 0);
  return {
    ...size,
    paper: colours.paper,
    description: describe(shown),
    items: withWholeLabels(drawn, { x: 0, y: 0, ...size }),
  };
}
