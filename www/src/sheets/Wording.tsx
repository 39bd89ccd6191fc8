import type { ComponentChildren, JSX } from "preact";
import { gloss } from "../glossary/Glossed.tsx";
import { Code } from "../ui/Prose.tsx";
import { Tex } from "../ui/Tex.tsx";
import { isRefused, piecesOf } from "./markup.ts";

/** Mathematics of more characters than this may be wider than a phone. */
const WIDE = 20;

function marked(piece: string, explained: Set<string>): ComponentChildren {
  if (piece === "\\$") return "$";
  if (piece.startsWith("`")) return <Code text={piece.slice(1, -1)} />;
  if (piece.startsWith("**")) {
    // The word is explained on the spot, so later uses on this page need no underline.
    gloss(piece, explained);
    return <dfn>{piece.slice(2, -2)}</dfn>;
  }
  if (isRefused(piece)) return piece;
  if (!piece.startsWith("$$")) return <Tex latex={piece.slice(1, -1)} text={piece} />;
  return (
    <span class="displayed">
      <Tex latex={`\\displaystyle ${piece.slice(2, -2)}`} text={piece} />
    </span>
  );
}

/** A sheet's text, in paragraphs. All but the few marks above stays text. Unless `plain`, words explain themselves. */
export function Wording({ text, plain = false }: { text: string; plain?: boolean }): JSX.Element | null {
  const paragraphs = text.split(/\n\s*\n/).filter((paragraph) => paragraph.trim() !== "");
  if (paragraphs.length === 0) return null;
  const explained = new Set<string>();
  const words = (piece: string) => (plain ? piece : gloss(piece, explained));
  return (
    <div class="wording">
      {paragraphs.map((paragraph, place) => {
        const pieces = piecesOf(paragraph.trim());
        const mayScroll = pieces.some(
          (piece, at) => at % 2 === 1 && piece.startsWith("$") && piece.length > WIDE,
        );
        return (
          <p key={place} class={mayScroll ? "wide" : undefined} tabIndex={mayScroll ? 0 : undefined}>
            {pieces.map((piece, at) => (at % 2 === 0 ? words(piece) : marked(piece, explained)))}
          </p>
        );
      })}
    </div>
  );
}

/** One line with the same marks, for a heading. */
export function Line({ text }: { text: string }): JSX.Element {
  return <>{piecesOf(text).map((piece, at) => (at % 2 === 0 ? piece : marked(piece, new Set())))}</>;
}
