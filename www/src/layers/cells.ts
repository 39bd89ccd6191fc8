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
      return cell.equations.length === 0;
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
      return cell.equations.some(({ modulus }) => !modulus);
  }
}

export function hasCongruence(cell: Cell): boolean {
  switch (cell.kind) {
    case "cube":
    case "box":
      return false;
    case "polyhedron":
      return cell.constraints.some(({ relation, modulus }) => relation === "=" && modulus);
    default:
      return cell.equations.some(({ modulus }) => modulus);
  }
}
