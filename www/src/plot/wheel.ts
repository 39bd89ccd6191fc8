// A number line that repeats, rolled up: one period of it round a clock.
import { isIn } from "../ui/markers.ts";
import { clip } from "../ui/text.ts";
import { depthColour } from "../ui/theme.ts";
import { depthMarkers, discs, type Item, label } from "./drawing.ts";
import { type Renderer, rings, shownDepth } from "./renderer.ts";
import { middle, type Pair, type Rect } from "./window.ts";

const radiusIn = ({ width, height }: Rect): number => Math.min(width, height) / 2 - 38;

function onWheel(rect: Rect, turn: number, beyond = 0): Pair<number> {
  const [[x, y], radius] = [middle(rect), radiusIn(rect) + beyond];
  return [x + radius * Math.sin(2 * Math.PI * turn), y - radius * Math.cos(2 * Math.PI * turn)];
}

/** The residue at a place on the canvas, or null away from the rim. */
export function residueAt(rect: Rect, period: number, x: number, y: number): number | null {
  const [across, up] = [x - middle(rect)[0], middle(rect)[1] - y];
  if (Math.abs(Math.hypot(across, up) - radiusIn(rect)) > 24) return null;
  return (Math.round((Math.atan2(across, up) / (2 * Math.PI)) * period) + period) % period;
}

export function drawWheel(renderer: Renderer, rect: Rect): Item[] {
  const { colours, outline, axes } = renderer;
  const period = outline.wheel.length;
  const gap = (2 * Math.PI * radiusIn(rect)) / period;
  const size = Math.max(2.4, Math.min(8, gap * 0.36));
  const solutions = outline.wheel.filter(isIn).length;
  const everyLabel = gap >= 20 ? 1 : gap * 5 >= 24 ? 5 : 10;
  const marks = outline.wheel.flatMap((given, residue): Item[] => {
    const depth = renderer.view === "solutions" && !isIn(given) ? 0 : shownDepth(renderer, given);
    const place = onWheel(rect, residue / period);
    const mark =
      depth > 0
        ? depthMarkers(place, depth, solutions <= 4 && isIn(depth) ? 8 : size, colours)
        : discs(place, 1.8, { fill: colours.axis });
    const named =
      everyLabel > 1 && solutions <= 4
        ? isIn(depth) || residue === 0
        : residue % everyLabel === 0 && (period - residue) * gap >= 20;
    const colour = isIn(depth) ? depthColour(colours, depth) : colours.muted;
    return named
      ? [mark, label(...onWheel(rect, residue / period, 23), `${residue}`, colours, { colour })]
      : [mark];
  });
  const [x, y] = middle(rect);
  const at = ([value = "0"]: (string | undefined)[]) =>
    onWheel(rect, Number(BigInt(value) % BigInt(period)) / period);
  return [
    discs([x, y], radiusIn(rect), { stroke: colours.grid, width: 2 }),
    ...marks,
    ...rings(renderer, at, size, false),
    label(x, y - 9, `${clip(axes[0] ?? "", 10)} mod ${period}`, colours, { colour: colours.ink, size: 16 }),
    label(x, y + 12, `${solutions} of ${period} in`, colours),
  ];
}
