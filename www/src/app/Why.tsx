// Under the answer: why there is no solution, or why none is better.
import "./why.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Paragraph } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import { conflict } from "../state/marks.ts";
import type { Answer } from "../state/session.ts";
import { Prose } from "../ui/Prose.tsx";
import { dimmedIf } from "../ui/stale.ts";

/** A longer reason is folded. */
const LONGEST_UNFOLDED = 150;

function Reason({ paragraphs }: { paragraphs: Paragraph[] }): JSX.Element {
  return (
    <>
      {paragraphs.map(({ depth, prose }, at) => (
        <p key={at} class={depth > 0 ? "case" : undefined} style={{ "--depth": depth }}>
          <Prose text={prose} />
        </p>
      ))}
    </>
  );
}

function withoutReason(conjuncts: number): string {
  const marked = conjuncts > 1 ? `The ${conjuncts} marked parts cannot all hold, though any fewer can. ` : "";
  return `${marked}No short reason was found.`;
}

export function Why({ answer, optimum }: { answer: Answer; optimum: string | null }): JSX.Element | null {
  const { source, options } = answer.question;
  const { value, stale } = useEngine("why", [source, optimum, options]);
  const why = value && !("errors" in value) ? value : null;
  useEffect(() => {
    if (stale || !why) return;
    conflict.value = { of: answer, why };
    return () => {
      conflict.value = null;
    };
  }, [answer, why, stale]);

  if (!why) return null;
  const { paragraphs, spans } = why;
  const isShort = paragraphs.length === 1 && (paragraphs[0]?.prose.length ?? 0) <= LONGEST_UNFOLDED;
  if (paragraphs.length === 0)
    return optimum ? null : <p {...dimmedIf(stale, "why muted")}>{withoutReason(spans.length)}</p>;
  if (isShort && !optimum)
    return (
      <div {...dimmedIf(stale, "why")}>
        <Reason paragraphs={paragraphs} />
      </div>
    );
  return (
    <details {...dimmedIf(stale, "why")}>
      <summary class="muted">{optimum ? "Why nothing is better" : "Why"}</summary>
      <section aria-label="The reason" tabIndex={0}>
        <Reason paragraphs={paragraphs} />
      </section>
    </details>
  );
}
