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

/** Scrolls the editor, and never the page, until the span's first line is in view. */
export function reveal(view: EditorView, span: Span): void {
  const { top, bottom } = view.lineBlockAt(Math.min(span.start, view.state.doc.length));
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top;
}
