import "./editor.css";
import { acceptCompletion, autocompletion, completionKeymap } from "@codemirror/autocomplete";
import { history, historyKeymap, isolateHistory, standardKeymap, toggleComment } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { diagnosticCount, setDiagnostics } from "@codemirror/lint";
import { Annotation, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder as placeholderText } from "@codemirror/view";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Diagnostic, Span } from "../engine/types.ts";
import { offerFixes } from "./fixes.ts";
import { formulaLanguage } from "./language.ts";
import { markField, pointing, reveal, setMarks } from "./marks.ts";
import { commandsToSymbols, SYMBOLS } from "./symbols.ts";

interface Props {
  /** The editor's name for screen readers. */
  label: string;
  value: string;
  /** `retraces` says that the change is an undo or a redo. */
  onChange(value: string, retraces: boolean): void;
  /** Errors or warnings, to underline in place and to take fixes from. They must be about `value`. */
  errors?: Diagnostic[];
  /** Spans to highlight. The first is brought into view. */
  marked?: Span[];
  /** Conjuncts that cannot hold together. */
  conflicting?: Span[];
  /** Gets the position of the character under the pointer, or null. */
  onPoint?(position: number | null): void;
  placeholder?: string;
  /** Whether to show the symbol buttons. */
  symbols?: boolean;
}

const NO_SPANS: Span[] = [];

/** Tells a change of the `value` property from the user's typing. */
const fromOutside = Annotation.define<true>();

const behaviour: Extension = [
  history(),
  bracketMatching({ brackets: "()[]{}⌊⌋⌈⌉" }),
  autocompletion({ icons: false, defaultKeymap: false }),
  keymap.of([
    // Only Tab takes a completion: before Enter, `x1` is a whole name although `x10` is on offer.
    ...completionKeymap.filter(({ key }) => key !== "Enter"),
    { key: "Tab", run: acceptCompletion },
    { key: "Mod-/", run: toggleComment },
    ...standardKeymap,
    ...historyKeymap,
  ]),
  formulaLanguage,
  commandsToSymbols,
  markField,
  EditorView.lineWrapping,
  // The page opens dropped files itself, whatever their encoding.
  EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
];

function underline(view: EditorView, errors: Diagnostic[]): void {
  const within = (at: number) => Math.min(at, view.state.doc.length);
  const underlined = errors
    .filter(({ code }) => code !== "limit")
    .map(({ code, span, message }) => ({
      from: within(span.start),
      to: within(span.end),
      severity: code === "ambiguous" ? ("warning" as const) : ("error" as const),
      message: message.replaceAll("`", ""),
    }));
  if (underlined.length + diagnosticCount(view.state) > 0)
    view.dispatch(setDiagnostics(view.state, underlined));
}

/** An editor for one formula or script. */
export function FormulaEditor({
  label,
  value,
  onChange,
  errors,
  marked = NO_SPANS,
  conflicting = NO_SPANS,
  onPoint,
  placeholder = "",
  symbols,
}: Props): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView | null>(null);
  const latest = useRef({ text: value, onChange, onPoint });
  Object.assign(latest.current, { onChange, onPoint });

  useLayoutEffect(() => {
    const reportTyping = EditorView.updateListener.of((update) => {
      if (!update.docChanged || update.transactions.some((change) => change.annotation(fromOutside))) return;
      latest.current.text = update.state.doc.toString();
      const retraces = update.transactions.some(
        (change) => change.isUserEvent("undo") || change.isUserEvent("redo"),
      );
      latest.current.onChange(latest.current.text, retraces);
    });
    const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
    const view = new EditorView({
      doc: latest.current.text,
      parent: parent.current ?? undefined,
      extensions: [
        behaviour,
        reportTyping,
        pointing((position) => latest.current.onPoint?.(position)),
        attributes,
        placeholderText(placeholder),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, [label, placeholder]);

  useLayoutEffect(() => {
    const view = editor.current;
    if (view && value !== latest.current.text) {
      latest.current.text = value;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: value },
        annotations: [fromOutside.of(true), isolateHistory.of("full")],
      });
    }
  }, [value]);

  useLayoutEffect(() => {
    if (!editor.current) return;
    underline(editor.current, errors ?? []);
    return offerFixes(editor.current, errors ?? []);
  }, [errors]);

  useLayoutEffect(() => {
    const view = editor.current;
    if (view && marked.length + conflicting.length + view.state.field(markField).size > 0)
      view.dispatch({ effects: setMarks.of({ marked, conflicting }) });
  }, [marked, conflicting]);

  useLayoutEffect(() => {
    const view = editor.current;
    if (view && marked[0] && !view.hasFocus && !view.dom.matches(":hover")) reveal(view, marked[0]);
  }, [marked]);

  const insert = (symbol: string) => {
    const view = editor.current;
    if (!view) return;
    const { from } = view.state.selection.main;
    const spaced = from === 0 || /\s/.test(view.state.sliceDoc(from - 1, from));
    view.dispatch(view.state.replaceSelection(spaced ? symbol.trimStart() : symbol));
    view.focus();
  };

  return (
    <div class="formula-editor">
      <div ref={parent} />
      {symbols && (
        <fieldset class="symbols" aria-label="Insert a symbol">
          {SYMBOLS.map(([symbol, name]) => (
            <button
              type="button"
              class="quiet"
              key={name}
              title={name}
              aria-label={`Insert ${name}`}
              // A phone's keyboard stays up only while the editor keeps the focus.
              onPointerDown={(event) => event.preventDefault()}
              onClick={() => insert(symbol)}
            >
              {symbol.trim()}
            </button>
          ))}
        </fieldset>
      )}
    </div>
  );
}
