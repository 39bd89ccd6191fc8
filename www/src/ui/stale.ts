// What belongs to an earlier text is dimmed, but only after a moment: most answers come sooner, and
// restyling the page for each of them would make it flicker and would double their delay.

const PATIENCE_MS = 120;

/** Dims an element unless the returned function is called first. That function also undoes it. */
export function dimSoon(element: HTMLElement | null): () => void {
  const dim = (dimmed: boolean) => {
    element?.toggleAttribute("data-dimmed", dimmed);
    // Old text is put out of reach, of screen readers too. An old plot may still be panned.
    element?.toggleAttribute("inert", dimmed && !(element instanceof HTMLCanvasElement));
  };
  const timer = setTimeout(dim, PATIENCE_MS, true);
  return () => {
    clearTimeout(timer);
    dim(false);
  };
}

/** The attributes of an element that may show an earlier text's answer. */
export function dimmedIf(stale: boolean, className = ""): { class: string; ref?: typeof dimSoon } {
  return stale ? { class: `${className} stale`.trim(), ref: dimSoon } : { class: className };
}
