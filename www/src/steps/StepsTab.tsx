import "./steps.css";
import { signal } from "@preact/signals";
import type { Explanation, Options, Rule, Step } from "diffnf";
import { Fragment, type JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import { useEngine } from "../engine/useEngine.ts";
import { WorkerQueue } from "../engine/workerQueue.ts";
import { answer, answerIsStale, status } from "../state/session.ts";
import { OnStage } from "../state/stage.tsx";
import { paperKey, projectionsKey, stepKey } from "../state/tabKeys.ts";
import { PresentButton, useTurningKeys } from "../state/turning.tsx";
import { mainPlotSettings, markedSpan, navigate, options, source } from "../state/workspace.ts";
import { copy, saveFile } from "../ui/deliver.ts";
import { Fault } from "../ui/Fault.tsx";
import { Menu } from "../ui/Menu.tsx";
import { notify, toast } from "../ui/notices.tsx";
import { showStart } from "../ui/scrolling.ts";
import { dimmedIf } from "../ui/stale.ts";
import { Tex } from "../ui/Tex.tsx";
import { clip, count } from "../ui/text.ts";
import { useLast } from "../ui/useLast.ts";
import { stepFigures } from "../working/figures.ts";
import { layerwiseFigures, takeLayerwise } from "../working/layerwise.ts";
import { StepPicture } from "../working/StepPicture.tsx";
import { clearSpotlight } from "../working/spotlight.ts";
import { ByHand } from "./ByHand.tsx";
import { foldedRows } from "./folding.ts";
import { drawSteps, latexDocument } from "./handout.ts";
import { Shadows } from "./Shadows.tsx";
import { StepDetails } from "./StepDetails.tsx";
import { StepsOnPaper } from "./StepsOnPaper.tsx";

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
  layout: "Lay out",
};

const settings = { ...mainPlotSettings, view: signal("") };

const isLayerwise = (): boolean => projectionsKey.value === "1";

/** The step that the address names, from 0. One that asks only for projections names the first ∃. */
function stepOnShow(steps: Step[]): number {
  const unnamed = isLayerwise() ? steps.findIndex(({ projection }) => projection) + 1 : 1;
  return Math.max(1, Math.min(steps.length, Math.trunc(Number(stepKey.value)) || unnamed)) - 1;
}

function go(steps: Step[], at: number): void {
  if (steps[at]) stepKey.value = `${at + 1}`;
}

async function saveLatex(explanation: Explanation): Promise<void> {
  toast("Drawing the pictures…");
  try {
    const latex = latexDocument(explanation, await drawSteps(explanation, settings.window.peek()));
    saveFile("diffnf-handout.tex", new Blob([latex], { type: "text/x-tex" }));
  } catch (error) {
    notify((error as Error).message);
  }
}

function StepList({ steps, at }: { steps: Step[]; at: number }): JSX.Element {
  return (
    <ol class="step-list" aria-label="All steps">
      {foldedRows(steps, at).map((row) => (
        <Fragment key={row.at}>
          {row.folded > 0 && (
            <li>
              <button type="button" class="quiet muted" onClick={() => go(steps, row.at - 1)}>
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
              onClick={() => go(steps, row.at)}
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

/** Steps, with what they were made from: the editor may have moved on. */
interface Explained {
  explanation: Explanation;
  source: string;
  options: Options;
}

function Walk({ explanation, source, options, stale }: Explained & { stale: boolean }): JSX.Element {
  const { steps, handouts } = explanation;
  const at = stepOnShow(steps);
  const step = steps[at] as Step;
  const [listed, setListed] = useState(false);
  const top = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    clearSpotlight();
  }, [step]);
  // Only the reader's own move scrolls: typing may change the step too, and the editor must stay in view.
  const place = `${stepKey.value} ${listed}`;
  const before = useRef(place);
  useLayoutEffect(() => {
    if (place !== before.current) showStart(top.current);
    before.current = place;
  }, [place]);
  useTurningKeys((by) => go(steps, stepOnShow(steps) + by));
  useEffect(() => {
    markedSpan.value = stale ? null : step.span;
    return () => {
      markedSpan.value = null;
    };
  }, [step, stale]);
  const wantsRows = step.projection !== null && isLayerwise();
  const asked = useEngine(takeLayerwise, wantsRows ? { source, at, options } : null);
  const layerwise = asked.stale ? null : asked.value;
  const figures = useMemo(
    () => (layerwise ? layerwiseFigures(explanation, at, layerwise) : stepFigures(explanation, at)),
    [explanation, at, layerwise],
  );
  const copies = [
    { label: "Print, with pictures", run: () => navigate({ paper: "1" }) },
    { label: "Save as LaTeX, with pictures", run: () => saveLatex(explanation) },
    { label: "Copy as Markdown", run: () => copy(handouts.markdown, "Handout") },
    { label: "Copy as LaTeX", run: () => copy(handouts.latex, "Handout") },
  ];
  return (
    <>
      <div class="step-nav" ref={top}>
        <button
          type="button"
          aria-label="Previous step"
          aria-disabled={at === 0}
          onClick={() => go(steps, at - 1)}
        >
          ←
        </button>
        <button
          type="button"
          aria-label="Next step"
          aria-disabled={at === steps.length - 1}
          onClick={() => go(steps, at + 1)}
        >
          →
        </button>
        <button type="button" class="quiet" aria-expanded={listed} onClick={() => setListed(!listed)}>
          Step {at + 1} of {steps.length}
          <span class="caret" />
        </button>
        <span class="spacer" />
        <span class="not-presented">
          <Menu label="Handout" items={copies} />
        </span>
        <PresentButton />
      </div>
      {listed && <StepList steps={steps} at={at} />}
      <h2 class="step-title" aria-live="polite">
        {TITLES[step.rule]} <Tex {...step.formula} />
      </h2>
      {paperKey.value && <StepsOnPaper explanation={explanation} window={settings.window.value} />}
      <StepDetails key={at} steps={steps} at={at}>
        {step.projection && step.projection.shadows.length + step.working.length > 0 && (
          <Shadows
            step={step}
            projection={step.projection}
            layerwise={wantsRows ? { ...asked, value: layerwise } : null}
            onChoose={(projections) => navigate({ projections, step: `${at + 1}` })}
          />
        )}
      </StepDetails>
      <OnStage>
        <div {...dimmedIf(stale, "step-stage")}>
          <StepPicture figures={figures} at={at} settings={settings} />
        </div>
      </OnStage>
    </>
  );
}

export function StepsPanel(): JSX.Element {
  // Steps cost more than the answer, so they wait for it. Their worker need not.
  useEffect(() => new WorkerQueue().warmUp(), []);
  const answered = status.value.kind === "answered" && !answerIsStale.value;
  const asked = { source: source.value, options: { ...options.value, ...LIMITS } };
  const { value, stale, fault, retry } = useEngine(
    "explain",
    answered ? [asked.source, asked.options] : null,
  );
  const fresh = stale ? null : value;
  const failed = fresh?.ok === false || (!stale && fault !== null);
  const shown = useLast(
    fresh?.ok ? { ...asked, explanation: fresh } : null,
    failed || status.value.kind === "empty",
  );

  if (answered && answer.value?.isValue) {
    const passages = (fresh?.ok && fresh.steps[0]?.byHand) || [];
    if (passages.length > 0) return <ByHand passages={passages} />;
    return <p class="muted">{stale ? "Working out the steps…" : "A value has no steps."}</p>;
  }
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
          <Fault fault={fault} retry={retry} />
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
  const isBehind = shown.explanation !== fresh;
  return (
    <div {...dimmedIf(isBehind, "steps")} aria-busy={isBehind}>
      <Walk {...shown} stale={isBehind} />
    </div>
  );
}
