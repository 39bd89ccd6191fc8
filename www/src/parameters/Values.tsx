// What stands under a formula in parameters: its first values, and its graph or the map of its cases.
import "./values.css";
import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { DrawnSlider } from "../chart/DrawnSlider.tsx";
import type { Lead, Point } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import { saveSvg } from "../plot/export/save.ts";
import { exactOf } from "../plot/parameterRange.ts";
import { copy } from "../ui/deliver.ts";
import { Fault } from "../ui/Fault.tsx";
import { hasNumberedCases } from "../ui/LeadLine.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { clip, showValue } from "../ui/text.ts";
import { LIGHT } from "../ui/theme.ts";
import { drawCaseMap, valuesInMap } from "./caseMap.ts";
import { drawGraph, MOST_SERIES, valuesInGraph } from "./graph.ts";
import {
  graphGrid,
  mapGrid,
  type Sampled,
  type Sweep,
  sampleGraph,
  sampleGrid,
  tableGrid,
} from "./samples.ts";
import { type Tabulated, valuesOf, withValues } from "./tabulated.ts";
import { sequenceText, signsIn, tableText, ValueTable } from "./ValueTable.tsx";
import { describePoint, isOfPoints, seriesOf } from "./words.ts";

const SAVED = { width: 640, height: 360 };

interface Props {
  tabulated: Tabulated;
  /** The answer above, if there is one. */
  lead: Lead | null;
  /** The plot's setting, which holds the sliders' values. */
  fixed: Signal<string>;
  /** The plot's values, where it is of another question and so may start at others. */
  inPlot?: Point;
  stale: boolean;
}

/** A map is read by the numbers of the rows above it, so those must be the very cases that it knows. */
const hasMap = ({ cases }: Tabulated, lead: Lead | null): boolean =>
  lead !== null &&
  hasNumberedCases(lead) &&
  JSON.stringify(cases) === JSON.stringify(lead.cases.map(({ when }) => when?.text ?? ""));

/** The sweep's next value that way, or with an infinite step its last. */
function stepped({ name, values }: Sweep, present: Point, step: number): Point {
  const side = (value: string) => exactOf(value).minus(exactOf(present[name])).top * BigInt(Math.sign(step));
  const ahead = (step > 0 ? values : values.toReversed()).filter((value) => side(value) > 0n);
  const next = ahead.at(Number.isFinite(step) ? 0 : -1);
  return next ? { [name]: next } : {};
}

const drawingOf = ({ down }: Sampled) => (down ? drawCaseMap : drawGraph);

function Picture({
  sampled,
  present,
  onChoose,
}: {
  sampled: Sampled;
  present: Point;
  onChoose(values: Point): void;
}): JSX.Element {
  const { across, down } = sampled;
  const passed = (value: string) => exactOf(value).minus(exactOf(present[across.name])).top <= 0n;
  return (
    <div class={down ? "value-picture of-cases" : "value-picture"}>
      <DrawnSlider
        draw={(size, colours) => drawingOf(sampled)(sampled, present, size, colours)}
        inputs={[sampled, JSON.stringify(present)]}
        stops={across.values.length}
        stop={across.values.findLastIndex(passed)}
        valueText={describePoint(present)}
        onClick={(place, size) => onChoose((down ? valuesInMap : valuesInGraph)(sampled, size, place))}
        onStep={(step, isUpright) => onChoose(stepped((isUpright && down) || across, present, step))}
      />
    </div>
  );
}

/** What must be said for the table and the picture to be read rightly. */
export function notesOn(table: Sampled, picture: Sampled | null): string[] {
  const { tabulated, down, others } = table;
  const series = seriesOf(tabulated);
  const isSparse = (sweep: Sweep | null): sweep is Sweep =>
    sweep !== null && (sweep.isReal || sweep.stride !== "1");
  const sparse = picture && !picture.curve ? [picture.across, picture.down].filter(isSparse) : [];
  const what = picture?.down ? "map" : "graph";
  const graphed = picture && !picture.down ? picture.rows.flat() : [];
  return [
    down &&
      `The table gives ${isOfPoints(tabulated) ? clip(`(${series.join(", ")})`, 40) : `the ${series[0]}`}`,
    Object.keys(others).length > 0 && `With ${describePoint(others)}`,
    ...signsIn(tabulated, [...table.rows.flat(), ...graphed]),
    down &&
      picture &&
      !picture.down &&
      `The graph has ${describePoint({ [down.name]: picture.others[down.name] ?? "" })}`,
    picture &&
      !picture.down &&
      series.length > MOST_SERIES &&
      `The graph has the first ${MOST_SERIES} unknowns`,
    picture?.down &&
      picture.rows.flat().some(({ kind }) => kind === "none") &&
      "Where the map is blank there is no solution",
    sparse.length > 0 &&
      `The ${what} takes ${sparse.map(({ name, stride }) => `${clip(name, 24)} in steps of ${showValue(stride)}`).join(" and ")}`,
  ].filter((note) => typeof note === "string");
}

export function Values({ tabulated, lead, fixed, inPlot = {}, stale }: Props): JSX.Element {
  const present = valuesOf(tabulated, withValues(fixed.value, inPlot));
  const onChoose = (values: Point) => {
    fixed.value = withValues(fixed.peek(), values);
  };
  const table = useEngine(sampleGrid, { tabulated, ...tableGrid(tabulated, present) });
  const isMap = hasMap(tabulated, lead);
  // Slow values are not worked out twice at once.
  const waits = tabulated.cases === null && table.stale;
  const wanted = { tabulated, ...(isMap ? mapGrid : graphGrid)(tabulated, present) };
  const picture = useEngine(isMap ? sampleGrid : sampleGraph, waits ? null : wanted);
  const [listed, drawn] = [table.value, picture.value];
  const isBehind = stale || table.stale || picture.stale;
  const sequence = listed && sequenceText(listed);
  const action = (words: string, run: () => void) => (
    <button type="button" class="link not-presented" onClick={run}>
      {words}
    </button>
  );
  return (
    <div {...dimmedIf(listed !== null && (stale || table.stale), "values")} aria-busy={isBehind}>
      <Fault fault={table.fault ?? picture.fault} retry={table.fault ? table.retry : picture.retry} />
      {listed && <ValueTable sampled={listed} present={present} onChoose={onChoose} />}
      {!listed && !table.fault && <p class="muted">Working out the first values…</p>}
      {listed && (
        <p class="value-notes muted">
          <span>{notesOn(listed, drawn).join(" · ")}</span>
          {action("Copy table", () => copy(tableText(listed), "Table"))}
          {sequence && action("Copy sequence", () => copy(sequence, "Sequence"))}
          {drawn &&
            action(drawn.down ? "Save map" : "Save graph", () =>
              saveSvg(drawingOf(drawn)(drawn, present, SAVED, LIGHT)),
            )}
        </p>
      )}
      {drawn && <Picture sampled={drawn} present={present} onChoose={onChoose} />}
    </div>
  );
}
