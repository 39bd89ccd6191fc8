import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import type { ErrorCode, Point } from "../engine/types.ts";
import {
  type Answer,
  answer,
  answerIsStale,
  depicted,
  type Status,
  solveAgain,
  status,
  stop,
} from "../state/session.ts";
import { PointText } from "../ui/PointText.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { clip, count } from "../ui/text.ts";
import { plotTarget } from "./MainPlot.tsx";

/** A run shorter than this is not worth mentioning. */
const PATIENCE_MS = 300;

const REFUSALS: Record<ErrorCode, string> = {
  syntax: "Not a formula yet",
  sort: "Not a formula yet",

  "outside-theory": "Outside the theory",
  limit: "Too large to solve",
};

const WORDS = {
  valid: { open: "Always true", sentence: "True" },
  satisfiable: { open: "Satisfiable", sentence: "True" },
  unsatisfiable: { open: "No solutions", sentence: "False" },
};

function At({ point, variables }: { point: Point; variables: string[] }): JSX.Element {
  const show = () => {
    plotTarget.value = { ...point };
  };
  return (
    <button type="button" class="point" title="Show in the plot" onClick={show}>
      <PointText point={point} variables={variables} />
    </button>
  );
}

function Evidence({ solution, body }: Answer): JSX.Element | null {
  if (solution.variables.length > 0) {
    const { model, counterexample } = solution;
    return (
      <p class="evidence">
        <span>
          {model ? (
            <>
              Holds {!counterexample && "everywhere, as "}at{" "}
              <At point={model} variables={solution.variables} />
            </>
          ) : (
            "Holds nowhere."
          )}
        </span>{" "}
        {counterexample && (
          <span>
            Fails at <At point={counterexample} variables={solution.variables} />
          </span>
        )}
      </p>
    );
  }
  if (!body || body === "pending" || !("solution" in body)) return null;
  const { universal, variables = [] } = body.prefix[0] ?? {};
  if (!body.evidence)
    return <p class="evidence">{universal ? "There is no counterexample." : "There is no witness."}</p>;
  return (
    <p class="evidence">
      <span>
        {universal ? "A counterexample is" : "A witness is"}{" "}
        <At point={body.evidence} variables={variables} />
      </span>
    </p>
  );
}

function Answered({ answer }: { answer: Answer }): JSX.Element {
  const { verdict, variables, negations } = answer.solution;
  const layers = depicted.value?.layers.length;
  return (
    <div {...dimmedIf(answerIsStale.value)}>
      <div class="verdict-head">
        <h2 class={verdict === "unsatisfiable" ? "bad" : "good"}>
          {WORDS[verdict][variables.length > 0 ? "open" : "sentence"]}
        </h2>{" "}
        <span
          class="muted"
          title="Negations once the formula is written with ¬, ∧ and ∃ alone. Their number is what costs time."
        >
          {count(negations, "negation")}
          {layers !== undefined && ` · ${count(layers, "layer")}`}
        </span>
      </div>{" "}
      <Evidence {...answer} />
    </div>
  );
}

function Running({ since }: { since: number }): JSX.Element | null {
  const [now, setNow] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 100);
    return () => clearInterval(timer);
  }, []);
  const last = answer.value;
  if (now - since < PATIENCE_MS) return last ? <Answered answer={last} /> : <h2 class="muted">Solving…</h2>;
  return (
    <div class="verdict-head">
      <h2 class="muted">
        Solving… <span aria-hidden="true">{((now - since) / 1000).toFixed(1)} s</span>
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
  switch (now.kind) {
    case "empty":
      return <p class="muted">Type a formula, open an example, or drop an SMT-LIB or QDIMACS file here.</p>;
    case "running":
      return <Running since={now.since} />;
    case "answered":
      return answer.value && <Answered answer={answer.value} />;
    case "stopped":
      return <Halted title="Stopped" message="Each negation can double the work, so try fewer of them." />;
    case "fault":
      return <Halted title="No answer" message={now.message} />;
    case "refused":
      return (
        <>
          <h2 class="refusal">{REFUSALS[now.failure.errors[0]?.code ?? "syntax"]}</h2>{" "}
          <Errors errors={now.failure.errors} />
        </>
      );
  }
}

export function Verdict(): JSX.Element {
  const now = status.value;
  const replies = now.kind === "refused" ? now.failure.replies : answer.value?.solution.replies;
  const stale = now.kind !== "refused" && answerIsStale.value;
  return (
    <section class="card verdict" aria-label="Verdict">
      <div role="status" aria-busy={now.kind === "running"}>
        <Report now={now} />
      </div>
      {replies && replies.length > 0 && (
        <section {...dimmedIf(stale, "replies")} aria-label="The script's replies" tabIndex={0}>
          <pre>{clip(replies.join("\n"), 100_000)}</pre>
        </section>
      )}
    </section>
  );
}
