import type { JSX } from "preact";
import type { Word } from "./entries.ts";
import { Term } from "./Term.tsx";

/** Each sign as the engine prints it, and how it is read. */
const SIGNS: [sign: string, word: Word, reading: string][] = [
  ["∃", "exists", "there is"],
  ["∀", "forall", "for all"],
  ["|", "divides", "divides"],
  ["≡", "congruence", "same remainder"],
  ["%", "residue", "remainder"],
  ["⌊", "floor", "rounded down"],
  ["⌈", "ceiling", "rounded up"],
  ["∈", "member", "is in"],
  ["¬", "negation", "not"],
  ["∧", "and", "and"],
  ["∨", "or", "or"],
  ["⊕", "xor", "just one of"],
  ["→", "implies", "implies"],
  ["↔", "iff", "if and only if"],
  ["∖", "except", "except"],
];

/** A key to the signs in some of the engine's text. */
export function Signs({ text }: { text: string }): JSX.Element | null {
  // A bar that divides has a space on each side, unlike those of an absolute value.
  const used = SIGNS.filter(([sign]) => (sign === "|" ? / [|∣] /.test(text) : text.includes(sign)));
  if (used.length === 0) return null;
  return (
    <p class="signs muted">
      {used.map(([sign, word, reading]) => (
        <span key={word}>
          <span class="sign">{sign}</span> <Term word={word}>{reading}</Term>
        </span>
      ))}
    </p>
  );
}
