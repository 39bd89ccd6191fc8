// Under the answer: why there is no solution, or why none is better.
import "./why.css";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Why as Told } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import { type Answer, addConflict } from "../state/session.ts";
import { Prose } from "../ui/Prose.tsx";
import { dimmedIf } from "../ui/stale.ts";

/** A longer reason is folded. */
const LONGEST_UNFOLDED = 150;
/** A reason that did not come with the answer is sought once the picture has had this long. */
const PICTURE_FIRST_MS = 80;

function Paragraphs({ of }: { of: Told }): JSX.Element {
  return (
    <>
      {of.paragraphs.map(({ depth, prose }, at) => (
        <p key={at} class={depth > 0 ? "case" : undefined} style={{ "--depth": depth }}>
          <Prose text={prose} />
        </p>
      ))}
    </>
  );
}

function Folded({ title, why }: { title: string; why: Told }): JSX.Element {
  return (
    <details>
      <summary class="muted">{title}</summary>
      <section aria-label="The reason" tabIndex={0}>
        <Paragraphs of={why} />
      </section>
    </details>
  );
}

function Conflict({ why }: { why: Told }): JSX.Element {
  const [[first, second], parts] = [why.paragraphs, why.spans.length];
  const marked = parts > 1 ? `The ${parts} marked parts cannot all hold, though any fewer can. ` : "";
  if (!first) return <p class="muted">{marked}No short reason was found.</p>;
  return second || first.prose.length > LONGEST_UNFOLDED ? (
    <Folded title="Why" why={why} />
  ) : (
    <Paragraphs of={why} />
  );
}

interface Props {
  answer: Answer;
  optimum: string | null;
}

/** It shows the reason for an optimum, and adds a conflict to the answer. */
function Sought({ answer: { question }, optimum }: Props): JSX.Element | null {
  const [asked, setAsked] = useState<{ question: Answer["question"]; optimum: string | null } | null>(null);
  useEffect(() => {
    const timer = setTimeout(setAsked, PICTURE_FIRST_MS, { question, optimum });
    return () => clearTimeout(timer);
  }, [question, optimum]);
  const reply = useEngine("why", asked && [asked.question.source, asked.optimum, asked.question.options]);
  const why = reply.value && !("errors" in reply.value) ? reply.value : null;
  const stale = reply.stale || asked?.question !== question;
  useEffect(() => {
    if (why && !stale && !optimum) addConflict(question, why);
  }, [why, stale]);
  if (!optimum || !why?.paragraphs.length) return null;
  return (
    <div {...dimmedIf(stale, "why")}>
      <Folded title="Why nothing is better" why={why} />
    </div>
  );
}

export function Why(props: Props): JSX.Element {
  const { why } = props.answer;
  if (!why) return <Sought {...props} />;
  return (
    <div class="why">
      <Conflict why={why} />
    </div>
  );
}
