// What a step's pictures need to know of each kind of cell.
import type { Cell, Layer, PlotCell, PlotLayer } from "../engine/types.ts";

/**
 * A projection's layers, whose vectors follow `from`, in the space of the variables `to` that it was cast from.
 * They lie where `axis` is 0, and run along every other variable that they lack.
 */
export function laidOnAxis(layers: Layer[], from: string[], to: string[], axis: string): PlotLayer[] {
  const places = to.map((name) => from.indexOf(name));
  const moved = <Entry>(vector: Entry[], missing: Entry): Entry[] =>
    places.map((at) => vector[at] ?? missing);
  // Coefficients follow the variables and then the floors.
  const spread = <Row extends { coefficients: string[] }>(row: Row): Row => ({
    ...row,
    coefficients: [...moved(row.coefficients, "0"), ...row.coefficients.slice(from.length)],
  });
  const onAxis = to.includes(axis) ? [{ coefficients: { [axis]: "1" }, constant: "0" }] : [];
  const lay = (cell: Cell): PlotCell => {
    const {
      atoms = [],
      equations = [],
      lower = [],
      upper = [],
      floors = [],
      constraints = [],
    }: PlotCell = cell;
    return {
      atoms,
      equations: [...equations, ...onAxis],
      lower: moved(lower, null),
      upper: moved(upper, null),
      floors: floors.map(spread),
      constraints: constraints.map(spread),
    };
  };
  return layers.map(({ cells }) => ({ cells: cells.map(lay) }));
}
