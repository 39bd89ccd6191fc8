import { signal, useSignal } from "@preact/signals";
import type { Comparison, Solution } from "diffnf";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { goTo, isInView } from "../plot/gestures.ts";
import { Plot } from "../plot/Plot.tsx";
import type { Plotter } from "../plot/plotter.ts";
import { plotSettings } from "../plot/settings.ts";
import { difference } from "./marking.ts";

interface Props {
  /** The wanted set, or where that is to stay hidden the student's own. */
  set: Solution;
  isWanted: boolean;
  /** Of the wanted set with a wrong answer. */
  comparison: Comparison | null;
  window?: string;
}

/** An exercise's picture, with a point where a wrong answer differs. */
export function ExercisePicture({ set, isWanted, comparison, window = "" }: Props): JSX.Element {
  const settings = useMemo(
    () => ({ ...plotSettings(), view: signal("solutions"), window: signal(window) }),
    [],
  );
  const wrong = useMemo(() => {
    const sameSpace = JSON.stringify(comparison?.variables) === JSON.stringify(set.variables);
    return comparison && sameSpace ? difference(comparison) : null;
  }, [comparison, set]);
  const marks = useMemo(
    () => (wrong ? [{ point: wrong.point, label: wrong.missing ? "missing" : "extra" }] : []),
    [wrong],
  );
  // A plot can move to a point only once it has drawn the set.
  const plotter = useSignal<Plotter | null>(null);
  const isDrawn = plotter.value?.shown.value?.subject.set === set;
  useLayoutEffect(() => {
    const own = plotter.peek();
    if (!wrong || !own || !isDrawn || isInView(own, wrong.point)) return;
    goTo(own, wrong.point);
    // The feedback says what is wrong there. A tooltip would speak of the picture's set, and seem to differ.
    own.pointer.value = null;
  }, [wrong, isDrawn]);
  const glow = isWanted && wrong?.layers;
  const title = isWanted ? "The set to describe" : "Your answer";
  return (
    <div class="step-stage">
      <div class="step-picture">
        <figure class="step-figure">
          <figcaption>
            <strong>{title}</strong>
          </figcaption>
          <Plot
            set={set}
            highlight={glow || null}
            marks={marks}
            start={set.model}
            onPlotter={(own) => {
              plotter.value = own;
            }}
            settings={settings}
            title="Solutions"
            compact
          />
          <p class="glowing muted">
            {glow && `Glowing: what your formula ${wrong.missing ? "misses" : "wrongly takes in"}.`}
          </p>
        </figure>
      </div>
    </div>
  );
}
