// The answer against its first parameter: dots, or over the reals a curve that breaks at the cases' borders.

import type { Point } from "../engine/types.ts";
import { type Drawing, depthMarkers, type Item, label, mix, rectangle } from "../plot/drawing.ts";
import { Exact } from "../plot/exact.ts";
import { roomFor } from "../plot/labels.ts";
import type { Size } from "../plot/layout.ts";
import { exactOf } from "../plot/parameterRange.ts";
import { toPixel, type Viewport } from "../plot/window.ts";
import { clip, showValue } from "../ui/text.ts";
import { depthColour, type Palette } from "../ui/theme.ts";
import { drawAxes, type Extent, extentOf, nearest, viewportOf } from "./axes.ts";
import type { Sampled } from "./samples.ts";
import type { Sample } from "./tabulated.ts";
import { gapOf, isApproached, isOfPoints, seriesOf, valueIn } from "./words.ts";

/** Of a point's coordinates, only so many have shapes and colours of their own. */
export const MOST_SERIES = 3;
/** In pixels. */
const INSET = 6;

const samplesOf = ({ rows, curve }: Sampled): Sample[] => [
  ...rows.flat(),
  ...(curve?.stretches.flat() ?? []),
];

/** Null where there is no value, or it is a truth. */
const heightOf = ({ tabulated }: Sampled, sample: Sample, series: string): Exact | null =>
  Exact.parse(valueIn(tabulated, sample, series) ?? "");

const drawnSeries = ({ tabulated }: Sampled): string[] => seriesOf(tabulated).slice(0, MOST_SERIES);

/** It takes in 0, so that heights can be compared. */
function heights(sampled: Sampled): Extent {
  let [low, high] = [new Exact(0n), new Exact(0n)];
  for (const series of drawnSeries(sampled))
    for (const sample of [...samplesOf(sampled), ...(sampled.curve?.borders ?? [])]) {
      const height = heightOf(sampled, sample, series) ?? low;
      if (height.minus(low).top < 0n) low = height;
      if (height.minus(high).top > 0n) high = height;
    }
  return [low, high.minus(low).top > 0n ? high : new Exact(1n)];
}

const frameOf = (sampled: Sampled, size: Size): Viewport =>
  viewportOf(size, [extentOf(sampled.across), heights(sampled)], INSET);

export function valuesInGraph(sampled: Sampled, size: Size, [x]: [number, number]): Point {
  const { across } = sampled;
  return { [across.name]: across.values[nearest(frameOf(sampled, size), 0, across, x)] as string };
}

/** A band with a sign over each run of samples that have no value for the same reason. */
function gaps(sampled: Sampled, viewport: Viewport, colours: Palette): Item[] {
  const { tabulated, across, rows, curve } = sampled;
  const { y, height } = viewport.rect;
  const place = ({ given }: Sample) => toPixel(viewport, 0, exactOf(given[across.name]));
  const half = curve ? 1 : exactOf(across.stride).over(viewport.unit[0]).toNumber() / 2;
  const inOrder = curve ? [...curve.stretches.flat(), ...curve.borders] : rows.flat();
  const runs: { sign: string | null; from: number; to: number }[] = [];
  for (const sample of inOrder.toSorted((one, other) => place(one) - place(other))) {
    const hasValue = valueIn(tabulated, sample, seriesOf(tabulated)[0] ?? "") !== null;
    const [sign, last] = [hasValue ? null : gapOf(tabulated, sample).sign, runs.at(-1)];
    if (last?.sign === sign) last.to = place(sample) + half;
    else runs.push({ sign, from: place(sample) - half, to: place(sample) + half });
  }
  return runs.flatMap(({ sign, from, to }): Item[] =>
    sign === null
      ? []
      : [
          rectangle(from, y, to, y + height, {
            fill: mix(sign.includes("∞") ? depthColour(colours, 2) : colours.axis, colours.paper, 0.16),
          }),
          label((from + to) / 2, y + 10, sign, colours, { colour: colours.ink, size: 13 }),
        ],
  );
}

/** Filled or solid is attained, and hollow or dashed only approached. */
function drawSeries(
  sampled: Sampled,
  viewport: Viewport,
  series: string,
  index: number,
  colours: Palette,
): Item[] {
  const { tabulated, across, rows, curve } = sampled;
  const depth = 2 * index + 1;
  const place = (sample: Sample): number[] => {
    const height = heightOf(sampled, sample, series);
    return height
      ? [toPixel(viewport, 0, exactOf(sample.given[across.name])), toPixel(viewport, 1, height)]
      : [];
  };
  // The later ones are smaller, so that equal values all show.
  const radius =
    Math.max(1.4, Math.min(curve ? 3.4 : 4, viewport.rect.width / (curve ? 1 : across.values.length) / 2.6)) *
    (1 - 0.2 * index);
  const stroke = depthColour(colours, depth);
  const marks = (samples: Sample[], areHollow: boolean): Item => {
    const filled = depthMarkers(samples.flatMap(place), depth, radius, colours);
    return areHollow ? ({ ...filled, ink: { fill: colours.paper, stroke, width: 1.3 } } as Item) : filled;
  };
  const dots = (samples: Sample[]) =>
    [true, false].map((are) =>
      marks(
        samples.filter((sample) => isApproached(tabulated, sample) === are),
        are,
      ),
    );
  if (!curve) return dots(rows.flat());
  const lines = curve.stretches.map((stretch): Item => {
    const places = stretch.map(place).filter((point) => point.length > 0);
    // Every other piece is left out of a dashed curve, since each piece is too short for dashes of its own.
    const isDashed = stretch.some((sample) => isApproached(tabulated, sample));
    const pieces = places.slice(1).map((point, at) => [...(places[at] as number[]), ...point]);
    const points = pieces.filter((_, at) => !isDashed || at % 4 < 2).flat();
    return { kind: "lines", points, ink: { stroke, width: 2, round: true } };
  });
  const ends = curve.stretches.flatMap((stretch) => [stretch[0], stretch.at(-1)] as Sample[]);
  const pixelOf = (sample: Sample) => toPixel(viewport, 0, exactOf(sample.given[across.name]));
  const atBorders = ends.filter((end) =>
    curve.borders.some((border) => Math.abs(pixelOf(border) - pixelOf(end)) < 0.01),
  );
  // Where the curve goes on, the border's own dot covers these.
  return [...lines, marks(atBorders, true), ...dots(curve.borders)];
}

function key(sampled: Sampled, { rect }: Viewport, colours: Palette): Item[] {
  let x = rect.x;
  return drawnSeries(sampled).flatMap((series, index) => {
    const name = label(x + 13, rect.y - 10, clip(series, 10), colours, {
      colour: colours.ink,
      anchor: "start",
      italic: true,
      size: 16,
    });
    const mark = depthMarkers([x + 5, rect.y - 9], 2 * index + 1, 4, colours);
    x += 24 + roomFor(name);
    return [mark, name];
  });
}

export function drawGraph(sampled: Sampled, present: Point, size: Size, colours: Palette): Drawing {
  const { tabulated, across } = sampled;
  const viewport = frameOf(sampled, size);
  const { x, y, width, height } = viewport.rect;
  const series = drawnSeries(sampled);
  const areWhole = samplesOf(sampled).every((sample) =>
    series.every((name) => !valueIn(tabulated, sample, name)?.includes("/")),
  );
  const { grid, labels } = drawAxes(viewport, [across.name, ""], [!across.isReal, areWhole], colours);
  const marked = toPixel(viewport, 0, exactOf(present[across.name]));
  const glow = mix(colours.glow, colours.paper, 0.6);
  const heading = label(x, y - 10, series[0] ?? "", colours, { anchor: "start" });
  return {
    ...size,
    paper: colours.paper,
    description: `Graph of ${series.join(", ")} against ${across.name}, from ${showValue(across.values[0] ?? "")} to ${showValue(across.values.at(-1) ?? "")}.`,
    items: [
      ...gaps(sampled, viewport, colours),
      ...grid,
      ...(marked >= x && marked <= x + width
        ? [rectangle(marked - 5, y, marked + 5, y + height, { fill: glow })]
        : []),
      ...series.flatMap((name, index) => drawSeries(sampled, viewport, name, index, colours)),
      ...labels,
      ...(isOfPoints(tabulated) ? key(sampled, viewport, colours) : [heading]),
    ],
  };
}
