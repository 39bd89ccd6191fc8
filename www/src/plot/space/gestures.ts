// Turning, zooming and pointing in space, by mouse, touch and keyboard.
import type { SpacePoint, TypedAtom } from "../../engine/types.ts";
import { ARROWS, ZOOM_KEYS } from "../gestures.ts";
import type { Pair } from "../window.ts";
import { nearnessAt } from "./occlusion.ts";
import type { SpacePlotter } from "./spacePlotter.ts";

const DEGREES = { toPixel: 0.4, toKey: 5 };
/** In pixels: how near a point the pointer must be, and how far a tap may slip. */
const PULL = 11;
const SLIP = 4;
/** The pixels of scrolling that double the size. */
const WHEEL_DOUBLES = 500;
const RISE_KEYS: Record<string, number> = { PageUp: 1, PageDown: -1 };

function pointNear(plotter: SpacePlotter, { offsetX, offsetY }: PointerEvent): SpacePoint | null {
  const { see } = plotter.camera.peek();
  let [nearest, least]: [SpacePoint | null, number] = [null, Number.POSITIVE_INFINITY];
  for (const point of plotter.points()) {
    const [x, y, near] = see(point.place);
    const distance = Math.hypot(x - offsetX / plotter.magnification, y - offsetY / plotter.magnification);
    // Of two at one place, the one in front.
    if (distance <= PULL && distance - near / 1000 < least)
      [nearest, least] = [point, distance - near / 1000];
  }
  return nearest;
}

/** The atom whose plane is in front at the pointer. */
function atomAt({ shown, camera, magnification }: SpacePlotter, event: PointerEvent): TypedAtom | null {
  const { scene, subject } = shown.peek() ?? {};
  const [x, y] = [event.offsetX / magnification, event.offsetY / magnification];
  const hits = (scene?.planes ?? []).flatMap(({ atom, corners }) => {
    const near = nearnessAt(corners.map(camera.peek().see), x, y);
    return near === null ? [] : [{ atom, near }];
  });
  return subject?.atoms[hits.sort((a, b) => b.near - a.near)[0]?.atom ?? -1] ?? null;
}

function askAboutNext(plotter: SpacePlotter, step: number): void {
  const points = plotter.points();
  const at = points.indexOf(plotter.probe.peek() as SpacePoint);
  plotter.probe.value = points.at(at < 0 ? Math.min(0, step) : (at + step) % points.length) ?? null;
}

function onKey(plotter: SpacePlotter, event: KeyboardEvent): void {
  const { key, shiftKey } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const [arrow, scale, rise] = [ARROWS[key], ZOOM_KEYS[key], RISE_KEYS[key]];
  if (arrow && shiftKey) plotter.shift([...arrow, 0]);
  else if (arrow) plotter.turnBy(-DEGREES.toKey * arrow[0], -DEGREES.toKey * arrow[1]);
  else if (rise && shiftKey) plotter.shift([0, 0, rise]);
  else if (scale) plotter.zoom(scale);
  else if (key === "Enter") askAboutNext(plotter, shiftKey ? -1 : 1);
  else if (key === "0") plotter.fit();
  else if (key === "Escape") plotter.probe.value = null;
  else return;
  event.preventDefault();
  event.stopPropagation();
}

/**
 * Listens on the canvas until the returned function is called. With `scrollsPage`, the wheel zooms only with
 * Ctrl. A finger that starts upwards or downwards scrolls the page, and one that starts sideways turns the box.
 */
export function listen(plotter: SpacePlotter, canvas: HTMLCanvasElement, scrollsPage: boolean): () => void {
  const listening = new AbortController();
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    handle: (event: HTMLElementEventMap[Name]) => void,
  ) => canvas.addEventListener(name, handle, { signal: listening.signal, passive: false });
  const pressed = new Map<number, Pair<number>>();
  let isDragging = false;
  const ask = (event: PointerEvent | null) => {
    const point = event && pointNear(plotter, event);
    plotter.probe.value = point;
    plotter.link.drawnAtom.value = event && !point ? atomAt(plotter, event) : null;
  };

  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    pressed.set(event.pointerId, [event.clientX, event.clientY]);
    canvas.setPointerCapture(event.pointerId);
    isDragging = false;
    ask(event);
  });
  on("pointermove", (event) => {
    const { pointerId, clientX: x, clientY: y } = event;
    const from = pressed.get(pointerId);
    if (!from) return ask(event);
    isDragging ||= Math.hypot(x - from[0], y - from[1]) > SLIP;
    if (!isDragging) return;
    const [, other] = [...pressed].find(([id]) => id !== pointerId) ?? [];
    const apart = (left: number, top: number) =>
      other ? Math.hypot(left - other[0], top - other[1]) + 1 : 1;
    const rate = DEGREES.toPixel / pressed.size;
    if (other) plotter.zoom(apart(x, y) / apart(...from));
    plotter.turnBy(rate * (from[0] - x), rate * (y - from[1]));
    pressed.set(pointerId, [x, y]);
    ask(null);
  });
  on("pointerup", ({ pointerId }) => pressed.delete(pointerId));
  // The browser has taken the finger to scroll with, so it was not pointing.
  on("pointercancel", ({ pointerId }) => pressed.delete(pointerId) && ask(null));
  // Two fingers never scroll the page.
  on("touchmove", (event) => event.touches.length > 1 && event.cancelable && event.preventDefault());
  on("pointerleave", ({ pointerType }) => pointerType === "mouse" && ask(null));
  on("blur", () => ask(null));
  on("wheel", (event) => {
    if (scrollsPage && !event.ctrlKey) return;
    event.preventDefault();
    // A pinch on a touchpad comes as small steps with Ctrl, and some mice count in lines.
    const pixels = event.deltaY * (event.deltaMode ? 25 : event.ctrlKey ? 10 : 1);
    plotter.zoom(2 ** Math.max(-1, Math.min(1, -pixels / WHEEL_DOUBLES)));
  });
  on("dblclick", () => plotter.zoom(2));
  on("keydown", (event) => onKey(plotter, event));
  return () => listening.abort();
}
