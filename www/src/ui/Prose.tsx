import type { ComponentChildren, JSX } from "preact";
import { clip } from "./text.ts";

/** A formula this short fits any screen, so it is never broken across lines. */
const UNBROKEN = 26;

export function Code({ text }: { text: string }): JSX.Element {
  return <code style={text.length <= UNBROKEN ? { whiteSpace: "nowrap" } : undefined}>{text}</code>;
}

interface Props {
  text: string;
  /** Sets what stands between the formulas. */
  words?(plain: string): ComponentChildren;
}

/** One of the engine's messages, in which pieces of formulas stand between backticks. */
export function Prose({ text, words = (plain) => plain }: Props): JSX.Element {
  const sentence = clip(text, 1200).replace(/^[a-z]/, (letter) => letter.toUpperCase());
  return (
    <>
      {sentence.split("`").map((piece, at) => (at % 2 === 1 ? <Code key={at} text={piece} /> : words(piece)))}
    </>
  );
}
