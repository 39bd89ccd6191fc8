// A presented page is a slide: it should be seen whole, and a remote control cannot scroll.
import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { presenting } from "../state/presenting.ts";
import { narrow } from "../ui/narrow.ts";

/** Shares of the usual type for presenting. A page that is too long even for the last must be scrolled. */
const SCALES = [1, 0.92, 0.84, 0.78, 0.72, 0.667];

const panelOf = (inside: Element | null): Element | null => inside?.closest("[role=tabpanel]") ?? null;

/** Makes the type smaller until this element fits its panel. Each new `page` starts at full size. */
export function useFitWhilePresenting(content: RefObject<HTMLElement | null>, page: string): void {
  const isOn = presenting.value && !narrow.value;
  useLayoutEffect(() => {
    const panel = panelOf(content.current);
    if (!isOn || !panel || !content.current) return;
    const { style } = document.documentElement;
    const untried = SCALES.slice(1);
    const shrink = () => {
      while (untried.length > 0 && panel.scrollHeight > panel.clientHeight)
        style.setProperty("--presented-scale", `${untried.shift()}`);
    };
    let frame = 0;
    // An observer must not itself resize what it observes.
    const growing = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(shrink);
    });
    growing.observe(content.current);
    return () => {
      growing.disconnect();
      cancelAnimationFrame(frame);
      style.removeProperty("--presented-scale");
    };
  }, [isOn, page]);
}

/** Scrolls to the part of a presented page that is not yet seen, and says whether there was any. */
export function showRestOfSlide(): boolean {
  const panel = panelOf(document.querySelector(".lesson"));
  const isSmallest =
    document.documentElement.style.getPropertyValue("--presented-scale") === `${SCALES.at(-1)}`;
  if (!isSmallest || !panel || panel.scrollTop + panel.clientHeight >= panel.scrollHeight - 2) return false;
  panel.scrollBy(0, 0.8 * panel.clientHeight);
  return true;
}
