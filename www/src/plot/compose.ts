import { isIn } from "../ui/markers.ts";
import { count, showValue } from "../ui/text.ts";
import type { Palette } from "../ui/theme.ts";
import { drawRows } from "./constraints/rows.ts";
import type { Drawing } from "./drawing.ts";
import { drawHasse } from "./hasse.ts";
import { withWholeLabels } from "./labels.ts";
import { levelsIn, type Mark, pointsIn } from "./marks.ts";
import { drawNumberLine } from "./numberLine.ts";
import { drawPlane } from "./plane.ts";
import type { Plotter, Shown } from "./plotter.ts";
import { isDiscrete, placing, type Renderer } from "./renderer.ts";
import { viewOf } from "./settings.ts";
import { integerAxes } from "./slice.ts";
import { drawWheel } from "./wheel.ts";
import type { Viewport } from "./window.ts";

export const DRAW = { plane: drawPlane, line: drawNumberLine, cube: drawHasse };

/** The whole drawing of a plot as it stands. */
export function compose(plotter: Plotter, shown: Shown, marks: Mark[], colours: Palette): Drawing {
  const { subject, outline } = shown;
  const { link } = plotter;
  const renderer: Renderer = {
    ...shown,
    axes: subject.slice.axes,
    layers: subject.set.layers,
    terms: subject.terms,
    atoms: {
      all: subject.atoms ?? [],
      lit: link.typedAtom.value ?? link.drawnAtom.value,
    },
    isInteger: integerAxes(subject.set, subject.slice),
    view: viewOf(plotter.settings),
    colours,
    marks: pointsIn(subject.slice, marks),
    levels: levelsIn(subject.slice, marks),
    probe: plotter.probe.value,
    title: plotter.title.value,
    small: plotter.small,
  };
  const draw = ((renderer.view === "cells" && shown.byCell?.DRAW) || DRAW)[outline.form];
  const items = plotter
    .panels(outline)
    .flatMap((panel) => draw(renderer, panel, plotter.viewport(outline, panel)));
  const wheel = plotter.wheel(outline);
  if (wheel) items.push(...drawWheel(renderer, wheel));
  const rows = plotter.constraintRows(outline);
  if (rows) items.push(...drawRows(renderer, rows, plotter.viewport(outline)));
  const description =
    outline.form === "cube" ? describeCube(renderer) : describeWindow(renderer, plotter.viewport(outline));
  const size = plotter.size.value;
  return {
    ...size,
    paper: colours.paper,
    description,
    items: withWholeLabels(items, { x: 0, y: 0, ...size }),
  };
}

function describeCube({ axes, scene }: Renderer): string {
  const solutions = scene.corners.filter(({ depth }) => isIn(depth));
  const listed = solutions.map(
    ({ point }) => `{${axes.filter((_, axis) => point[axis] === "true").join(", ")}}`,
  );
  const which = listed.length > 0 ? `, with these true: ${listed.join(", ")}` : "";
  return `Hasse diagram of ${axes.join(", ")}. ${count(solutions.length, "solution")} among ${scene.corners.length} assignments${which}.`;
}

function describeWindow(renderer: Renderer, viewport: Viewport): string {
  const { rect } = viewport;
  const ranges = renderer.axes.map((name, at) => {
    const axis = at as 0 | 1;
    const half = viewport.unit[axis].times((axis === 0 ? rect.width : rect.height) / 2);
    const ends = [viewport.centre[axis].minus(half), viewport.centre[axis].plus(half)];
    return `${name} from ${ends.map((end) => showValue(end.toDecimal(1 - half.magnitude()))).join(" to ")}`;
  });
  const { points, depths, shapes, edges, vertices } = renderer.scene.whole;
  const place = placing(renderer, viewport);
  const visible = depths.filter((_, at) => {
    const [x, y] = place(points[2 * at] as number, points[2 * at + 1] as number);
    return (
      x >= rect.x &&
      x <= rect.x + rect.width &&
      (renderer.axes.length === 1 || (y >= rect.y && y <= rect.y + rect.height))
    );
  });
  const tally = (noun: string, all: number[]) => {
    const kept = all.filter(isIn).length;
    return all.length === 0 ? [] : [`${count(kept, noun)} in and ${all.length - kept} taken away`];
  };
  const shapeDepths = (lines: boolean) =>
    shapes.filter(({ form }) => (form === "line") === lines).map(({ depth }) => depth);
  const line = renderer.axes.length === 1;
  const contents = [
    ...tally("point", visible),
    ...(renderer.scene.arrows ? [count(renderer.scene.arrows.ends.length, "arrow")] : []),
    ...tally("line", shapeDepths(true)),
    ...tally("region", shapeDepths(false)),
    ...tally(
      line ? "interval" : "edge",
      isDiscrete(renderer) ? [] : edges.map(({ membership }) => membership.depth),
    ),
    ...tally(
      line ? "end" : "corner",
      vertices.map(({ membership }) => membership.depth),
    ),
  ];
  const drawn = renderer.scene.constraints.atoms.map(({ atom }) => renderer.atoms?.all[atom]?.text);
  const constraints = drawn.length > 0 ? ` Constraints: ${drawn.join("; ")}.` : "";
  return `Plot of ${ranges.join(" and ")}: ${contents.join("; ") || "nothing in view"}.${constraints}`;
}
