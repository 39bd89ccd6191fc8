import "./steps.css";
import { computed, signal } from "@preact/signals";
import type { Explanation, Rule, Step } from "diffnf";
import { Fragment, type JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import { useEngine } from "../engine/useEngine.ts";
import { answerIsStale, status } from "../state/session.ts";
import { stepKey } from "../state/tabKeys.ts";
import { mainPlotSettings, markedSpan, options, source } from "../state/workspace.ts";
import { copy } from "../ui/deliver.ts";
import { Menu } from "../ui/Menu.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { Tex } from "../ui/Tex.tsx";
import { clip, count } from "../ui/text.ts";
import { foldedRows } from "./folding.ts";
import { StepDetails } from "./StepDetails.tsx";
import { StepPicture } from "./StepPicture.tsx";
import { clearSpotlight } from "./spotlight.ts";

/** A derivation that takes longer than this is too long to follow. */
const LIMITS = { timeout: 10, maxMemory: 150 };

const TITLES: Record<Rule, string> = {
  constant: "Constant",
  system: "Solve",
  not: "Negate",
  and: "And",
  or: "Or",
  implies: "Implies",
  iff: "If and only if",
  xor: "Exclusive or",
  except: "Except",
  exists: "Project",
};

/** The last derivation that there was, which stays on show, dimmed, until the next. */
const derivation = signal<{ explanation: Explanation; stale: boolean } | null>(null);
const current = computed(() => {
  const length = derivation.value?.explanation.steps.length ?? 1;
  return Math.max(1, Math.min(length, Math.trunc(Number(stepKey.value)) || 1)) - 1;
});
const settings = { ...mainPlotSettings, view: signal("") };

function go(at: number): void {
  if (derivation.peek()?.explanation.steps[at]) stepKey.value = `${at + 1}`;
}

/** Arrow keys walk the steps, unless something that has its own use for them has the focus. */
function walkByKeys(event: KeyboardEvent): void {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const busy = (event.target as Element).closest?.("input, select, canvas, dialog, .cm-editor");
  if (!move || busy || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  go(current.peek() + move);
}

function StepList({ steps, at }: { steps: Step[]; at: number }): JSX.Element {
  return (
    <ol class="step-list" aria-label="All steps">
      {foldedRows(steps, at).map((row) => (
        <Fragment key={row.at}>
          {row.folded > 0 && (
            <li>
              <button type="button" class="quiet muted" onClick={() => go(row.at - 1)}>
                <span class="number">⋯</span>
                {count(row.folded, "folded step")}
              </button>
            </li>
          )}
          <li>
            <button
              type="button"
              class="quiet"
              aria-current={row.at === at && "step"}
              onClick={() => go(row.at)}
            >
              <span class="number">{row.at + 1}</span>
              <span class="summary">{clip(steps[row.at]?.formula.text ?? "", 200)}</span>
            </button>
          </li>
        </Fragment>
      ))}
    </ol>
  );
}

function Walk({ explanation }: { explanation: Explanation }): JSX.Element {
  const { steps, handouts } = explanation;
  const at = current.value;
  const step = steps[at] as Step;
  const [listed, setListed] = useState(false);
  const top = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    clearSpotlight();
    if (!listed) top.current?.closest("[role=tabpanel]")?.scrollTo(0, 0);
  }, [step]);
  const copies = [
    { label: "As Markdown", run: () => copy(handouts.markdown, "Handout") },
    { label: "As LaTeX", run: () => copy(handouts.latex, "Handout") },
  ];
  return (
    <>
      <div class="step-nav" ref={top}>
        <button type="button" aria-label="Previous step" aria-disabled={at === 0} onClick={() => go(at - 1)}>
          ←
        </button>
        <button
          type="button"
          aria-label="Next step"
          aria-disabled={at === steps.length - 1}
          onClick={() => go(at + 1)}
        >
          →
        </button>
        <button type="button" class="quiet" aria-expanded={listed} onClick={() => setListed(!listed)}>
          Step {at + 1} of {steps.length}
          <span class="caret" />
        </button>
        <span class="spacer" />
        <Menu label="Handout" items={copies} />
      </div>
      {listed && <StepList steps={steps} at={at} />}
      <h2 class="step-title" aria-live="polite">
        {TITLES[step.rule]} <Tex {...step.formula} />
      </h2>
      <StepDetails key={at} steps={steps} at={at} />
    </>
  );
}

export function StepsPanel(): JSX.Element {
  // Steps cost more than the answer, so they wait for it.
  const answered = status.value.kind === "answered" && !answerIsStale.value;
  const { value, stale, fault } = useEngine(
    "explain",
    answered ? [source.value, { ...options.value, ...LIMITS }] : null,
  );
  const fresh = stale ? null : value;
  const failed = fresh?.ok === false || (!stale && fault !== null);
  const empty = status.value.kind === "empty";
  useLayoutEffect(() => {
    const last = failed || empty ? null : derivation.peek();
    derivation.value = fresh?.ok ? { explanation: fresh, stale: false } : last && { ...last, stale: true };
  }, [fresh, failed, empty]);

  const shown = derivation.value;
  const span = (!shown?.stale && shown?.explanation.steps[current.value]?.span) || null;
  useEffect(() => {
    markedSpan.value = span;
  }, [span]);
  useEffect(() => {
    addEventListener("keydown", walkByKeys);
    return () => {
      removeEventListener("keydown", walkByKeys);
      markedSpan.value = null;
      derivation.value = null;
    };
  }, []);

  if (failed) {
    return (
      <div role="alert">
        <p>
          The steps are too many or too large to show. They solve every subformula on its own, which the
          answer need not do.
        </p>
        {fresh?.ok === false ? (
          <Errors errors={fresh.errors.map((error) => ({ ...error, help: "" }))} />
        ) : (
          fault
        )}
      </div>
    );
  }
  if (!shown)
    return (
      <p class="muted">
        {answered ? "Working out the steps…" : "The steps will be shown once there is an answer."}
      </p>
    );
  return (
    <div {...dimmedIf(shown.stale, "steps")} aria-busy={shown.stale}>
      <Walk explanation={shown.explanation} />
    </div>
  );
}

export function StepsStage(): JSX.Element {
  if (!derivation.value) return <p class="no-plot muted">Each step will be drawn here.</p>;
  const { explanation, stale } = derivation.value;
  return (
    <div {...dimmedIf(stale, "step-stage")}>
      <StepPicture
        theory={explanation.theory}
        steps={explanation.steps}
        at={current.value}
        settings={settings}
      />
    </div>
  );
}
