import type { Cell, Extremes, VariableSort } from "../engine/types.ts";
import { showValue } from "../ui/text.ts";

/** Longer vectors, or more of them, say nothing to a reader. */
const MOST_COORDINATES = 10;

function vector(values: string[]): string {
  const shown = values.map((value) => showValue(value)).join(", ");
  return values.length === 1 ? shown : `(${shown})`;
}

const RINGS: Partial<Record<VariableSort, string>> = { int: "ℤ", real: "ℝ" };

function side(lower: string | null, upper: string | null, ring = "ℤ"): string {
  if (lower === null && upper === null) return ring;
  if (lower === upper) return `{${showValue(lower ?? "")}}`;
  return `${lower === null ? "(−∞" : `[${showValue(lower)}`}, ${upper === null ? "∞)" : `${showValue(upper)}]`}`;
}

/** A cell's coordinates, such as `(2, −1)`, if it is one point of a few numbers. */
export function lonePoint(cell: Cell): string | null {
  if (cell.kind !== "lattice" && cell.kind !== "subspace") return null;
  const isPlain = cell.periods.length === 0 && !cell.atoms && cell.base.length <= MOST_COORDINATES;
  return isPlain ? vector(cell.base) : null;
}

function interval({ corners, rays }: Extremes): string {
  const runs = (way: string) => rays.some(([step]) => step === way);
  const [low, high] = [runs("-1") ? null : corners[0], runs("1") ? null : corners.at(-1)];
  const from = low ? `${low.held ? "[" : "("}${vector(low.point)}` : "(−∞";
  const to = high ? `${vector(high.point)}${high.held ? "]" : ")"}` : "∞)";
  return `${from}, ${to}`;
}

/** A polygon by its corners and rays, or an interval by its ends. */
export function cornersAndRays(cell: Cell, extremes: Extremes): string | null {
  const { corners, rays } = extremes;
  if (cell.kind !== "polyhedron" || (corners.length === 1 && rays.length === 0)) return null;
  const hasGaps = cell.constraints.some(({ modulus }) => modulus);
  if ((corners[0]?.point ?? rays[0])?.length === 1) return `${hasGaps ? "within " : ""}${interval(extremes)}`;
  if (corners.length === 0) return rays[0] ? `no corners; runs along ${vector(rays[0])}` : null;
  const listed = (noun: string, vectors: string[][]) =>
    vectors.length === 0 ? [] : [`${noun}${vectors.length > 1 ? "s" : ""} ${vectors.map(vector).join(", ")}`];
  return [
    ...listed(
      "corner",
      corners.map(({ point }) => point),
    ),
    ...listed("ray", rays),
  ].join("; ");
}

/**
 * A cell by what generates it, such as `(1, 0) + ℤ(1, 1) + ℤ(0, 2)`, or null if that would not help.
 * `sorts` follow the coordinates. One that is not the cell's is that of a variable which may be anything.
 */
export function generators(cell: Cell, sorts: VariableSort[] = []): string | null {
  const ringAt = (at: number) => sorts[at] && RINGS[sorts[at]];
  if (cell.kind === "polyhedron") return null;
  if (cell.kind === "cube")
    return `↑{${cell.atoms.slice(0, 50).join(", ")}${cell.atoms.length > 50 ? ", …" : ""}}`;
  const size = cell.kind === "box" ? cell.lower.length : cell.base.length;
  if (size === 0 || size > MOST_COORDINATES) return null;
  if (cell.kind === "box")
    return cell.lower.map((lower, at) => side(lower, cell.upper[at] ?? null, ringAt(at))).join(" × ");
  if (cell.periods.length === 0) return `{${vector(cell.base)}}`;
  const periods = cell.periods.map((period) => {
    const ring = ringAt(period.findIndex((entry) => entry !== "0")) ?? (cell.kind === "lattice" ? "ℤ" : "ℝ");
    return size === 1 ? vector(period).replace(/^1$/, "") + ring : ring + vector(period);
  });
  const base = cell.base.every((value) => value === "0") ? [] : [vector(cell.base)];
  return [...base, ...periods].join(" + ");
}
