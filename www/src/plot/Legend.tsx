import type { JSX } from "preact";
import { Term } from "../glossary/Term.tsx";
import { DepthMarker } from "../ui/DepthMarker.tsx";
import { isIn } from "../ui/markers.ts";
import { MOST_SPLIT, partsOf, type View } from "./layout.ts";
import type { Shown } from "./plotter.ts";

const MOST_KEYS = 6;

function isBlank({ outline, scene: { whole } }: Shown): boolean {
  return outline.form !== "cube" && whole.depths.length + whole.shapes.length + whole.edges.length === 0;
}

function notes(shown: Shown, view: View): string[] {
  const { outline, scene, subject } = shown;
  const sliced = [...subject.slice.others.values()].some((value) => value !== null);
  const { edges, vertices } = scene.whole;
  const open = [...edges, ...vertices].some(({ standing }) => standing.depth === 0);
  const empty = sliced ? "This slice has no solutions." : "There are no solutions to draw.";
  const split = partsOf(outline, view).length;
  return [
    outline.depth === 0 ? empty : isBlank(shown) && "Nothing lies in this window. Fit finds the set.",
    open && "What is dashed or hollow is left out.",
    scene.crowded &&
      "Points too close to tell apart are drawn as lines or a tint. Zoom in to see which are in.",
    scene.incomplete && "There are too many cells here to draw them all. Pointing still gives exact answers.",
    outline.projected && "These are the layers of the projection, not those on the cards.",
    split > 0 && split < outline.depth && `Only the first ${MOST_SPLIT} layers are shown apart.`,
    outline.form === "cube" && "Each corner names the propositions that are true.",
  ].filter((note) => typeof note === "string");
}

/** The key to the marks, and whatever must be said for the picture to be read rightly. */
export function Legend({ shown, view }: { shown: Shown; view: View }): JSX.Element {
  const keys =
    view === "solutions" ? Math.min(1, shown.outline.depth) : Math.min(MOST_KEYS, shown.outline.depth);
  return (
    <div class="legend muted">
      {Array.from({ length: keys }, (_, at) => at + 1).map((depth) => (
        <span class="key" key={depth}>
          <DepthMarker depth={depth} />
          {view === "solutions" ? (
            "solution"
          ) : (
            <span>
              {depth === 1 ? <Term word="depth">depth</Term> : "depth"} {depth}: {isIn(depth) ? "in" : "out"}
            </span>
          )}
        </span>
      ))}
      <span class={isBlank(shown) ? "plot-notes blank" : "plot-notes"}>{notes(shown, view).join(" ")}</span>
    </div>
  );
}
