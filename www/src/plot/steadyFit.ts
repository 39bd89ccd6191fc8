// While a parameter slides, the window holds still, so that the set is seen to grow. It moves only when the
// set outgrows it or is lost in it, and then leaves room for more of the same.
import type { Outline, PlotSet } from "../engine/types.ts";
import type { Exact } from "./exact.ts";
import { exactOf } from "./parameterRange.ts";
import type { Slice } from "./slice.ts";
import { both, readWindow, type Window } from "./window.ts";

/** Of a window, the share that the set may fill. The rest is margin. */
const FILLED = 0.94;
/** A set is lost in a window so many times its own. */
const MOST_SPARE = 4;

const isAtMost = (small: Exact, large: Exact): boolean => small.minus(large).top <= 0n;

/** Whether a window shows all of a set, and not too small. `fitted` is the set's own window. */
function shows({ centre, radius }: Window, { extent, form }: Outline, fitted: Window): boolean {
  const holds = both((axis) => {
    const reach = radius[axis].times(FILLED);
    const isWithin = (end: Exact) =>
      isAtMost(end.minus(centre[axis]), reach) && isAtMost(centre[axis].minus(end), reach);
    if (extent[axis].length === 0) return isAtMost(fitted.radius[axis], radius[axis]);
    return (form === "line" && axis === 1) || extent[axis].map(exactOf).every(isWithin);
  });
  const isSeen = both((axis) => isAtMost(radius[axis], fitted.radius[axis].times(MOST_SPARE)));
  return holds.every(Boolean) && isSeen.includes(true);
}

/** Half as far again, in the way that the window has had to go. */
function ahead(before: Window, now: Window): Window {
  const further = (part: keyof Window) =>
    both((axis) => now[part][axis].plus(now[part][axis].minus(before[part][axis]).over(2)));
  return { centre: further("centre"), radius: further("radius") };
}

export class SteadyFit {
  #last: { set: PlotSet; axes: string; window: Window } | null = null;

  /** The outline, with the window to use in place of its own. */
  follow({ set, slice }: { set: PlotSet; slice: Slice }, outline: Outline): Outline {
    const [fitted, axes] = [readWindow(outline.fit.join(",")), [slice.axes, slice.image].join()];
    if (this.#last?.set !== set || this.#last.axes !== axes) this.#last = null;
    const before = this.#last?.window;
    const isEmpty = outline.depth === 0;
    if (!set.parameters || !fitted || (isEmpty && !before)) return outline;
    const steady =
      before && (isEmpty ? before : [before, ahead(before, fitted)].find((it) => shows(it, outline, fitted)));
    const window = steady ?? fitted;
    this.#last = { set, axes, window };
    return { ...outline, fit: [...window.centre, ...window.radius].map(String) as Outline["fit"] };
  }

  /** Tells whether there was a window to forget. */
  letGo(): boolean {
    const wasHeld = this.#last !== null;
    this.#last = null;
    return wasHeld;
  }
}
