import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../engine/types.ts";

export const setMark = StateEffect.define<Span | null>();

const marked = Decoration.mark({ class: "marked-span" });

/** One highlighted span of the source. */
export const markField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, change) {
    const effect = change.effects.findLast((candidate) => candidate.is(setMark));
    if (!effect) return marks.map(change.changes);
    const span: Span | null = effect.value;
    const end = Math.min(span?.end ?? 0, change.newDoc.length);
    return span && span.start < end ? Decoration.set(marked.range(span.start, end)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});
