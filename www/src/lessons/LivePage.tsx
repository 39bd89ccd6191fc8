import type { Explanation, Theory } from "diffnf";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import { FormulaEditor } from "../editor/FormulaEditor.tsx";
import { useEngine } from "../engine/useEngine.ts";
import { LayerCards } from "../layers/LayerCards.tsx";
import { plotSettings } from "../plot/settings.ts";
import { open } from "../state/workspace.ts";
import { DepthTable } from "../steps/DepthTable.tsx";
import { alone, figureOf, shadowFigures } from "../steps/figures.ts";
import { Questions } from "../steps/Questions.tsx";
import { StepPicture } from "../steps/StepPicture.tsx";
import { clearSpotlight, resultLink } from "../steps/spotlight.ts";
import { Segmented } from "../ui/Segmented.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { count } from "../ui/text.ts";
import type { Page } from "./course.ts";
import { OnStage } from "./stage.tsx";
import { Wording } from "./Wording.tsx";

const NUMBERS = [
  { value: "int", label: "Integers" },
  { value: "real", label: "Reals" },
] as const;

/** The step that a page is about: the innermost ∃ if it is about shadows, and otherwise the last. */
function stepOf({ steps }: Explanation, { shows }: Page): number {
  const projection =
    shows === "shadow" || shows === "fibres" ? steps.findIndex(({ rule }) => rule === "exists") : -1;
  return projection < 0 ? steps.length - 1 : projection;
}

function Working({ explanation, page }: { explanation: Explanation; page: Page }): JSX.Element {
  const { steps, layers, negations, variables, verdict } = explanation;
  const at = stepOf(explanation, page);
  const step = steps[at];
  const cells = layers.reduce((sum, layer) => sum + layer.cells.length, 0);
  return (
    <>
      {page.shows === "table" && step?.table && (
        <DepthTable table={step.table} sides={["the left formula", "the right formula"]} />
      )}
      {(page.shows === "covering" || page.shows === "fibres") && step && (
        <Questions step={step} steps={steps} />
      )}
      {page.shows === "cost" && (
        <p class="tally">
          {count(negations, "negation")} · {count(layers.length, "layer")} · {count(cells, "cell")}
        </p>
      )}
      {variables.length === 0 ? (
        <p class="tally">The sentence is {verdict === "valid" ? "true" : "false"}.</p>
      ) : (
        <LayerCards layers={layers} link={at === steps.length - 1 ? resultLink : undefined} />
      )}
    </>
  );
}

/** A page of a lesson: its text, and a formula to change, whose picture is on the stage. */
export function LivePage({ page }: { page: Page }): JSX.Element {
  const [source, setSource] = useState(page.source);
  const [theory, setTheory] = useState(page.theory);
  const settings = useMemo(plotSettings, []);
  const { value, stale, fault } = useEngine("explain", [source, { theory, maxMemory: 150 }]);
  const last = useRef<Explanation | null>(null);
  if (value?.ok) last.current = value;
  const explanation = last.current;
  useLayoutEffect(clearSpotlight, [explanation]);
  const errors = value?.ok === false && !stale ? value.errors : undefined;
  const figures = useMemo(() => {
    if (!explanation) return null;
    const at = stepOf(explanation, page);
    return explanation.steps[at]?.projection && (page.shows === "shadow" || page.shows === "fibres")
      ? shadowFigures(explanation, at)
      : alone(figureOf(explanation, at, "Solutions"));
  }, [explanation, page]);
  const dimmed = stale || !value?.ok;
  return (
    <>
      {page.text.map((text) => (
        <p key={text}>
          <Wording text={text} />
        </p>
      ))}
      {page.switchable && (
        <Segmented<Theory> label="Numbers" value={theory} options={[...NUMBERS]} onChange={setTheory} />
      )}
      <FormulaEditor label="Live formula" value={source} onChange={setSource} errors={errors} />
      <p class="invitation">
        <Wording text={page.invitation} />
      </p>
      <div role="status">{fault ?? (errors && <Errors errors={errors} />)}</div>
      {explanation && figures && (
        <OnStage>
          <div {...dimmedIf(dimmed, "step-stage")} key={page.source}>
            <StepPicture figures={figures} at={stepOf(explanation, page)} settings={settings} />
          </div>
        </OnStage>
      )}
      <div {...dimmedIf(dimmed, "working")} aria-busy={stale}>
        {explanation && <Working explanation={explanation} page={page} />}
      </div>
      <div class="row">
        <button type="button" class="quiet" onClick={() => open(source, { theory, tab: "steps" })}>
          See every step
        </button>
        {source !== page.source && (
          <button type="button" class="quiet" onClick={() => setSource(page.source)}>
            Reset the formula
          </button>
        )}
      </div>
    </>
  );
}
