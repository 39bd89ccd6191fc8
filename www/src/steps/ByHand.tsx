// The working that a student would hand in: sentences, with aligned lines or a matrix under each.
import type { Passage, Written } from "diffnf";
import { Fragment, type JSX } from "preact";
import { useState } from "preact/hooks";
import { gloss } from "../glossary/Glossed.tsx";

import { Tex } from "../ui/Tex.tsx";
import { foldedPassages } from "./folding.ts";

/** The engine aligns lines as LaTeX does without a package. KaTeX has no `@{}`, but has amsmath's way. */
const PLAIN_ALIGNMENT = /^\\begin\{array\}\{r@\{\}l\}(.*)\\end\{array\}$/s;

/** A formula this short fits any screen, so it is never broken across lines. */
const UNBROKEN = 26;

/** A sentence's formulas come as text. With their lone letters in italics they match the displays. */
function Inline({ text }: { text: string }): JSX.Element {
  const pieces = text.split(/(?<!\p{L})(\p{L})(?!\p{L})/u);
  return (
    <span class={text.length <= UNBROKEN ? "inline unbroken" : "inline"}>
      {pieces.map((piece, at) => (at % 2 ? <var key={at}>{piece}</var> : piece))}
    </span>
  );
}

export function Display({ text, latex }: Written): JSX.Element {
  const aligned = latex
    .replace(PLAIN_ALIGNMENT, "\\begin{aligned}$1\\end{aligned}")
    .replaceAll("\\frac{", "\\tfrac{");
  return (
    // A wide one scrolls, also by keys.
    <div class="display" tabIndex={0}>
      <Tex text={text} latex={aligned} />
    </div>
  );
}

export function ByHand({ passages }: { passages: Passage[] }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const fold = foldedPassages(passages);
  const glossed = new Set<string>();
  return (
    <div class="by-hand">
      {passages.map(({ prose, display }, at) => (
        <Fragment key={at}>
          {at === fold?.start && (
            <button type="button" class="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
              {isOpen ? `Fold ${fold.lines} lines` : `${fold.lines} more lines`}
              <span class="caret" />
            </button>
          )}
          {(isOpen || !fold || at < fold.start || at >= fold.end) && (
            <>
              {prose && (
                <p>
                  {prose
                    .split("`")
                    .map((piece, place) =>
                      place % 2 ? <Inline key={place} text={piece} /> : gloss(piece, glossed),
                    )}
                </p>
              )}
              {display && <Display {...display} />}
            </>
          )}
        </Fragment>
      ))}
    </div>
  );
}
