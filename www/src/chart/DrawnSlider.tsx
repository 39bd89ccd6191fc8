import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { renderToCanvas } from "../plot/canvas.ts";
import type { Drawing } from "../plot/drawing.ts";
import type { Size } from "../plot/layout.ts";
import type { Pair } from "../plot/window.ts";
import { dimSoon } from "../ui/stale.ts";
import { type Palette, palette } from "../ui/theme.ts";

/** In pixels. On a projector the page's type is larger than this, and the drawing grows with it. */
const USUAL_TYPE = 15;
const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

/** Places are in the drawing's pixels. */
interface Props {
  /** Is called again after a change to one of `inputs`. */
  draw(size: Size, colours: Palette): Drawing;
  inputs: unknown[];
  stale?: boolean;
  /** How many stops there are, and the last that the value has reached. */
  stops: number;
  stop: number;
  valueText: string;
  onPoint?(place: Pair<number> | null, size: Size): void;
  onClick(place: Pair<number>, size: Size): void;
  /** One stop back or forth, or infinitely many. */
  onStep(step: number, isUpright: boolean): void;
}

/** A drawing that is a slider too. It fills its parent. */
export function DrawnSlider({
  draw,
  inputs,
  stale,
  onPoint,
  onClick,
  onStep,
  ...slider
}: Props): JSX.Element {
  const element = useRef<HTMLCanvasElement>(null);
  const [room, setRoom] = useState({ size: { width: 0, height: 0 }, magnification: 1 });
  useEffect(() => {
    const canvas = element.current as HTMLCanvasElement;
    const measure = () => {
      const type = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
      const by = Math.max(1, type / USUAL_TYPE);
      setRoom({
        size: { width: canvas.clientWidth / by, height: canvas.clientHeight / by },
        magnification: by,
      });
    };
    const resizing = new ResizeObserver(measure);
    resizing.observe(canvas);
    // A canvas is not redrawn when a font arrives.
    document.fonts.addEventListener("loadingdone", measure);
    return () => {
      resizing.disconnect();
      document.fonts.removeEventListener("loadingdone", measure);
    };
  }, []);
  const { size, magnification } = room;
  const colours = palette.value;
  const drawing = useMemo(() => (size.width > 0 ? draw(size, colours) : null), [room, colours, ...inputs]);
  useEffect(() => {
    if (element.current && drawing)
      renderToCanvas(drawing, element.current, devicePixelRatio * magnification);
  }, [drawing]);
  useLayoutEffect(() => (stale ? dimSoon(element.current) : undefined), [stale]);

  const placeOf = ({ offsetX, offsetY }: MouseEvent): Pair<number> => [
    offsetX / magnification,
    offsetY / magnification,
  ];
  const onKeyDown = (event: KeyboardEvent) => {
    const step = STEPS[event.key];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    onStep(step, event.key === "ArrowUp" || event.key === "ArrowDown");
  };
  return (
    <>
      <canvas
        ref={element}
        tabIndex={0}
        role="slider"
        aria-label={drawing?.description ?? "Chart"}
        aria-valuemin={0}
        aria-valuemax={slider.stops - 1}
        aria-valuenow={Math.max(0, slider.stop)}
        aria-valuetext={slider.valueText}
        onPointerMove={(event) => event.pointerType === "mouse" && onPoint?.(placeOf(event), size)}
        onPointerLeave={() => onPoint?.(null, size)}
        onClick={(event) => onClick(placeOf(event), size)}
        onKeyDown={onKeyDown}
      />
      <p class="plot-keys">Arrows choose a value</p>
    </>
  );
}
