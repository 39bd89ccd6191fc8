// What the questions share: whom they are about, and how each waits for its reply.
import type { JSX } from "preact";
import { Errors } from "../editor/Errors.tsx";
import type { Asked, Failure, Theory } from "../engine/types.ts";
import type { Asked as Reply } from "../engine/useEngine.ts";
import { Fault } from "../ui/Fault.tsx";
import { dimmedIf } from "../ui/stale.ts";

export const QUESTION_SECONDS = 10;

export interface Subject {
  asked: Asked;
  theory: Theory;
  variables: string[];
  /** Those of the variables that are not propositions. */
  numbers: string[];
  /** "solution" or "non-solution". */
  noun: string;
  /** Those that the answers are formulas in. The other answers are for the values in `asked.fixed`. */
  parameters: string[];
  /** The same question with every value that the plot has fixed, if those are more. */
  inPlot: Asked | null;
}

interface Props<Value> {
  reply: Reply<Value | Failure>;
  children(value: Value): JSX.Element | null;
}

export const isFailure = (value: unknown): value is Failure =>
  typeof value === "object" && value !== null && "errors" in value;

/** One question's reply, or why there is none. Its failure touches nothing else on the page. */
export function Answer<Value>({
  reply: { value, stale, fault, retry },
  children,
}: Props<Value>): JSX.Element {
  const content = () => {
    if (fault) return <Fault fault={fault} retry={retry} />;
    if (value === null) return <p class="muted">Working…</p>;
    if (!isFailure(value)) return children(value);
    const [first] = value.errors;
    const isTooMuchWork = first?.code === "limit" && first.span.end === 0;
    return isTooMuchWork ? (
      <p class="muted">No answer: {first.message}.</p>
    ) : (
      <Errors errors={value.errors} />
    );
  };
  return (
    <div aria-busy={stale} {...dimmedIf(stale && value !== null, "reply")}>
      {content()}
    </div>
  );
}
