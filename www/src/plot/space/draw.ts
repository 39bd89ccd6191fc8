// The whole drawing of a scene in space, from back to front.
import type { SpacePoint, SpaceScene } from "../../engine/types.ts";
import type { Palette } from "../../ui/theme.ts";
import { type Drawing, discs, type Item, label, mix } from "../drawing.ts";
import { withWholeLabels } from "../labels.ts";
import type { Size } from "../layout.ts";
import type { Mark } from "../marks.ts";
import { boxOf } from "./box.ts";
import type { Camera } from "./camera.ts";
import { dots, periods, radiusFor } from "./dots.ts";
import { drawFrame } from "./frame.ts";
import { occluderOf } from "./occlusion.ts";
import { glow, guideNames, guideOutline, guideSheet, guides, rings, shadow } from "./overlays.ts";
import { type Easel, edges, faces, farthestFirst, flat, strokes, vertices } from "./solids.ts";
import { isDiscrete, type Subject } from "./subject.ts";
import { describe, valuesOf } from "./words.ts";

/** Beyond this many pairs of an edge and a face, nothing is drawn paler for being hidden, so that it still turns. */
const MOST_PAIRS = 150_000;
/** So few points have their coordinates written beside them. */
const MOST_NAMED = 1;

export interface Shown {
  subject: Subject;
  scene: SpaceScene;
}

export interface Viewing {
  size: Size;
  camera: Camera;
  colours: Palette;
  marks?: Mark[];
  /** The point that is being asked about. */
  probe?: SpacePoint | null;
}

export function drawSpace(shown: Shown, { size, camera, colours, marks = [], probe }: Viewing): Drawing {
  const { subject, scene } = shown;
  const { whole } = scene;
  const [box, discrete] = [boxOf(scene.within), isDiscrete(subject)];
  const planes = guides(subject, scene, box, colours);
  const outlines = scene.outlines.map((one) => ({
    ...one,
    faces: one.faces.filter(({ standing }) => !standing.cut),
  }));
  const solid = [...whole.faces, ...outlines.flatMap((one) => one.faces), ...scene.planes];
  const occluders =
    solid.length * whole.edges.length > MOST_PAIRS
      ? []
      : solid.flatMap(({ corners }) => occluderOf(corners.map(camera.see)) ?? []);
  const easel: Easel = { camera, colours, occluders };
  const radius = discrete
    ? radiusFor(Math.max(whole.points.length, scene.shadow?.points.length ?? 0), camera.scale)
    : 5;

  const lines = [
    ...planes.map((plane) => guideOutline(easel, plane)),
    strokes(easel, scene.meetings, { stroke: mix(colours.ink, colours.paper, 0.7), width: 1.3 }),
    ...outlines.flatMap((one) => edges(easel, one.edges, 1.2)),
    ...edges(easel, whole.edges, whole.faces.length > 0 ? 2 : 3),
  ];
  const inked = { ...easel, colours: { ...colours, depths: [colours.ink] }, occluders: [] };
  const { walls, words } = drawFrame(subject, box, camera, colours);
  const labels = [
    ...rings(easel, subject, box, marks),
    ...(marks.length === 0 ? coordinates(easel, scene) : []),
  ];
  const items: Item[] = [
    ...walls,
    ...shadow(
      easel,
      scene,
      discrete
        ? radius
        : scene.shadow?.edges.length === 0 && scene.shadow.points.every(({ standing }) => standing.depth > 0)
          ? 4
          : null,
    ),
    ...farthestFirst([
      ...planes.map((plane) => guideSheet(easel, plane)),
      ...outlines.flatMap((one) => faces(easel, one, 0.4)),
      ...faces(easel, whole),
    ]),
    ...glow(easel, scene.section, radius),
    ...glow(easel, scene.lit, radius),
    ...lines.map(([hidden]) => hidden),
    ...(scene.section?.faces.length ? edges(inked, scene.section.edges, 1.2).flat() : []),
    ...lines.map(([, visible]) => visible),
    ...periods(easel, scene, radius),
    ...farthestFirst(
      discrete
        ? dots(easel, whole.points, radius, scene.section?.points.length ? subject.level : null)
        : vertices(easel, whole),
    ),
    ...words,
    ...guideNames(
      easel,
      planes,
      [...words, ...labels].filter((item) => item.kind === "text"),
    ),
    ...labels,
    ...(probe ? [discs(flat([camera.see(probe.place)]), radius + 5, { stroke: colours.ink, width: 2 })] : []),
  ];
  const drawn = items.filter((item) => !("points" in item) || item.points.length > 0);
  return {
    ...size,
    paper: colours.paper,
    description: describe(shown),
    items: withWholeLabels(drawn, { x: 0, y: 0, ...size }),
  };
}

/** A lone point cannot be read off the walls, so it is named. */
function coordinates({ camera, colours }: Easel, { whole }: SpaceScene): Item[] {
  if (whole.points.length > MOST_NAMED) return [];
  return whole.points.map((point) => {
    const [x, y] = camera.see(point.place);
    return label(x + 12, y - 14, valuesOf(point), colours, {
      colour: colours.ink,
      halo: colours.paper,
      anchor: "start",
      size: 13,
    });
  });
}
