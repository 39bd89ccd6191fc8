// The choice between the plane and space. Nothing else in this folder is fetched until space is shown.
import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Options, Parsed, PlotSet } from "../../engine/types.ts";
import { lazy } from "../../ui/lazy.tsx";
import { Plot, type PlotProps } from "../Plot.tsx";
import type { Plotter } from "../plotter.ts";
import type { PlotSettings } from "../settings.ts";
import { chooseSlice, numbersOf, rangeOf, readFixed, writeFixed } from "../slice.ts";

const SpacePlot = lazy(async () => (await import("./SpacePlot.tsx")).SpacePlot);

/** A system has few cells. More are easier to read one slice at a time. */
const MOST_CELLS = 8;

export type Holdable = Pick<Plotter, "holdStill">;

export interface Quantified {
  source: string;
  options: Options;
}

export interface SpaceProps extends Omit<PlotProps, "onPlotter"> {
  settings: PlotSettings;
  /** The formula, if it starts with ∃. With two unknowns, space then shows its body, and the set as its shadow. */
  quantified?: Quantified;
  onPlotter?(plotter: Holdable): void;
}

export const startsWithExists = (parsed?: Parsed | null): boolean => parsed?.tree.at(-1)?.kind === "exists";

export function isRealSystem({ variables, sorts, layers }: PlotSet): boolean {
  const cells = layers.flatMap((layer) => layer.cells);
  return (
    variables.length === 3 &&
    variables.every((name) => sorts[name] === "real") &&
    cells.length <= MOST_CELLS &&
    !cells.some((cell) => "floors" in cell && cell.floors.length > 0)
  );
}

/**
 * Unless the settings choose, a real system is in space, and so are three unknowns beside parameters.
 * But settings that were made for the plane keep them there.
 */
function isInSpace(set: PlotSet, { dimensions, view, axes, fixed, window }: PlotSettings): boolean {
  if (dimensions.value === "2" || dimensions.value === "3") return dimensions.value === "3";
  const isSliced = [...readFixed(fixed.value).keys()].some((name) => !rangeOf(set, name));
  const suitsSpace = set.parameters ? numbersOf(set).length === 3 : isRealSystem(set);
  return suitsSpace && !isSliced && [view, axes, window].every((setting) => setting.value === "");
}

/** A plot that can also be seen in space, where the set has a third dimension. */
export function PlaneOrSpace({ quantified, ...props }: SpaceProps): JSX.Element {
  const { set, settings, start = null } = props;
  const wasSwitched = useRef(false);
  const numbers = numbersOf(set).length;
  const lifted = numbers === 2 && !set.parameters ? quantified : undefined;
  // A point cannot be picked in space, where a place on the screen is a whole line.
  if ((numbers < 3 && !lifted) || props.onPick) return <Plot {...props} />;

  const inSpace = isInSpace(set, settings);
  const change = () => {
    const { others } = chooseSlice(set, settings.axes.peek(), settings.fixed.peek(), start);
    const fixed = readFixed(settings.fixed.peek());
    // The slice that was on show is then seen as a plane.
    for (const [name, value] of others)
      if (!inSpace && !isRealSystem(set) && !set.parameters) fixed.set(name, value);
    wasSwitched.current = true;
    batch(() => {
      settings.dimensions.value = inSpace ? "2" : "3";
      settings.fixed.value = writeFixed(fixed);
    });
  };
  // The other plot has a new button, which takes the focus over.
  const refocus = (button: HTMLButtonElement | null) => {
    if (!button || !wasSwitched.current) return;
    wasSwitched.current = false;
    button.focus({ preventScroll: true });
  };
  const button = (
    <button
      type="button"
      ref={refocus}
      title={`Show it in ${inSpace ? "the plane" : "space"}`}
      onClick={change}
    >
      {inSpace ? "2D" : "3D"}
    </button>
  );
  if (!inSpace) return <Plot {...props}>{button}</Plot>;
  return (
    <SpacePlot {...props} quantified={lifted}>
      {button}
    </SpacePlot>
  );
}
