// The drawing of level lines.
import { type Item, label } from "./drawing.ts";
import { Exact } from "./exact.ts";
import type { Level } from "./marks.ts";
import type { Renderer } from "./renderer.ts";
import { both, middle, type Pair, type Viewport } from "./window.ts";

const size = ({ top, bottom }: Exact): Exact => new Exact(top < 0n ? -top : top, bottom);

/** Where the line enters and leaves the viewport's rectangle. It is found exactly, and only then made floats. */
function crossing({ coefficients, value }: Level, viewport: Viewport): Pair<Pair<number>> | null {
  const coefficient = both((axis) => coefficients[axis] ?? new Exact(0n));
  const perPixel = both((axis) => coefficient[axis].times(viewport.unit[axis]));
  const rest = value
    .minus(coefficient[0].times(viewport.centre[0]))
    .minus(coefficient[1].times(viewport.centre[1]));
  const scale = size(perPixel[0]).plus(size(perPixel[1]));
  // In pixels right and down from the middle, the line is a·x + b·y = c.
  const [a, b] = [perPixel[0].over(scale).toNumber(), -perPixel[1].over(scale).toNumber()];
  const c = rest.over(scale).toNumber();
  const half: Pair<number> = [viewport.rect.width / 2, viewport.rect.height / 2];
  if (!(Math.abs(c) < Math.abs(a) * half[0] + Math.abs(b) * half[1])) return null;
  const base = [a, b].map((part) => (part * c) / (a * a + b * b)) as Pair<number>;
  const direction: Pair<number> = [-b, a];
  const reach = (sign: number) => {
    const steps = both((axis) => {
      const step = sign * direction[axis];
      return step === 0 ? Number.POSITIVE_INFINITY : (Math.sign(step) * half[axis] - base[axis]) / step;
    });
    return both(
      (axis) => middle(viewport.rect)[axis] + base[axis] + sign * Math.min(...steps) * direction[axis],
    );
  };
  return [reach(-1), reach(1)];
}

/** Each line is named near its upper end, where it is least likely to cover the set. */
export function drawLevels({ levels, colours }: Renderer, viewport: Viewport): Item[] {
  return levels.flatMap((level): Item[] => {
    const ends = crossing(level, viewport);
    if (!ends) return [];
    const [upper, lower] = ends[0][1] <= ends[1][1] ? ends : [ends[1], ends[0]];
    const [x, y] = both((axis) => upper[axis] + (lower[axis] - upper[axis]) * 0.08);
    const points = [...upper, ...lower];
    return [
      { kind: "lines", points, ink: { stroke: colours.glow, width: 6 } },
      { kind: "lines", points, ink: { stroke: colours.ink, width: 1.3 } },
      label(x + 10, y + (lower[0] < upper[0] ? 8 : -8), level.label, colours, {
        colour: colours.ink,
        halo: colours.paper,
        anchor: "start",
        size: 13,
      }),
    ];
  });
}
