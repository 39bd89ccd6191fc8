import type { ComponentChildren, JSX } from "preact";
import { Prose } from "../ui/Prose.tsx";
import { cited } from "./citations.ts";
import { ENTRIES, type Entry, type Word } from "./entries.ts";
import { ask, Term } from "./Term.tsx";

const SPELLINGS = Object.entries<Entry>(ENTRIES).flatMap(([word, { spelt }]) =>
  spelt ? [`(?<${word}>${spelt})`] : [],
);
const ANY_WORD = new RegExp(`(?<![\\p{L}-])(?:${SPELLINGS.join("|")})(?![\\p{L}-])`, "giu");

/** Makes each word of the glossary a `Term`, unless it is among those `seen`, to which it is added. */
export function gloss(text: string, seen: Set<string>): ComponentChildren[] {
  const pieces: ComponentChildren[] = [];
  let done = 0;
  for (const { 0: spelling, index, groups = {} } of text.matchAll(ANY_WORD)) {
    const word = Object.keys(groups).find((name) => groups[name] !== undefined) as Word;
    if (seen.has(word)) continue;
    seen.add(word);
    // A line may break after a button, which would leave a full stop on its own.
    const [stop = ""] = /^[.,;:?)]*/.exec(text.slice(index + spelling.length)) ?? [];
    pieces.push(
      text.slice(done, index),
      <span class="unbroken">
        <Term word={word}>{spelling}</Term>
        {stop}
      </span>,
    );
    done = index + spelling.length + stop.length;
  }
  return [...pieces, text.slice(done)];
}

/** `Prose` in which the first use of each word of the glossary explains itself. */
export function Glossed({ text, except = "" }: { text: string; except?: string }): JSX.Element {
  const seen = new Set([except]);
  return <Prose text={text} words={(plain) => gloss(plain, seen)} />;
}

/** The name of the result that a step stands on, which shows what that result says. */
export function Citation({ reference }: { reference: string }): JSX.Element {
  if (!cited(reference)) return <span class="muted">({reference})</span>;
  return (
    <button type="button" class="citation" aria-haspopup="dialog" onClick={(event) => ask(reference, event)}>
      {reference}
    </button>
  );
}
