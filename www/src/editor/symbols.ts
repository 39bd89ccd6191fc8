import { EditorView } from "@codemirror/view";

/** The symbol buttons: what each inserts, and its name. */
export const SYMBOLS: [insert: string, name: string][] = [
  ["∃", "exists"],
  ["∀", "for all"],
  ["¬", "not"],
  [" ∧ ", "and"],
  [" ∨ ", "or"],
  [" → ", "implies"],
  [" ↔ ", "if and only if"],
  [" ≡ ", "congruent to"],
  [" ≠ ", "not equal to"],
  [" ≤ ", "at most"],
];

/** LaTeX commands that turn into their symbols as they are typed. */
export const COMMANDS = new Map(
  Object.entries({
    forall: "∀",
    exists: "∃",
    neg: "¬",
    lnot: "¬",
    land: "∧",
    wedge: "∧",
    lor: "∨",
    vee: "∨",
    to: "→",
    implies: "→",
    iff: "↔",
    equiv: "≡",
    ne: "≠",
    neq: "≠",
    le: "≤",
    leq: "≤",
    ge: "≥",
    geq: "≥",
    mid: "∣",
    nmid: "∤",
    in: "∈",
    setminus: "∖",
    oplus: "⊕",
    top: "⊤",
    bot: "⊥",
    cdot: "·",
    lfloor: "⌊",
    rfloor: "⌋",
    lceil: "⌈",
    rceil: "⌉",
  }),
);

/** Replaces a command once the next character shows that it is complete: `\le` may become `\leq`. */
export const commandsToSymbols = EditorView.inputHandler.of((view, from, to, typed) => {
  if (/^[a-zA-Z]/.test(typed)) return false;
  const [command, name = ""] = /\\([a-zA-Z]+)$/.exec(view.state.sliceDoc(Math.max(0, from - 12), from)) ?? [];
  const symbol = COMMANDS.get(name);
  if (!command || !symbol) return false;
  const start = from - command.length;
  const insert = symbol + (typed === " " && "∀∃¬".includes(symbol) ? "" : typed);
  view.dispatch({
    changes: { from: start, to, insert },
    selection: { anchor: start + insert.length },
    userEvent: "input.type",
  });
  return true;
});
