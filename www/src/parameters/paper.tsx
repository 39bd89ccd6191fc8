// The table and the graph of an answer in parameters, as they print.
import type { JSX } from "preact";
import type { WorkerQueue } from "../engine/workerQueue.ts";
import type { Drawing } from "../plot/drawing.ts";
import { LIGHT } from "../ui/theme.ts";
import { drawGraph } from "./graph.ts";
import { graphGrid, sampleGraph, sampleGrid, tableGrid } from "./samples.ts";
import { openingOf, type Tabulated } from "./tabulated.ts";
import { notesOn } from "./Values.tsx";
import { ValueTable } from "./ValueTable.tsx";
import { sentence } from "./words.ts";

/** Paper does not scroll. */
const COLUMNS = 11;
const SIZE = { width: 620, height: 170 };

/** The graph's caption is about the values at which the set is then drawn. */
export async function valuesOnPaper(
  queue: WorkerQueue,
  tabulated: Tabulated,
): Promise<{ table: JSX.Element; graph: { caption: string; drawings: Drawing[] } }> {
  const opening = openingOf(tabulated);
  const { across, ...grid } = tableGrid(tabulated, opening.given);
  const table = await sampleGrid(queue, {
    tabulated,
    ...grid,
    across: { ...across, values: across.values.slice(0, COLUMNS) },
  });
  const graph = await sampleGraph(queue, { tabulated, ...graphGrid(tabulated, opening.given) });
  const caption = [...notesOn(table, graph).map((note) => `${note}.`), sentence(tabulated, opening)].join(
    " ",
  );
  return {
    table: <ValueTable sampled={table} present={{}} />,
    graph: { caption, drawings: [drawGraph(graph, opening.given, SIZE, LIGHT)] },
  };
}
