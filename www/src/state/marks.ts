// What is marked in the editor, and the atoms that the editor and the plot point out to each other.
import { computed } from "@preact/signals";
import type { Span } from "../engine/types.ts";
import { answer, answerIsStale, mainCellLink } from "./session.ts";
import { markedSpan } from "./workspace.ts";

const NO_SPANS: Span[] = [];

/** The answer, while its spans still fit the text. */
const current = computed(() => (answerIsStale.value ? null : answer.value));

export const conflictingSpans = computed((): Span[] => current.value?.why?.spans ?? NO_SPANS);

export const markedSpans = computed((): Span[] => {
  const atom = mainCellLink.drawnAtom.value ?? mainCellLink.typedAtom.value;
  if (atom && current.value?.atoms.includes(atom)) return atom.spans;
  return markedSpan.value ? [markedSpan.value] : NO_SPANS;
});

/** Of the atoms at this position in the text, it takes the one that is written shortest. */
export function pointAt(position: number | null): void {
  const holders = (current.peek()?.atoms ?? []).flatMap((atom) =>
    atom.spans
      .filter(({ start, end }) => position !== null && start <= position && position < end)
      .map(({ start, end }) => ({ atom, length: end - start })),
  );
  mainCellLink.typedAtom.value = holders.sort((a, b) => a.length - b.length)[0]?.atom ?? null;
}
