import "./working.css";
import type { Table } from "diffnf";
import type { JSX } from "preact";
import { DepthMarker } from "../ui/DepthMarker.tsx";
import { lights } from "./spotlight.ts";

const MOST_DEPTHS = 12;

function Entry({ table, u, v }: { table: Table; u: number; v: number }): JSX.Element {
  const depth = table.depths[u]?.[v] ?? 0;
  const region = table.regions?.[u]?.[v];
  const face = (
    <>
      {depth > 0 && <DepthMarker depth={depth} />}
      {depth}
    </>
  );
  const side = depth % 2 === 1 ? "in" : "out";
  if (!region) return <td class={side}>{face}</td>;
  const empty = region.layers.length === 0;
  const points = `${empty ? "no point has" : "the points with"} depths ${u} and ${v}`;
  const caption = empty ? `nothing, as ${points}` : `${points}, which get depth ${depth} and are ${side}`;
  return (
    <td class={empty ? "empty" : side}>
      <button type="button" aria-label={`${depth}, ${side}: ${points}`} {...lights(region.layers, caption)}>
        {face}
      </button>
    </td>
  );
}

/** A connective's table. Pointing at an entry lights its points. */
export function DepthTable({ table, sides }: { table: Table; sides: string[] }): JSX.Element {
  const [rows, columns] = [table.depths, table.depths[0] ?? []].map((all) =>
    [...all.keys()].slice(0, MOST_DEPTHS),
  );
  const cut = table.depths.length > MOST_DEPTHS || (table.depths[0]?.length ?? 0) > MOST_DEPTHS;
  return (
    <div class="depth-table">
      <table aria-label="Table of depths">
        <tbody>
          <tr>
            <td />
            {columns?.map((v) => (
              <th key={v} scope="col">
                {v}
              </th>
            ))}
          </tr>
          {rows?.map((u) => (
            <tr key={u}>
              <th scope="row">{u}</th>
              {columns?.map((v) => (
                <Entry key={v} table={table} u={u} v={v} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="muted">
        Down: the depth in {sides[0]}. Across: the depth in {sides[1]}.{" "}
        {table.regions && "Point at an entry to light its points; a dashed one has none."}
        {cut && `Only the first ${MOST_DEPTHS} depths are shown.`}
      </p>
    </div>
  );
}
