import type { JSX } from "preact";
import { savePng, saveSvg, saveTikz } from "../export/save.ts";
import { Menu } from "../ui/Menu.tsx";
import { Segmented } from "../ui/Segmented.tsx";
import { LIGHT } from "../ui/theme.ts";
import { compose } from "./compose.ts";
import type { Drawing } from "./drawing.ts";
import { move } from "./gestures.ts";
import type { View } from "./layout.ts";
import type { Plotter } from "./plotter.ts";
import { viewOf } from "./settings.ts";
import type { Mark } from "./sheet.ts";

const VIEWS: { value: View; label: string }[] = [
  { value: "layers", label: "By layer" },
  { value: "solutions", label: "Solutions only" },
  { value: "side", label: "Side by side" },
];

interface Props {
  plotter: Plotter;
  marks: Mark[];
  compact: boolean;
  stale: boolean;
}

export function Toolbar({ plotter, marks, compact, stale }: Props): JSX.Element {
  const { settings } = plotter;
  const shown = plotter.shown.value;
  const form = shown?.outline.form;
  const view = viewOf(settings);
  const saving = (label: string, save: (drawing: Drawing) => void) => ({
    label,
    // Saved plots are for paper, so they are light whatever the page is.
    run: () => shown && save(compose(plotter, shown, marks, LIGHT)),
  });
  const fit = () => {
    settings.window.value = "";
  };
  return (
    <div class="row plot-toolbar">
      {!compact && (
        <Segmented
          label="View"
          value={form === "line" && view === "side" ? "layers" : view}
          options={form === "line" ? VIEWS.slice(0, 2) : VIEWS}
          onChange={(next) => {
            settings.view.value = next === "layers" ? "" : next;
          }}
        />
      )}
      <span class="spacer" />
      {form !== "cube" && (
        <fieldset class="segmented zoom" aria-label="Zoom">
          <button type="button" aria-label="Zoom out" onClick={() => move(plotter, 0.5)}>
            −
          </button>
          <button type="button" aria-label="Zoom in" onClick={() => move(plotter, 2)}>
            +
          </button>
          <button type="button" onClick={fit}>
            Fit
          </button>
        </fieldset>
      )}
      {!compact && (
        <Menu
          label="Save"
          disabled={stale}
          items={[saving("SVG", saveSvg), saving("PNG", savePng), saving("TikZ", saveTikz)]}
        />
      )}
    </div>
  );
}
