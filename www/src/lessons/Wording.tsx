import type { JSX } from "preact";
import { Code } from "../ui/Prose.tsx";

/** A lesson's text: formulas between backticks, and new words between double stars. All else stays text. */
export function Wording({ text }: { text: string }): JSX.Element {
  const pieces = text.split(/(`[^`]+`|\*\*[^*]+\*\*)/).map((piece, at) => {
    if (at % 2 === 0) return piece;
    return piece.startsWith("`") ? (
      <Code key={at} text={piece.slice(1, -1)} />
    ) : (
      <dfn key={at}>{piece.slice(2, -2)}</dfn>
    );
  });
  return <>{pieces}</>;
}
