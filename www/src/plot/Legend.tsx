import type { ComponentChildren, JSX } from "preact";
import { Term } from "../glossary/Term.tsx";
import { CellMarker } from "../layers/CellMarker.tsx";
import { DepthMarker } from "../ui/DepthMarker.tsx";
import { isBlank, keyedDepths, notesOn, sideOf } from "./key.ts";
import type { View } from "./layout.ts";
import type { Shown } from "./plotter.ts";

interface Props {
  shown: Shown;
  view: View;
  /** Switches for what is drawn beside the set. */
  children?: ComponentChildren;
}

/** The key to the marks, and whatever must be said for the picture to be read rightly. */
export function Legend({ shown, view, children }: Props): JSX.Element {
  return (
    <div class="legend muted">
      {keyedDepths(shown, view).map((depth) => (
        <span class="key" key={depth}>
          <DepthMarker depth={depth} />
          {view === "solutions" ? (
            "solution"
          ) : (
            <span>
              {depth === 1 ? <Term word="depth">depth</Term> : "depth"} {depth}: {sideOf(depth)}
            </span>
          )}
        </span>
      ))}
      {shown.byCell?.keyOf(shown).map(({ mark, text }, at) => (
        <span class="key" key={at}>
          <CellMarker mark={mark} />
          {text}
        </span>
      ))}
      {children}
      <span class={isBlank(shown) ? "plot-notes blank" : "plot-notes"}>
        {notesOn(shown, view).flat().join(" ")}
      </span>
    </div>
  );
}
