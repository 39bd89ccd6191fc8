// Names each constraint beside its line, where the name hides least.
import { clip } from "../../ui/text.ts";
import { type Item, type Label, label, mapPoints } from "../drawing.ts";
import { boxOf } from "../labels.ts";
import type { Place, Renderer } from "../renderer.ts";
import { holds, inset, type Pair, type Rect } from "../window.ts";
import { along, inPanel, named, type Segment, within } from "./lines.ts";
import { styled } from "./style.ts";

const LONGEST = 32;
/** How far along its line a label may stand, the best first. The ends are furthest from the set. */
const SHARES = [0.12, 0.88, 0.2, 0.8, 0.3, 0.7, 0.4, 0.6, 0.5];
/** In pixels, between a label and its line. */
const GAP = 3;
/** What it counts against a place that it covers each of these. */
const COST = { edge: 1000, label: 100, line: 6, point: 2, side: 1.5, rank: 0.2 };
/** Points are looked at only if they are this few. */
const MOST_POINTS = 600;

const overlap = (a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** On both sides of a segment and all along it, each with what counts against it so far. */
function places(
  segment: Segment,
  { width, height }: Rect,
  inward: Pair<number> | null,
): [box: Rect, cost: number][] {
  const angle = Math.atan2(segment[1][1] - segment[0][1], segment[1][0] - segment[0][0]);
  const [across, down] = [-Math.sin(angle), Math.cos(angle)];
  const clear = (Math.abs(across) * width + Math.abs(down) * height) / 2 + GAP;
  return SHARES.flatMap((share, rank) =>
    [1, -1].map((side): [Rect, number] => {
      const [x, y] = along(segment, share);
      const isInside = inward !== null && side * (across * inward[0] - down * inward[1]) > 0;
      const box = {
        x: x + side * clear * across - width / 2,
        y: y + side * clear * down - height / 2,
        width,
        height,
      };
      return [box, rank * COST.rank + (isInside ? COST.side : 0)];
    }),
  );
}

/** `drawn` is what the panel has so far. A constraint whose name has no room goes without. */
export function constraintLabels(renderer: Renderer, place: Place, rect: Rect, drawn: Item[]): Label[] {
  const constraints = styled(renderer).map((each) => ({
    ...each,
    segments: inPanel(each.lines, place, rect),
  }));
  if (constraints.length === 0) return [];
  const taken = drawn.flatMap((item) => (item.kind === "text" ? [boxOf(item)] : []));
  // A constraint, an edge or a level line is an item of its own, and the lines of a grid or a family are not.
  const lines = drawn.flatMap((item) =>
    item.kind === "lines" && item.points.length === 4
      ? [mapPoints(item.points, (x, y) => [x, y]) as Segment]
      : [],
  );
  const { points } = renderer.scene.whole;
  const dots = points.length > 2 * MOST_POINTS ? [] : mapPoints(points, place);
  const costOf = (box: Rect) =>
    (holds(rect, box.x, box.y) && holds(rect, box.x + box.width, box.y + box.height) ? 0 : COST.edge) +
    COST.label * taken.filter((other) => overlap(inset(other, -GAP), box)).length +
    COST.line * lines.filter((line) => within(line, box)).length +
    COST.point * dots.filter((dot) => holds(inset(box, -5), ...dot)).length;
  return constraints.flatMap(({ typed, segments, inward, colour, isLit }): Label[] => {
    const segment = named(segments);
    if (!segment) return [];
    const name = label(0, 0, clip(typed.text, LONGEST), renderer.colours, {
      colour,
      halo: renderer.colours.paper,
    });
    let [box, cost] = [rect, Number.POSITIVE_INFINITY];
    for (const [candidate, least] of places(segment, boxOf(name), inward)) {
      const total = least < cost ? least + costOf(candidate) : least;
      if (total < cost) [box, cost] = [candidate, total];
    }
    if (cost >= COST.label && !isLit) return [];
    taken.push(box);
    return [{ ...name, x: box.x + box.width / 2, y: box.y + box.height / 2 }];
  });
}
