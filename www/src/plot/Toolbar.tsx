import type { ComponentChildren, JSX } from "preact";
import { Menu } from "../ui/Menu.tsx";
import { Segmented } from "../ui/Segmented.tsx";
import { LIGHT } from "../ui/theme.ts";
import { compose } from "./compose.ts";
import type { Drawing } from "./drawing.ts";
import { withKey } from "./export/keyed.ts";
import { savePng, saveSvg, saveTikz } from "./export/save.ts";
import type { View } from "./layout.ts";
import type { Mark } from "./marks.ts";
import type { Plotter } from "./plotter.ts";
import { viewOf } from "./settings.ts";

const VIEWS: { value: View; label: string }[] = [
  { value: "layers", label: "By layer" },
  { value: "cells", label: "By cell" },
  { value: "solutions", label: "Solutions only" },
  { value: "side", label: "Side by side" },
];

interface Props {
  plotter: Plotter;
  marks: Mark[];
  stale: boolean;
}

/** The choice of view, and saving. */
export function Toolbar({ plotter, marks, stale }: Props): JSX.Element {
  const { settings } = plotter;
  const shown = plotter.shown.value;
  const line = shown?.outline.form === "line";
  const view = viewOf(settings);
  const layers = plotter.subject.value?.set.layers ?? [];
  // Every view of a single cell is the same, and a map is read by its arrows.
  const hasCells = !shown?.scene.arrows && (layers.length > 1 || (layers[0]?.cells.length ?? 0) > 1);
  const isOffered = (other: View) =>
    other === "side" ? !line : other !== "cells" || hasCells || view === other;
  const keyed = shown && (() => withKey(compose(plotter, shown, marks, LIGHT), shown, view, LIGHT));
  return (
    <div class="plot-toolbar">
      {(hasCells || view !== "layers") && (
        <Segmented
          label="View"
          value={line && view === "side" ? "layers" : view}
          options={VIEWS.filter(({ value }) => isOffered(value))}
          onChange={(next) => {
            settings.view.value = next === "layers" ? "" : next;
          }}
        />
      )}
      <SaveMenu disabled={stale} draw={keyed} />
    </div>
  );
}

/** Saved plots are for paper, so `draw` makes a light one whatever the page is. */
export function SaveMenu({
  disabled,
  draw,
}: {
  disabled: boolean;
  draw: (() => Drawing) | null;
}): JSX.Element {
  const saving = (label: string, save: (drawing: Drawing) => void) => ({
    label,
    run: () => draw && save(draw()),
  });
  const items = [saving("SVG", saveSvg), saving("PNG", savePng), saving("TikZ", saveTikz)];
  return <Menu label="Save" disabled={disabled} items={items} />;
}

interface ZoomProps {
  zoom(scale: number): void;
  fit(): void;
  children?: ComponentChildren;
}

export function ZoomButtons({ zoom, fit, children }: ZoomProps): JSX.Element {
  return (
    <fieldset class="segmented zoom" aria-label="Zoom">
      <button type="button" aria-label="Zoom out" onClick={() => zoom(0.5)}>
        −
      </button>
      <button type="button" aria-label="Zoom in" onClick={() => zoom(2)}>
        +
      </button>
      <button type="button" onClick={fit}>
        Fit
      </button>
      {children}
    </fieldset>
  );
}

export function PlotFault({ fault, retry }: { fault: string | null; retry(): void }): JSX.Element | null {
  if (!fault) return null;
  return (
    <div class="plot-fault notice" role="alert">
      {fault}
      <button type="button" onClick={retry}>
        Try again
      </button>
    </div>
  );
}
