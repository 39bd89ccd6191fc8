// A fix is a change to the text of the editor that shows its error, wherever on the page its button stands.
import { isolateHistory } from "@codemirror/commands";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { signal } from "@preact/signals";
import type { Diagnostic, Fix } from "../engine/types.ts";

interface Offer {
  view: EditorView;
  /** The text that the fixes' spans count in. */
  text: Text;
  fixes: Fix[];
}

const offers = signal<Offer[]>([]);

/** Makes the fixes of these diagnostics apply to this editor, until the function returned is called. */
export function offerFixes(view: EditorView, diagnostics: Diagnostic[]): () => void {
  const offer = { view, text: view.state.doc, fixes: diagnostics.flatMap(({ fixes = [] }) => fixes) };
  if (offer.fixes.length === 0) return () => {};
  offers.value = [...offers.peek(), offer];
  return () => {
    offers.value = offers.peek().filter((other) => other !== offer);
  };
}

/** What makes the change, as one step to undo; or null if no editor shows the text that it is for. */
export function applier(fix: Fix): (() => void) | null {
  const offer = offers.value.find(({ fixes }) => fixes.includes(fix));
  if (!offer) return null;
  const { view, text } = offer;
  return () => {
    if (!view.state.doc.eq(text)) return;
    view.dispatch({
      changes: { from: fix.span.start, to: fix.span.end, insert: fix.text },
      selection: { anchor: fix.span.start + fix.text.length },
      annotations: isolateHistory.of("full"),
    });
    // The button is about to go, and the focus must not go with it.
    view.focus();
  };
}
