// Colours and completion. The engine is the judge of syntax; this only has to look right.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { COMMANDS } from "./symbols.ts";

const KEYWORDS =
  "exists forall and or not xor implies iff except mod div in true false let vars theory where divides".split(
    " ",
  );
/** Completed, but not coloured: each may also be a variable's name. */
const FUNCTIONS = ["floor", "ceil", "frac"];
const NAME = /[\p{L}_][\p{L}\p{N}_']*/uy;
const SCRIPT_COMMAND = /^(assert|check-sat|declare-|define-|get-|set-|push|pop|reset|echo|exit)[\w-]*/;

interface State {
  format: "unknown" | "formula" | "smtlib" | "dimacs";
}

function formatOf(line: string): State["format"] {
  const start = line.trimStart();
  if (start.startsWith(";") || (start.startsWith("(") && SCRIPT_COMMAND.test(start.slice(1))))
    return "smtlib";
  return /^(p cnf |c$|c (?!(and|or|xor|in|mod|div|iff|implies|except)\b)\w)/.test(start)
    ? "dimacs"
    : "formula";
}

const COMMENTS = { formula: /^(#|\/\/).*/, smtlib: /^;.*/, dimacs: /^c\b.*/ };

function token(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) return null;
  if (state.format === "unknown") state.format = formatOf(stream.string);
  if (state.format !== "unknown" && stream.match(COMMENTS[state.format])) return "comment";
  if (state.format === "smtlib" && stream.match(SCRIPT_COMMAND)) return "keyword";
  if (stream.match(/^\d+(\.\d+)?/)) return "number";
  if (stream.match(/^(\\[a-zA-Z]+|<->|<=>|->|=>|&&|\|\||[∃∀¬∧∨→⇒↔⇔⊕∖⊤⊥])/)) return "keyword";
  NAME.lastIndex = stream.pos;
  const name = NAME.exec(stream.string)?.[0];
  stream.pos += name?.length ?? 1;
  return name && KEYWORDS.includes(name.toLowerCase()) ? "keyword" : null;
}

const language = StreamLanguage.define<State>({
  startState: () => ({ format: "unknown" }),
  token,
  languageData: { commentTokens: { line: "#" }, autocomplete: complete },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)", whiteSpace: "pre" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.comment, color: "var(--muted)" },
]);

const labelled = (labels: Iterable<string>): Completion[] => Array.from(labels, (label) => ({ label }));

function complete(context: CompletionContext): CompletionResult | null {
  if (context.matchBefore(/(#|\/\/).*/)) return null;
  const word = context.matchBefore(/\\?[\p{L}\p{N}_]*/u);
  if (!word) return null;
  const { from, text } = word;
  if (text.startsWith("\\") && text.length > 1) {
    const options = Array.from(COMMANDS, ([name, symbol]) => ({
      label: `\\${name}`,
      detail: symbol,
      apply: symbol,
    }));
    return { from, options };
  }
  if (context.matchBefore(/theory\s+\w*/i))
    return { from, options: labelled(["int", "nat", "real", "mixed", "bounds", "bool"]) };
  // Most variables are one letter long, and a list after each would be in the way.
  if (text.length < 2 && !context.explicit) return null;
  const code = context.state.sliceDoc(0, 20_000).replace(/(#|\/\/).*/g, "");
  const words = new Set([...KEYWORDS, ...FUNCTIONS, ...(code.match(/\p{L}[\p{L}\p{N}_]{2,}/gu) ?? [])]);
  if (KEYWORDS.includes(text)) return null;
  return { from, options: labelled([...words].filter((known) => known !== text && known.startsWith(text))) };
}

export const formulaLanguage: Extension = [language, syntaxHighlighting(colours)];
