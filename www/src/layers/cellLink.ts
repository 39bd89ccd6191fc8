import { type Signal, signal } from "@preact/signals";
import type { Extremes, Focus, Layer, TypedAtom } from "../engine/types.ts";
import type { CellMark } from "./cellMarks.ts";

/** What the editor, the layer cards and a plot of the same formula tell each other. Layers and cells count from 0. */
export interface CellLink {
  /** The card under the pointer, which the plot lights. */
  pointed: Signal<Focus | null>;
  /** The cell that was clicked, whose base and periods the plot draws. */
  chosen: Signal<Focus | null>;
  /** The cells that hold the place pointed at in the plot, which the cards light. */
  holding: Signal<Focus[]>;
  /** The marks that the plot gives the cells, in its view by cell. */
  marks: Signal<CellMark[]>;
  /** The corners and rays that the plot has found, and of which layers. */
  extremes: Signal<{ layers: Layer[]; extremes: Extremes[] } | null>;
  /** The atom under the pointer in the editor, whose line the plot lights. */
  typedAtom: Signal<TypedAtom | null>;
  /** The atom whose line is under the pointer, which the editor marks. */
  drawnAtom: Signal<TypedAtom | null>;
}

export function cellLink(): CellLink {
  return {
    pointed: signal(null),
    chosen: signal(null),
    holding: signal([]),
    marks: signal([]),
    extremes: signal(null),
    typedAtom: signal(null),
    drawnAtom: signal(null),
  };
}
