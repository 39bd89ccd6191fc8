/** Scrolls to the start of the tab's panel that holds this element. */
export function showStart(inside: Element | null): void {
  const panel = inside?.closest("[role=tabpanel]");
  if (!panel) return;
  panel.scrollTo(0, 0);
  // On a phone it is the window that scrolls, and its scroll padding keeps clear of the pinned picture.
  const covered = Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop);
  scrollTo(0, covered ? scrollY + panel.getBoundingClientRect().top - covered : 0);
}
