import type { JSX } from "preact";
import { clip } from "./text.ts";

/** One of the engine's messages, in which pieces of formulas stand between backticks. */
export function Prose({ text }: { text: string }): JSX.Element {
  const sentence = clip(text, 1200).replace(/^[a-z]/, (letter) => letter.toUpperCase());
  return (
    <>{sentence.split("`").map((piece, at) => (at % 2 === 1 ? <code key={at}>{piece}</code> : piece))}</>
  );
}
