// Which of a formula's own atoms are drawn.
import type { ConstraintsRequest, Outline, TypedAtom } from "../../engine/types.ts";
import { type PlotSettings, viewOf } from "../settings.ts";

/** The most atoms that are drawn unasked: beside a set, and where there is none for them to hide. */
const FEW = { beside: 8, alone: 12 };

/** Unasked, they are drawn for a system of a few atoms. A lone one is the edge of its set anyway, and a family fills the plane. */
export function areDrawnUnasked(outline: Outline, settings: PlotSettings): boolean {
  const { atoms, cellCount, projected, hasFamily, form } = outline;
  if (projected || viewOf(settings) === "side") return false;
  if (cellCount === 0) return atoms.length <= FEW.alone;
  return (
    cellCount === 1 && atoms.length > 1 && atoms.length <= FEW.beside && !(hasFamily && form === "plane")
  );
}

export function drawnAtoms(outline: Outline, settings: PlotSettings): number[] {
  const chosen = settings.constraints.value;
  return chosen === "on" || (chosen !== "off" && areDrawnUnasked(outline, settings)) ? outline.atoms : [];
}

/** In the plane, the atom that is pointed at in the editor is drawn even if the others are not. */
export function constraintsRequest(
  atoms: TypedAtom[],
  outline: Outline,
  settings: PlotSettings,
  pointed: TypedAtom | null,
): ConstraintsRequest {
  const drawn = drawnAtoms(outline, settings);
  const alone = outline.atoms.filter((at) => atoms[at] === pointed && outline.form === "plane");
  return {
    lines: drawn.length > 0 ? drawn : alone,
    polygon: drawn.filter((at) => atoms[at]?.required),
    hull: settings.hull.value === "1",
  };
}
