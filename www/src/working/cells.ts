// What a step's pictures need to know of each kind of cell.
import type { Cell, Layer } from "diffnf";

/**
 * A projection's layers, whose vectors follow `from`, in the space of the variables `to` that it was cast from.
 * They lie where `axis` is 0, and run along every other variable that they lack.
 */
export function laidOnAxis(layers: Layer[], from: string[], to: string[], axis: string): Layer[] {
  const places = to.map((name) => from.indexOf(name));
  const moved = <Entry>(vector: Entry[], missing: Entry): (Entry | string)[] =>
    to.map((name, at) => (name === axis ? "0" : (vector[places[at] ?? -1] ?? missing)));
  const free = to.filter((name, at) => name !== axis && places[at] === -1);
  const along = free.map((name) => to.map((other) => (other === name ? "1" : "0")));
  const lay = (cell: Cell): Cell => {
    if (cell.kind === "cube") return cell;
    if (cell.kind === "box")
      return { ...cell, lower: moved(cell.lower, null), upper: moved(cell.upper, null) };
    if (cell.kind === "polyhedron") {
      // Coefficients follow the variables and then the floors.
      const spread = <Row extends { coefficients: string[] }>(row: Row): Row => ({
        ...row,
        coefficients: [...moved(row.coefficients, "0"), ...row.coefficients.slice(from.length)],
      });
      const coefficients = [...to.map((name) => (name === axis ? "1" : "0")), ...cell.floors.map(() => "0")];
      const onAxis = to.includes(axis) ? [{ coefficients, constant: "0", relation: "=" as const }] : [];
      return {
        ...cell,
        floors: cell.floors.map(spread),
        constraints: [...cell.constraints.map(spread), ...onAxis],
      };
    }
    const periods = cell.periods.map((period) => moved(period, "0"));
    const moving = periods.filter((period) => period.some((entry) => entry !== "0"));
    return { ...cell, base: moved(cell.base, "0"), periods: [...moving, ...along] };
  };
  return layers.map(({ cells }) => ({ cells: cells.map(lay) }));
}
