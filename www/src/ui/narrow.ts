import { signal } from "@preact/signals";

const query = matchMedia("(width < 820px)");

/** Whether the page is one column, as on a phone. */
export const narrow = signal(query.matches);

query.addEventListener("change", ({ matches }) => {
  narrow.value = matches;
});
