// The first values of an answer, to read and to copy.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Point, Tabulation } from "../engine/types.ts";
import { clip, showValue } from "../ui/text.ts";
import type { Sampled } from "./samples.ts";
import type { Sample } from "./tabulated.ts";
import { gapOf, isApproached, isOfPoints, seriesOf, valueIn } from "./words.ts";

/** A point has a line for each of so many unknowns. The copy has them all. */
const MOST_LINES = 6;
/** In pixels: the strip at the right in which the table fades out. */
const FADE = 32;

/** The values of these series in one cell: a number, a point, or the sign for what is there instead. */
function cellText(tabulation: Tabulation, sample: Sample, series: string[]): string {
  const values = series
    .flatMap((name) => valueIn(tabulation, sample, name) ?? [])
    .map((value) => showValue(value));
  if (values.length === 0) return gapOf(tabulation, sample).sign;
  return values.length > 1 || isApproached(tabulation, sample) ? `(${values.join(", ")})` : values.join();
}

/** What the signs in these samples mean. */
export function signsIn(tabulation: Tabulation, samples: Sample[]): string[] {
  const signs = samples.flatMap((sample) => {
    if (isApproached(tabulation, sample)) return "( ) approached, not reached";
    const { sign, meaning } = gapOf(tabulation, sample);
    return valueIn(tabulation, sample, seriesOf(tabulation)[0] ?? "") === null ? `${sign} ${meaning}` : [];
  });
  return [...new Set(signs)];
}

/** With a line for each value of the parameters, and tabs between the columns. */
export function tableText({ tabulated, rows }: Sampled): string {
  const names = tabulated.parameters.map(({ name }) => name);
  const series = seriesOf(tabulated);
  const best = isOfPoints(tabulated) || !rows.flat().some(({ at }) => at) ? [] : tabulated.unknowns;
  const line = (sample: Sample) => [
    ...names.map((name) => sample.given[name]),
    ...series.map((name) => {
      const value = valueIn(tabulated, sample, name) ?? gapOf(tabulated, sample).meaning;
      return isApproached(tabulated, sample) ? `${value}, not reached` : value;
    }),
    ...best.map((name) => sample.at?.[name] ?? ""),
  ];
  return [[...names, ...series, ...best], ...rows.flat().map(line)]
    .map((cells) => cells.join("\t"))
    .join("\n");
}

/** As the OEIS takes it, if the table is one unbroken row of integers. */
export function sequenceText({ tabulated, across, down, rows }: Sampled): string | null {
  const [series = "", other] = seriesOf(tabulated);
  const values = rows
    .flat()
    .map((sample) => (isApproached(tabulated, sample) ? null : valueIn(tabulated, sample, series)));
  const terms = values.slice(values.findIndex((value) => value !== null));
  const isSequence = !down && !other && !across.isReal && terms.every((value) => /^-?\d+$/.test(value ?? ""));
  return isSequence ? terms.join(", ") : null;
}

interface Props {
  sampled: Sampled;
  present: Point;
  /** Without it, as on paper, the table is only to read. */
  onChoose?(values: Point): void;
}

export function ValueTable({
  sampled: { tabulated, across, down, rows },
  present,
  onChoose,
}: Props): JSX.Element {
  const scroller = useRef<HTMLElement>(null);
  const isPresent = (given: Point) => Object.entries(given).every(([name, value]) => present[name] === value);
  const column = present[across.name];
  const first = useRef(column);
  // The first values stay in view until the slider moves. Only the table scrolls, never the page.
  useEffect(() => {
    const [box, cell] = [
      scroller.current,
      scroller.current?.querySelector<HTMLElement>("thead [aria-current]"),
    ];
    if (!box || !cell || column === first.current) return;
    first.current = undefined;
    const start = cell.offsetLeft - (box.querySelector("th")?.offsetWidth ?? 0);
    box.scrollLeft = Math.max(
      cell.offsetLeft + cell.offsetWidth + FADE - box.clientWidth,
      Math.min(box.scrollLeft, start),
    );
  }, [column]);

  const series = seriesOf(tabulated).slice(0, MOST_LINES);
  const lines = down
    ? rows.map((samples, at) => ({
        title: `${clip(down.name, 12)} = ${showValue(down.values[at] ?? "")}`,
        samples,
        series,
      }))
    : series.map((name) => ({ title: clip(name, 12), samples: rows.flat(), series: [name] }));
  // The keyboard has the sliders and the graph, and would have to pass every one of these.
  const choice = (text: string, values: Point) =>
    onChoose ? (
      <button type="button" tabIndex={-1} onClick={() => onChoose(values)}>
        {text}
      </button>
    ) : (
      text
    );
  return (
    <section class="value-table" aria-label="First values" tabIndex={0} ref={scroller}>
      <table>
        <thead>
          <tr>
            <th scope="row">
              <var>{clip(across.name, 12)}</var>
            </th>
            {across.values.map((value) => (
              <th scope="col" key={value} aria-current={value === column || undefined}>
                {choice(showValue(value), { [across.name]: value })}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lines.map(({ title, samples, series }, at) => (
            <tr key={at}>
              <th scope="row">{isOfPoints(tabulated) && !down ? <var>{title}</var> : title}</th>
              {samples.map((sample, at) => (
                <td key={at} aria-current={isPresent(sample.given) || undefined}>
                  {choice(cellText(tabulated, sample, series), sample.given)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
