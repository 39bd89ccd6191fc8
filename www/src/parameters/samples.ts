// Which values of the parameters the table, the graph and the map of cases show.
import type { Inquiry, ParameterRange, Point } from "../engine/types.ts";
import type { WorkerQueue } from "../engine/workerQueue.ts";
import { Exact } from "../plot/exact.ts";
import { exactOf, rangeAround, slidingStep } from "../plot/parameterRange.ts";
import { roundStep } from "../plot/ticks.ts";
import { type Sample, sample, type Tabulated } from "./tabulated.ts";

/** The table's columns: with the formula, and where each value is worked out on its own. */
const COLUMNS = { quick: 21, slow: 11 };
const ROWS = 6;
const MOST_DOTS = 200;
/** The marks of a map, across and up. */
const MAP = [21, 13] as const;
/** A curve has about so many straight pieces, and at least so many between two borders. */
const PIECES = { all: 120, least: 6 };
/** A curve comes this near to a border, as a share of the way between two. */
const NEAR = new Exact(1n, 1_000_000n);

/** Evenly spaced values of a parameter. */
export interface Sweep {
  name: string;
  isReal: boolean;
  values: string[];
  stride: string;
}

function sweep({ name, isReal }: ParameterRange, from: Exact, stride: Exact, length: number): Sweep {
  const values = Array.from({ length }, (_, at) => `${from.plus(stride.times(at))}`);
  return { name, isReal, values, stride: `${stride}` };
}

const firstValues = (range: ParameterRange, length: number): Sweep =>
  sweep(range, exactOf(range.from), exactOf(range.step), length);

/** At most so many values, `finest` apart if they can be, from one end of a stretch to the other. */
function spread(
  range: ParameterRange,
  { from, to }: { from: Exact; to: Exact },
  finest: Exact,
  most: number,
): Sweep {
  const length = to.minus(from);
  const stride = finest.times(roundStep(length.over(finest).over(most - 1), 1, true));
  return sweep(range, from, stride, 1 - Number(from.minus(to).over(stride).floor()));
}

/** What to work out: the first parameter's values, for each of the second's if it has any. */
export interface Grid {
  across: Sweep;
  down: Sweep | null;
  /** The values of the rest. */
  others: Point;
}

function grid(across: Sweep, down: Sweep | null, values: Point): Grid {
  const others = Object.entries(values).filter(([name]) => name !== across.name && name !== down?.name);
  return { across, down, others: Object.fromEntries(others) };
}

export function tableGrid({ parameters: [first, second], cases }: Tabulated, values: Point): Grid {
  const columns = cases && !second && !first?.isReal ? COLUMNS.quick : COLUMNS.slow;
  return grid(
    firstValues(first as ParameterRange, columns),
    second ? firstValues(second, ROWS) : null,
    values,
  );
}

export function graphGrid({ parameters, cases }: Tabulated, values: Point): Grid {
  const first = parameters[0] as ParameterRange;
  const stretch = rangeAround(first, exactOf(values[first.name]));
  const across = cases
    ? spread(first, stretch, slidingStep(first), MOST_DOTS)
    : firstValues(first, COLUMNS.slow);
  return grid(across, null, values);
}

export function mapGrid({ parameters }: Tabulated, values: Point): Grid {
  const [across, down] = MAP.map((most, axis) => {
    const range = parameters[axis] as ParameterRange;
    const [from, step] = [exactOf(range.from), exactOf(range.step)];
    // An integer's range is never shorter than the map is wide, though it may be longer than that is high.
    const isShortest = !range.isReal && exactOf(range.to).minus(from).toNumber() < MAP[0];
    const to = isShortest ? `${from.plus(step.times(most - 1))}` : range.to;
    const stretch = rangeAround({ ...range, to }, exactOf(values[range.name]));
    return spread(range, stretch, slidingStep(range), most);
  });
  return grid(across as Sweep, down as Sweep, values);
}

export interface Sampled extends Grid {
  tabulated: Tabulated;
  /** Each has the samples of one value of `down`. */
  rows: Sample[][];
  /** For a graph over the reals: the samples between each two borders, and those at the borders. */
  curve?: { stretches: Sample[][]; borders: Sample[] };
}

type Wanted = Grid & { tabulated: Tabulated };

export async function sampleGrid(queue: WorkerQueue, wanted: Wanted): Promise<Sampled> {
  const { tabulated, across, down, others } = wanted;
  const rows: Sample[][] = [];
  for (const height of down ? down.values.map((value) => ({ [down.name]: value })) : [{}]) {
    const points = across.values.map((value) => ({ [across.name]: value, ...height, ...others }));
    rows.push(await sample(queue, tabulated.inquiry, points));
  }
  return { ...wanted, rows };
}

async function bordersAlong(queue: WorkerQueue, inquiry: Inquiry, others: Point): Promise<Exact[]> {
  const borders = await queue.call("borders", inquiry, others);
  return Array.isArray(borders) ? borders.map(exactOf) : [];
}

/** A curve is followed up to each border from both sides, so that it is never drawn across a jump. */
export async function sampleGraph(queue: WorkerQueue, wanted: Wanted): Promise<Sampled> {
  const { tabulated, across, others } = wanted;
  const sampled = await sampleGrid(queue, wanted);
  if (!tabulated.isSmooth) return sampled;
  const [from, to] = [exactOf(across.values[0]), exactOf(across.values.at(-1))];
  const borders = (await bordersAlong(queue, tabulated.inquiry, others)).filter(
    (border) => border.minus(from).top >= 0n && to.minus(border).top >= 0n,
  );
  const at = (values: Exact[]) =>
    sample(
      queue,
      tabulated.inquiry,
      values.map((value) => ({ [across.name]: `${value}`, ...others })),
    );
  const stretches: Sample[][] = [];
  for (const [index, start] of [from, ...borders].entries()) {
    const length = (borders[index] ?? to).minus(start);
    if (length.top === 0n) continue;
    const pieces = Math.max(PIECES.least, Math.ceil(PIECES.all * length.over(to.minus(from)).toNumber()));
    const inner = Array.from(
      { length: pieces - 1 },
      (_, piece) => new Exact(BigInt(piece + 1), BigInt(pieces)),
    );
    const shares = [NEAR, ...inner, new Exact(1n).minus(NEAR)];
    stretches.push(await at(shares.map((share) => start.plus(length.times(share)))));
  }
  return { ...sampled, curve: { stretches, borders: await at(borders) } };
}
