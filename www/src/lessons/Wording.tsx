import type { JSX } from "preact";

/** A lesson's text: formulas between backticks, and new words between double stars. All else stays text. */
export function Wording({ text }: { text: string }): JSX.Element {
  const pieces = text.split(/(`[^`]+`|\*\*[^*]+\*\*)/).map((piece, at) => {
    if (at % 2 === 0) return piece;
    return piece.startsWith("`") ? (
      <code key={at}>{piece.slice(1, -1)}</code>
    ) : (
      <dfn key={at}>{piece.slice(2, -2)}</dfn>
    );
  });
  return <>{pieces}</>;
}
