// A chart's figures, in words.
import { Exact } from "../plot/exact.ts";
import { clip, showValue, withCommas } from "../ui/text.ts";
import type { Figure, Row } from "./measure.ts";
import { NAMES, type Series } from "./settings.ts";
import { type Sweep, valueText } from "./sweep.ts";

/** All that is drawn. */
export interface Chart {
  sweep: Sweep;
  rows: Row[];
  series: Series[];
  logarithmic: boolean;
}

const UNITS: Record<Series, string> = {
  layers: "layer",
  cells: "cell",
  terms: "DNF term",
  work: "operation",
};
const GAPS = { limit: "limit", refused: "refused", untried: "not tried" };
const MOST_LISTED = 4;
const MOST_DIGITS = 12;

/** In full below `10^digits`, and from there as 1.25×10⁷, rounded up so that a bound stays one. */
export function showSize(size: bigint, digits: number): string {
  if (`${size}`.length <= digits) return withCommas(size);
  const unit = 10n ** BigInt(`${size}`.length - 3);
  const rounded = new Exact(((size + unit - 1n) / unit) * unit);
  const power = Exact.powerOfTen(rounded.magnitude());
  const lead = rounded.over(power).toDecimal(2);
  return `${lead === "1" ? "" : `${lead}×`}${showValue(`${power}`, 4)}`;
}

export function showFigure(figure: Figure | undefined, { inFull = false } = {}): string {
  if (!figure) return "…";
  if (!("size" in figure)) return GAPS[figure.kind];
  const size = inFull ? `${figure.size}` : showSize(figure.size, MOST_DIGITS);
  if (figure.kind === "at-most") return `≤ ${size}`;
  return !inFull && `${figure.size}`.length > MOST_DIGITS ? `about ${size}` : size;
}

const nounOf = (series: Series): string => (series === "work" ? series : `${UNITS[series]}s`);

/** “7 cells”, or why there is no number. */
export function phrase(series: Series, figure: Figure | undefined): string {
  if (!figure) return nounOf(series);
  if (!("size" in figure)) return `${nounOf(series)}: ${showFigure(figure)}`;
  const amount = `${showFigure(figure)} ${UNITS[series]}${figure.size === 1n ? "" : "s"}`;
  return series === "work" ? `work: ${amount}` : amount;
}

export const showAt = (sweep: Sweep, value: bigint): string => showValue(valueText(sweep, value), 9);
export const nameOf = ({ constant }: Sweep): string => clip(constant.name, 12);

export function describeRow({ sweep, series }: Chart, { value, figures }: Row): string {
  const phrases = series.map((name) => phrase(name, figures[name]));
  return `${nameOf(sweep)} = ${showAt(sweep, value)}: ${phrases.join(", ")}`;
}

export function describe(chart: Chart): string {
  const { sweep, rows, series, logarithmic } = chart;
  const drawn = rows.filter(({ figures }) => series.some((name) => "size" in (figures[name] ?? {})));
  const ends = new Set([...drawn.slice(0, 1), ...drawn.slice(-1)]);
  return [
    `Chart of ${series.map(nounOf).join(", ")}`,
    ` against ${nameOf(sweep)}, on a ${logarithmic ? "logarithmic" : "linear"} scale,`,
    ` with ${drawn.length} points in all.`,
    ...Array.from(ends, (row) => ` At ${describeRow(chart, row)}.`),
  ].join("");
}

/** A sentence for each reason why a figure is missing. */
export function notesOn({ sweep, rows, series }: Chart): string[] {
  const places = new Map<string, Set<bigint>>();
  for (const { value, figures } of rows)
    for (const name of series) {
      const figure = figures[name];
      if (!figure || !("why" in figure)) continue;
      const what = name === "terms" ? "The DNF reaches a limit" : "The layers reach a limit";
      const note = `${figure.kind === "limit" ? what : "The text is refused"}\n${figure.why}`;
      places.set(note, (places.get(note) ?? new Set()).add(value));
    }
  const notes = Array.from(places, ([note, values]) => {
    const listed = Array.from(values, (value) => showAt(sweep, value));
    const some = listed.slice(0, MOST_LISTED).join(", ") + (listed.length > MOST_LISTED ? ", …" : "");
    return `${note.replace("\n", () => ` at ${nameOf(sweep)} = ${some}: `)}.`;
  }).slice(0, MOST_LISTED);
  const stopped = rows.some(({ figures }) => series.some((name) => figures[name]?.kind === "untried"));
  return stopped ? [...notes, "After three limits in a row, the rest are not tried."] : notes;
}

/** With tabs between the columns, for a spreadsheet. */
export function asTable({ sweep, rows, series }: Chart): string {
  const lines = rows.map(({ value, figures }) => [
    valueText(sweep, value),
    ...series.map((name) => showFigure(figures[name], { inFull: true })),
  ]);
  const head = [sweep.constant.name, ...series.map((name) => NAMES[name])];
  return `${[head, ...lines].map((line) => line.join("\t")).join("\n")}\n`;
}
