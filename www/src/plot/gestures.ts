// Panning, zooming and pointing, by mouse, touch and keyboard.
import { pointer, select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { Point } from "../engine/types.ts";
import { toast } from "../ui/notices.tsx";
import { Exact } from "./exact.ts";
import { cornerOf, cornerPlaces, cornerRows } from "./hasse.ts";
import { panelAt } from "./layout.ts";
import type { Plotter } from "./plotter.ts";
import { locate } from "./renderer.ts";
import { integerAxes, readFixed, writeFixed } from "./slice.ts";
import { roundStep } from "./ticks.ts";
import { residueAt } from "./wheel.ts";
import {
  both,
  holds,
  inset,
  middle,
  moved,
  type Pair,
  type Viewport,
  type Window,
  writeWindow,
} from "./window.ts";

export const ARROWS: Record<string, Pair<number>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
export const ZOOM_KEYS: Record<string, number> = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };
/** In pixels: further than a tap slips. */
const SIDEWAYS = 30;
/** In pixels: a point nearer than this to the border has no room for its ring. */
const EDGE = 12;

function show(plotter: Plotter, window: Window): void {
  plotter.settings.window.value = writeWindow(window);
}

/** Scales the picture about its middle, then shifts it by these pixels. */
export function move(plotter: Plotter, scale: number, [across, down]: Pair<number> = [0, 0]): void {
  const shown = plotter.shown.peek();
  if (!shown || shown.outline.form === "cube") return;
  const { outline, subject } = shown;
  const next = moved(plotter.window(outline), plotter.viewport(outline), scale, [
    across,
    outline.form === "line" ? 0 : down,
  ]);
  // There is nothing to see between two integers.
  const tooClose =
    integerAxes(subject.set, subject.slice).every(Boolean) &&
    next.radius.slice(0, subject.slice.axes.length).every((radius) => radius.floor() < 1n);
  if (scale <= 1 || !tooClose) show(plotter, next);
}

/** Whether a point's values on the axes lie within the picture, and no other variable is held at a value. */
export function isInView(plotter: Plotter, point: Point): boolean {
  const shown = plotter.shown.peek();
  if (!shown || shown.subject.slice.others.size > 0) return false;
  if (shown.outline.form === "cube") return true;
  const viewport = plotter.viewport(shown.outline);
  const values = shown.subject.slice.axes.map((name) => point[name]);
  return holds(inset(viewport.rect, EDGE), ...locate(viewport, values));
}

/** Centres the plot on a point, moving the fixed variables to it, and asks about it. */
export function goTo(plotter: Plotter, point: Point): void {
  const shown = plotter.shown.peek();
  if (!shown) return;
  const { axes, others } = shown.subject.slice;
  const fixed = readFixed(plotter.settings.fixed.peek());
  for (const [name, value] of others) {
    if (value !== null && value !== point[name]) fixed.set(name, point[name] ?? value);
  }
  plotter.settings.fixed.value = writeFixed(fixed);
  const values = axes.map((name) => point[name]);
  if (shown.outline.form === "cube") {
    plotter.pointer.value = [cornerOf(values), 0];
    return;
  }
  // The centre is written as it is, since rounding would move it off a point such as 1/3.
  const radii = writeWindow(plotter.window(shown.outline)).split(",").slice(2);
  plotter.settings.window.value = [...both((axis) => values[axis] ?? "0"), ...radii].join(",");
  plotter.pointer.value = [0, 0];
}

/** The pointer's place for the integer with this residue that is nearest the centre. */
function nearestWithResidue(
  { centre, unit }: Viewport,
  period: number,
  residue: number | null,
): Pair<number> | null {
  if (residue === null) return null;
  const offset = new Exact(BigInt(residue)).minus(centre[0]);
  return [
    offset
      .minus(offset.roundTo(new Exact(BigInt(period))))
      .over(unit[0])
      .toNumber(),
    0,
  ];
}

function pointAt(plotter: Plotter, x: number, y: number): void {
  const shown = plotter.shown.peek();
  if (!shown) return;
  const { rect } = panelAt(plotter.panels(shown.outline), x, y);
  const [wheel, period] = [plotter.wheel(shown.outline), shown.outline.wheel.length];
  const [rows, atoms] = [plotter.constraintRows(shown.outline), shown.scene.constraints.atoms];
  plotter.pointedRow = (rows && atoms[Math.floor(((y - rows.y) / rows.height) * atoms.length)]?.atom) ?? null;
  if (shown.outline.form === "cube") {
    const distances = cornerPlaces(shown.subject.slice.axes.length, rect).map(([left, top]) =>
      Math.hypot(left - x, top - y),
    );
    const least = Math.min(...distances);
    plotter.pointer.value = least < 30 ? [distances.indexOf(least), 0] : null;
  } else if (wheel && y > wheel.y) {
    plotter.pointer.value = nearestWithResidue(
      plotter.viewport(shown.outline),
      period,
      residueAt(wheel, period, x, y),
    );
  } else {
    const [centreX, centreY] = middle(rect);
    plotter.pointer.value = [x - centreX, shown.outline.form === "line" ? 0 : centreY - y];
  }
}

/** Moves the centre to the next round value, or along the Hasse diagram, and asks about that place. */
function step(plotter: Plotter, direction: Pair<number>, stride: number): void {
  const shown = plotter.shown.peek();
  if (!shown) return;
  const { outline, subject } = shown;
  if (outline.form === "cube") {
    const rows = cornerRows(subject.slice.axes.length);
    const corner = plotter.pointer.peek()?.[0] ?? 0;
    const level = rows.findIndex((row) => row.includes(corner));
    const row = rows[level + direction[1]] ?? rows[level] ?? [];
    const at = (rows[level]?.indexOf(corner) ?? 0) + direction[0];
    plotter.pointer.value = [row[Math.max(0, Math.min(at, row.length - 1))] ?? 0, 0];
    return;
  }
  const { centre, unit } = plotter.viewport(outline);
  const next = both((axis) => {
    const length = roundStep(unit[axis], 8, integerAxes(subject.set, subject.slice)[axis]);
    const steps = axis < subject.slice.axes.length ? direction[axis] * stride : 0;
    return centre[axis].roundTo(length).plus(length.times(steps));
  });
  show(plotter, { ...plotter.window(outline), centre: next });
  plotter.pointer.value = [0, 0];
}

function onKey(plotter: Plotter, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const [direction, scale] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
  if (direction) step(plotter, direction, event.shiftKey ? 5 : 1);
  else if (event.key === "Enter") step(plotter, [0, 0], 0);
  else if (scale) move(plotter, scale);
  else if (event.key === "0") plotter.fit();
  else if (event.key === "Escape") plotter.pointer.value = null;
  else return;
  event.preventDefault();
  event.stopPropagation();
}

/** A finger that is dragged sideways was meant to move the plot, so say how that is done. */
function hintAtTwoFingers(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  let start: Touch | undefined;
  const began = ({ touches }: TouchEvent) => {
    start = touches.length === 1 ? touches[0] : undefined;
  };
  const dragged = ({ touches: [now] }: TouchEvent) => {
    if (!start || !now) return;
    const [across, down] = [Math.abs(now.clientX - start.clientX), Math.abs(now.clientY - start.clientY)];
    if (across > SIDEWAYS && across > 2 * down) toast("Use two fingers to move the plot");
  };
  canvas.addEventListener("touchstart", began, { signal, passive: true });
  canvas.addEventListener("touchmove", dragged, { signal, passive: true });
}

/**
 * Listens on the canvas until the returned function is called. With `scrollsPage`, the wheel alone
 * scrolls the page and zooms only with Ctrl. One finger always scrolls the page, and two move the plot.
 */
export function listen(plotter: Plotter, canvas: HTMLCanvasElement, scrollsPage: boolean): () => void {
  const selection = select(canvas);
  let before = zoomIdentity;
  const panning = zoom<HTMLCanvasElement, unknown>()
    .filter((event: MouseEvent | TouchEvent) => {
      if (plotter.shown.peek()?.outline.form === "cube") return false;
      if ("touches" in event) return event.touches.length > 1;
      return !event.button && (event.type !== "wheel" || event.ctrlKey || !scrollsPage);
    })
    .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
      const shown = plotter.shown.peek();
      if (!shown) return;
      // Only the change since the last event is used, since the window is exact and d3's floats are not.
      const [x, y] = pointer(sourceEvent?.touches?.[0] ?? sourceEvent ?? { clientX: 0, clientY: 0 }, canvas);
      const { magnification } = plotter;
      const { rect } = panelAt(plotter.panels(shown.outline), x / magnification, y / magnification);
      const centre = both((axis) => middle(rect)[axis] * magnification);
      const carried = transform.apply(before.invert(centre));
      move(
        plotter,
        transform.k / before.k,
        both((axis) => (carried[axis] - centre[axis]) / magnification),
      );
      plotter.pointer.value = null;
      before = transform;
    })
    .on("end", () => {
      before = zoomIdentity;
      selection.property("__zoom", zoomIdentity);
    });
  selection.call(panning).on("dblclick.zoom", null);

  const listening = new AbortController();
  const { signal } = listening;
  const point = (event: PointerEvent) =>
    pointAt(plotter, event.offsetX / plotter.magnification, event.offsetY / plotter.magnification);
  const leave = () => {
    plotter.pointer.value = null;
  };
  canvas.addEventListener("pointermove", (event) => event.buttons === 0 && point(event), { signal });
  canvas.addEventListener("pointerdown", point, { signal });
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && leave(), { signal });
  // The browser has taken the finger to scroll with, so it was not pointing.
  canvas.addEventListener("pointercancel", leave, { signal });
  hintAtTwoFingers(canvas, signal);
  canvas.addEventListener("blur", leave, { signal });
  canvas.addEventListener("dblclick", () => move(plotter, 2), { signal });
  canvas.addEventListener("keydown", (event) => onKey(plotter, event), { signal });
  return () => {
    listening.abort();
    selection.on(".zoom", null);
  };
}
