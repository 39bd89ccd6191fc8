import { type Signal, signal } from "@preact/signals";
import { VIEWS, type View } from "./layout.ts";

/** A plot's state, as the text that links carry. Empty means the default. Plots that share it move together. */
export interface PlotSettings {
  view: Signal<string>;
  axes: Signal<string>;
  fixed: Signal<string>;
  window: Signal<string>;
  /** Whether the typed constraints are drawn: `on` or `off`. */
  constraints: Signal<string>;
  /** `1` to draw the integer hull. */
  hull: Signal<string>;
  /** `2` for the plane, or `3` for space. */
  dimensions: Signal<string>;
  /** In space: the part that is on show, and the side from which it is seen. */
  box: Signal<string>;
  turn: Signal<string>;
}

export function plotSettings(): PlotSettings {
  return {
    view: signal(""),
    axes: signal(""),
    fixed: signal(""),
    window: signal(""),
    constraints: signal(""),
    hull: signal(""),
    dimensions: signal(""),
    box: signal(""),
    turn: signal(""),
  };
}

export function viewOf({ view }: PlotSettings): View {
  return VIEWS.find((known) => known === view.value) ?? "layers";
}
