// What is marked in the editor, and the atoms that the editor and the plot point out to each other.
import { computed, effect, signal } from "@preact/signals";
import type { Span, Why } from "../engine/types.ts";
import { type Answer, answer, answerIsStale, mainCellLink } from "./session.ts";
import { markedSpan } from "./workspace.ts";

const NO_SPANS: Span[] = [];

/** Why an answer has no solution, once that is known. */
export const conflict = signal<{ of: Answer; why: Why } | null>(null);

/** The answer, while its spans still fit the text. */
const current = computed(() => (answerIsStale.value ? null : answer.value));

export const conflictingSpans = computed((): Span[] =>
  conflict.value?.of.question === current.value?.question
    ? (conflict.value?.why.spans ?? NO_SPANS)
    : NO_SPANS,
);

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

effect(() => {
  const found = conflict.value;
  const nodes = new Set(found?.why.nodes);
  mainCellLink.conflicting.value =
    found?.of.atoms.filter((atom) => atom.nodes.some((node) => nodes.has(node))) ?? [];
});
