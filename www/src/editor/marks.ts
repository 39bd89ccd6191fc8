import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../engine/types.ts";

/** What stands out in the source: what is pointed at or stepped through, and the conjuncts that conflict. */
export const setMarks = StateEffect.define<{ marked: Span[]; conflicting: Span[] }>();

const MARKED = Decoration.mark({ class: "marked-span" });
const CONFLICTING = Decoration.mark({ class: "conflicting-span" });

export const markField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, change) {
    const effect = change.effects.findLast((candidate) => candidate.is(setMarks));
    if (!effect) return marks.map(change.changes);
    const ranges = (spans: Span[], decoration: Decoration) =>
      spans.flatMap(({ start, end }) => {
        const within = Math.min(end, change.newDoc.length);
        return start < within ? [decoration.range(start, within)] : [];
      });
    const { marked, conflicting } = effect.value;
    return Decoration.set([...ranges(marked, MARKED), ...ranges(conflicting, CONFLICTING)], true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Tells the position of the character under the pointer, or null where there is none. */
export function pointing(report: (position: number | null) => void): Extension {
  const point = (event: PointerEvent, view: EditorView) => {
    const nearest = view.posAtCoords({ x: event.clientX, y: event.clientY }) ?? -1;
    const isUnder = (position: number) => {
      const box = position >= 0 ? view.coordsForChar(position) : null;
      return box !== null && box.left <= event.clientX && event.clientX <= box.right;
    };
    report([nearest, nearest - 1].find(isUnder) ?? null);
  };
  return EditorView.domEventObservers({
    pointermove: point,
    pointerdown: point,
    // A finger leaves as soon as it has pointed.
    pointerleave: (event) => event.pointerType === "mouse" && report(null),
    blur: () => report(null),
  });
}

/** Scrolls the editor, and never the page, until the span's first line is in view. */
export function reveal(view: EditorView, span: Span): void {
  const { top, bottom } = view.lineBlockAt(Math.min(span.start, view.state.doc.length));
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top;
}
