import katex from "katex";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { clip } from "./text.ts";

/** Typesetting more than this would hold up typing. */
const LONGEST_TYPESET = 2500;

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
    if (target && !typeset(latex, target)) target.textContent = clip(text, LONGEST_TYPESET);
  }, [latex, text]);
  return <span class="tex" ref={element} />;
}

function typeset(latex: string, target: HTMLElement): boolean {
  if (latex.length > LONGEST_TYPESET) return false;
  try {
    katex.render(latex, target, { strict: "ignore", trust: false, maxSize: 10 });
    return true;
  } catch {
    return false;
  }
}
