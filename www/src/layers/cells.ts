// What a cell's fields say of its shape.
import type { Cell } from "../engine/types.ts";

export function isEverything(cell: Cell): boolean {
  if (cell.atoms?.length) return false;
  switch (cell.kind) {
    case "cube":
      return true;
    case "box":
      return [...cell.lower, ...cell.upper].every((bound) => bound === null);
    case "polyhedron":
      return cell.constraints.length === 0;
    default:
      // The periods are triangular, so they give every point just if each has a 1 on the diagonal.
      return !hasEquation(cell) && cell.periods.every((period, at) => period[at] === "1");
  }
}

export function hasEquation(cell: Cell): boolean {
  switch (cell.kind) {
    case "cube":
      return false;
    case "box":
      return cell.lower.some((bound, at) => bound !== null && bound === cell.upper[at]);
    case "polyhedron":
      return cell.constraints.some(({ relation, modulus }) => relation === "=" && !modulus);
    default:
      return cell.periods.length < cell.base.length;
  }
}
