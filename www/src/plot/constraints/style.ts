// How each constraint looks, in the plane and above a number line alike.
import type { AtomLines, TypedAtom } from "../../engine/types.ts";
import type { Ink } from "../drawing.ts";
import type { Renderer } from "../renderer.ts";

export interface Styled extends AtomLines {
  typed: TypedAtom;
  colour: string;
  /** Dashed where the points of the line do not meet the atom. */
  ink: Ink;
  isLit: boolean;
}

export function styled({ scene, atoms, colours }: Renderer): Styled[] {
  return scene.constraints.atoms.flatMap((lines): Styled[] => {
    const typed = atoms?.all[lines.atom];
    if (!typed) return [];
    const [isLit, conflicts] = [atoms.lit === typed, typed.conflicts];
    const colour = conflicts ? colours.conflict : isLit ? colours.ink : colours.muted;
    const dashed = typed.negated || typed.constraint.relation === ">";
    const width = conflicts || isLit ? 1.5 : typed.constraint.modulus ? 1.3 : 0.9;
    return [{ ...lines, typed, colour, ink: { stroke: colour, width, dashed }, isLit }];
  });
}
