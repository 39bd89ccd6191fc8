import "./verdict.css";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import type { Diagnostic, ErrorCode } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import { lead, leadStatus } from "../state/lead.ts";
import {
  answer,
  answerIsStale,
  isBusy,
  leadOfAnswer,
  reading,
  type Status,
  solveAgain,
  status,
  stop,
  warnings,
} from "../state/session.ts";
import { options, source } from "../state/workspace.ts";
import { Domain } from "../ui/LeadLine.tsx";
import { PointText } from "../ui/PointText.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { clip } from "../ui/text.ts";
import { Answered } from "./Answered.tsx";
import { isSilentOnNumbers, type Judged, OtherDomains, verdictWord } from "./domains.tsx";

/** A run shorter than this is not worth mentioning. */
const PATIENCE_MS = 300;
const DECIDE_SECONDS = 30;

const REFUSALS: Record<ErrorCode, string> = {
  syntax: "Not a formula yet",
  sort: "Not a formula yet",
  ambiguous: "Not a formula yet",
  "outside-theory": "Outside the theory",
  limit: "Too large to solve",
};

function Refusal({ errors }: { errors: Diagnostic[] }): JSX.Element {
  return (
    <>
      <h2 class="refusal">{REFUSALS[errors[0]?.code ?? "syntax"]}</h2> <Errors errors={errors} />
    </>
  );
}

/** Where the solutions are too many to write down, it is often still quick to find one. */
function AtLimit({ errors }: { errors: Diagnostic[] }): JSX.Element {
  const { value, stale } = useEngine("decide", [source.value, { ...options.value, timeout: DECIDE_SECONDS }]);
  if (stale || !value?.ok) return <Refusal errors={errors} />;
  const { satisfiable, theory, model } = value;
  const variables = model ? Object.keys(model) : (reading.value?.parsed.variables ?? []);
  const judged: Judged = { verdict: satisfiable ? "satisfiable" : "unsatisfiable", theory, variables };
  return (
    <>
      <h2 class={satisfiable ? "good" : "bad"}>
        {verdictWord(judged)}
        <Domain of={theory} />
      </h2>{" "}
      <p class="evidence">
        {model && variables.length > 0 && (
          <span>
            Holds at <PointText point={model} variables={variables} />
          </span>
        )}{" "}
        <span>The layers are too large to work out: {errors[0]?.message}.</span>
      </p>
    </>
  );
}

/** The milliseconds that a run has taken, or 0 if there is none. */
function useElapsed(status: Status): number {
  const since = status.kind === "running" ? status.since : null;
  const [now, setNow] = useState(0);
  useEffect(() => {
    if (since === null) return;
    const timer = setInterval(() => setNow(performance.now()), 100);
    return () => clearInterval(timer);
  }, [since === null]);
  return since === null ? 0 : now - since;
}

function Running({ elapsed }: { elapsed: number }): JSX.Element {
  return (
    <div class="verdict-head">
      <h2 class="muted">
        Solving… <span aria-hidden="true">{(elapsed / 1000).toFixed(1)} s</span>
      </h2>
      <button type="button" onClick={stop}>
        Stop
      </button>
    </div>
  );
}

function Halted({ title, message }: { title: string; message: string }): JSX.Element {
  return (
    <>
      <div class="verdict-head">
        <h2>{title}</h2>{" "}
        <button type="button" onClick={solveAgain}>
          Try again
        </button>
      </div>
      <p>{message}</p>
    </>
  );
}

function Report({ now }: { now: Status }): JSX.Element | null {
  const elapsed = useElapsed(now);
  const last = lead.value;
  switch (now.kind) {
    case "empty":
      return (
        <p class="muted">Type a formula, open an example, or drop an LP, SMT-LIB or QDIMACS file here.</p>
      );
    case "running":
      if (elapsed >= PATIENCE_MS) return <Running elapsed={elapsed} />;
      // In the same place as a finished answer, so that it is not typeset again.
      return last ? <Answered {...last} /> : <h2 class="muted">Solving…</h2>;
    case "answered":
      return last && <Answered {...last} />;
    case "stopped":
      return <Halted title="Stopped" message="Each negation can double the work, so try fewer of them." />;
    case "fault":
      return <Halted title="No answer" message={now.message} />;
    case "refused": {
      const { errors } = now.failure;
      // A limit with a place is one on the text itself, which stops `decide` too.
      const isTooMuchWork = errors[0]?.code === "limit" && errors[0].span.end === 0;
      return isTooMuchWork && !leadStatus.value ? <AtLimit errors={errors} /> : <Refusal errors={errors} />;
    }
  }
}

function AwaitingLayers({ now }: { now: Status }): JSX.Element | null {
  if (useElapsed(now) < PATIENCE_MS) return null;
  return (
    <p class="evidence">
      Working out the layers…{" "}
      <button type="button" class="link" onClick={stop}>
        Stop
      </button>
    </p>
  );
}

/** Under an answer that has come without its layers, what has become of those. */
function LackingLayers({ now }: { now: Status }): JSX.Element | null {
  if (now.kind === "running") return <AwaitingLayers now={now} />;
  if (now.kind === "refused")
    return <p class="evidence">The layers are too large to work out: {now.failure.errors[0]?.message}.</p>;
  if (now.kind !== "stopped" && now.kind !== "fault") return null;
  return (
    <p class="evidence">
      The layers were not worked out.{" "}
      <button type="button" class="link" onClick={solveAgain}>
        Try again
      </button>
    </p>
  );
}

/** The children stand under the answer. */
export function Verdict({ children }: { children?: ComponentChildren }): JSX.Element {
  const [now, apart] = [status.value, leadStatus.value];
  const [last, said] = [answer.value, leadOfAnswer.value];
  const replies = now.kind === "refused" ? now.failure.replies : answer.value?.solution.replies;
  const stale = now.kind !== "refused" && answerIsStale.value;
  const isAnswered = (apart ?? now).kind === "answered";
  return (
    <section class="card verdict" aria-label="Verdict">
      <div role="status" aria-busy={isBusy.value}>
        <Report now={apart ?? now} />
        {apart && isAnswered && <LackingLayers now={now} />}
      </div>
      <div class="remarks" aria-live="polite" hidden={!isAnswered}>
        {last && !answerIsStale.value && said && isSilentOnNumbers(said) && <OtherDomains answer={last} />}
        {warnings.value.length > 0 && <Errors errors={warnings.value} />}
      </div>
      {children}
      {replies && replies.length > 0 && (
        <section {...dimmedIf(stale, "replies")} aria-label="The script's replies" tabIndex={0}>
          <pre>{clip(replies.join("\n"), 100_000)}</pre>
        </section>
      )}
    </section>
  );
}
