// A slider changes a number, and never which numbers are meant. `let a = 0.5` suggests ℝ and `let a = 1.0` ℤ,
// so where a slide would change the guess, the numbers from before it become the chosen ones.
import type { Theory } from "../engine/types.ts";
import { numbersOf } from "../ui/domains.ts";
import { edit, source, theoryKey } from "./workspace.ts";

/** The text that a slider last wrote, and the numbers that it must keep. */
let slid: { text: string; numbers: Theory } | null = null;

/** `theory` is that of the text `before`, if that has been read. */
export function noteSlide(before: string, after: string, theory: Theory | undefined): void {
  const numbers = slid?.text === before ? slid.numbers : theory && numbersOf(theory);
  slid = numbers ? { text: after, numbers } : null;
}

/** Chooses the numbers that a slide must keep, unless they are the `guessed` ones. Tells whether it did. */
export function keepNumbers(guessed: Theory | undefined): boolean {
  if (slid?.text !== source.peek() || theoryKey.peek()) slid = null;
  if (!slid || (guessed && numbersOf(guessed) === slid.numbers)) return false;
  const { numbers } = slid;
  slid = null;
  edit(source.peek());
  theoryKey.value = numbers;
  return true;
}
