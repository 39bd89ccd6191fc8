import katex from "katex";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { clip } from "./text.ts";
import { inTurn } from "./turns.ts";

/** Typesetting more than this would hold up typing. */
const LONGEST_TYPESET = 2500;
const LINE_BREAK = ".katex-newline";
const ENDS_IN_CONNECTIVE = /[∧∨→↔⊕∖,]\s*$/;
/** How the engine spells a letter that pdfLaTeX has no font for. A browser has. */
const NUMBERED_LETTER = /\{\\scriptsize U\+([0-9A-F]{4})\}/g;

function letter(spelt: string, number: string): string {
  const character = String.fromCharCode(Number.parseInt(number, 16));
  return /[\p{L}\p{N}]/u.test(character) ? character : spelt;
}

interface Props {
  latex: string;
  /** Shown instead when the LaTeX is too long or KaTeX cannot read it. */
  text?: string;
}

/** Typeset mathematics. KaTeX is left untrusting, so the LaTeX can make no link and no markup. */
export function Tex({ latex, text = latex }: Props): JSX.Element {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const asTyped = () => {
      target.textContent = clip(text, LONGEST_TYPESET);
    };
    return inTurn(() => typeset(latex, target) || asTyped(), asTyped, target.hasChildNodes());
  }, [latex, text]);
  return <span class="tex" ref={element} />;
}

function typeset(latex: string, target: HTMLElement): boolean {
  if (latex.length > LONGEST_TYPESET) return false;
  try {
    // As plain lines, since `gathered` never wraps.
    const lines = latex.replace(/^\\begin\{gathered\}(.*)\\end\{gathered\}$/s, "$1");
    katex.render(lines.replace(NUMBERED_LETTER, letter), target, {
      strict: "ignore",
      trust: false,
      maxSize: 10,
    });
    keepAtomsTogether(target);
    return true;
  } catch {
    return false;
  }
}

/** KaTeX may break a line after any operator. This makes it prefer the connectives, and the commas of a list. */
function keepAtomsTogether(target: HTMLElement): void {
  let atom: HTMLElement | undefined;
  for (const piece of target.querySelectorAll(".katex-html > *")) {
    if (piece.matches(LINE_BREAK)) {
      atom = undefined;
      continue;
    }
    if (!atom) {
      atom = document.createElement("span");
      atom.className = "atom";
      piece.before(atom);
    }
    atom.append(piece);
    if (ENDS_IN_CONNECTIVE.test(piece.textContent ?? "")) atom = undefined;
  }
}
