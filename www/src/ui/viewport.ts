// How much of the screen the page has. A phone's keyboard covers the page without making it any shorter,
// so the height is that of the visual viewport, and style sheets get it as --visible-height.
import { signal } from "@preact/signals";

/** Below this many pixels the usual column does not fit: a phone with its keyboard up, or on its side. */
const SHORT = 560;
/** Below this many, as a browser's bars leave most phones, it has no room for a picture of a useful size. */
const LOW = 780;

export const short = signal(false);
export const low = signal(false);

function measure(): void {
  const { height = innerHeight, offsetTop = 0, scale = 1 } = visualViewport ?? {};
  // Zooming in also shrinks the visual viewport, and must leave the layout alone.
  const zoomed = scale > 1.01;
  short.value = height * scale < SHORT;
  low.value = height * scale < LOW;
  const { style } = document.documentElement;
  style.setProperty("--visible-height", `${Math.round(height * scale)}px`);
  style.setProperty("--visible-top", `${zoomed ? 0 : Math.round(offsetTop)}px`);
}

measure();
visualViewport?.addEventListener("resize", measure);
visualViewport?.addEventListener("scroll", measure);
