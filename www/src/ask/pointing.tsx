// What the Ask tab lays over the plot. A point under the pointer takes the place of all other marks.
import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Point } from "../engine/types.ts";
import type { Mark } from "../plot/marks.ts";
import { plotMarks, plotTarget } from "../state/overlay.ts";
import { PointText } from "../ui/PointText.tsx";

const standing = signal<Mark[] | null>(null);
const pointed = signal<Mark[] | null>(null);
const shown = computed(() => pointed.value ?? standing.value);

/** Keeps the plot's marks up to date while the tab is open. */
export function useOverlay(): void {
  useEffect(() => {
    const stop = shown.subscribe((marks) => {
      plotMarks.value = marks;
    });
    return () => {
      stop();
      plotMarks.value = null;
    };
  }, []);
}

/** Shows these marks while the component lives. Keep the list stable. */
export function useMarks(marks: Mark[] | null): void {
  useEffect(() => {
    standing.value = marks;
    return () => {
      standing.value = null;
    };
  }, [marks]);
}

interface Props {
  point: Point;
  variables: string[];
  label?: string;
}

/** A point that is ringed in the plot while it is pointed at, and to which a click moves the plot. */
export function PointButton({ point, variables, label = "" }: Props): JSX.Element {
  const ring = () => {
    pointed.value = [{ point, label }];
  };
  const letGo = () => {
    if (pointed.peek()?.some((mark) => "point" in mark && mark.point === point)) pointed.value = null;
  };
  useEffect(() => letGo, [point]);
  const show = () => {
    ring();
    plotTarget.value = { ...point };
  };
  return (
    <button
      type="button"
      class="point"
      title="Show in the plot"
      onPointerEnter={ring}
      onFocus={ring}
      onPointerLeave={letGo}
      onBlur={letGo}
      onClick={show}
    >
      <PointText point={point} variables={variables} />
    </button>
  );
}
