import { effect, type ReadonlySignal, type Signal, signal, useSignal } from "@preact/signals";
import type { JSX, RefObject } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { PlotSet } from "../engine/types.ts";
import { dimSoon } from "../ui/stale.ts";
import { type Palette, palette } from "../ui/theme.ts";
import { renderToCanvas } from "./canvas.ts";
import type { Drawing } from "./drawing.ts";
import type { Size } from "./layout.ts";

/** In pixels. On a projector the page's type is larger than this, and the plot grows with it. */
const USUAL_TYPE = 15;

/** Counts font loads: unlike the rest of the page, a canvas is not redrawn when a font arrives. */
const fontLoads = signal(0);
document.fonts.addEventListener("loadingdone", () => fontLoads.value++);

interface Props<Shown> {
  /** Gets the canvas, for listening on. */
  element: RefObject<HTMLCanvasElement | null>;
  /** Its size is kept that of the canvas. */
  plotter: {
    shown: ReadonlySignal<Shown | null>;
    size: Signal<Size>;
    magnification: number;
    small?: boolean;
  };
  /** Is called again when it is a new function, and after any change to `inputs`, which are read with it. */
  draw(shown: Shown, colours: Palette): Drawing;
  inputs: ReadonlySignal<unknown>[];
  stale: boolean;
  /** Whether the picture of another subject is on its way. */
  isBehind: boolean;
  /** What the keyboard does. */
  keys: string;
}

/** A plot's canvas, which is drawn again in the frame after anything changes. */
export function Surface<Shown extends { subject: { set: PlotSet } }>(props: Props<Shown>): JSX.Element {
  const { element, plotter, draw, inputs, stale, isBehind, keys } = props;
  const description = useSignal("Plot");
  const help = useId();

  useLayoutEffect(() => {
    const canvas = element.current as HTMLCanvasElement;
    const resizing = new ResizeObserver(() => {
      const type = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
      const scale = plotter.small ? 1 : Math.max(1, type / USUAL_TYPE);
      plotter.magnification = scale;
      plotter.size.value = { width: canvas.clientWidth / scale, height: canvas.clientHeight / scale };
    });
    resizing.observe(canvas);
    return () => resizing.disconnect();
  }, [plotter]);

  const latest = useRef(draw);
  latest.current = draw;
  const redraws = useSignal(0);
  // New marks come with a new subject, and are not worth drawing the old picture again.
  useLayoutEffect(() => {
    if (!isBehind) redraws.value++;
  }, [draw]);

  useLayoutEffect(() => {
    const render = () => {
      const shown = plotter.shown.peek();
      if (!shown || !element.current || plotter.size.peek().width === 0) return;
      const drawing = latest.current(shown, palette.peek());
      renderToCanvas(drawing, element.current, devicePixelRatio * plotter.magnification);
      description.value = drawing.description;
      // The benchmarks time this.
      element.current.dispatchEvent(new CustomEvent("plotted", { bubbles: true, detail: shown.subject.set }));
    };
    return effect(() => {
      for (const input of [...inputs, redraws, plotter.shown, plotter.size, palette, fontLoads]) input.value;
      const frame = requestAnimationFrame(render);
      return () => cancelAnimationFrame(frame);
    });
  }, [plotter, description]);

  useLayoutEffect(() => (stale ? dimSoon(element.current) : undefined), [stale]);

  return (
    <>
      {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: this role lets the arrow keys through a screen reader. */}
      <canvas
        ref={element}
        class={stale ? "stale" : undefined}
        tabIndex={0}
        role="application"
        aria-label={description}
        aria-describedby={help}
      />
      <p id={help} class="plot-keys">
        {keys}
      </p>
    </>
  );
}
