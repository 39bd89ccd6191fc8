// The constraints above a number line: a thin row for each, with its ray or its points.
import { arrowHead, discs, type Item, label, mix, rectangle } from "../drawing.ts";
import { narrowed } from "../labels.ts";
import { placing, type Renderer } from "../renderer.ts";
import type { Rect, Viewport } from "../window.ts";
import { type Styled, styled } from "./style.ts";

/** In pixels. A lower row has no room for its name. */
const LOWEST_NAMED = 20;

function drawRow({ colours }: Renderer, constraint: Styled, places: number[], rect: Rect): Item[] {
  const { typed, inward, colour, ink, isLit } = constraint;
  const [left, right, height] = [rect.x, rect.x + rect.width, Math.floor(rect.y + 0.76 * rect.height) + 0.5];
  const stretch = (from: number, to: number, stroke: string, width: number): Item => ({
    kind: "lines",
    points: [from, height, to, height],
    ink: { stroke, width },
  });
  const end = Math.max(left, Math.min(places[0] ?? left, right));
  const far = inward && inward[0] > 0 ? right : left;
  const ray = inward && end !== far;
  const points = places.filter((x) => left <= x && x <= right).flatMap((x) => [x, height]);
  const name = narrowed(
    label(left, height - 13, typed.text, colours, { colour, anchor: "start" }),
    rect.width,
  );
  return [
    ...(isLit
      ? [
          rectangle(left, rect.y, right, rect.y + rect.height, {
            fill: mix(colours.glow, colours.paper, 0.4),
          }),
        ]
      : []),
    typed.negated ? stretch(left, right, colour, 1.6) : stretch(left, right, colours.grid, 1),
    ...(ray
      ? [stretch(end, far, colour, 1.6), arrowHead(far, height, far === right ? 0 : Math.PI, colour, 8)]
      : []),
    discs(points, 2.6, { fill: ink.dashed ? colours.paper : colour, stroke: colour, width: 1.3 }),
    ...(rect.height >= LOWEST_NAMED ? [name] : []),
  ];
}

export function drawRows(renderer: Renderer, rect: Rect, viewport: Viewport): Item[] {
  const [place, constraints] = [placing(renderer, viewport), styled(renderer)];
  const height = rect.height / constraints.length;
  return constraints.flatMap((constraint, row) => {
    const places = constraint.lines.map(([[x]]) => place(x, 0)[0]);
    return drawRow(renderer, constraint, places, { ...rect, y: rect.y + row * height, height });
  });
}
