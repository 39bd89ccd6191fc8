import { useSignal } from "@preact/signals";
import type { Theory } from "diffnf";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import { FormulaEditor } from "../editor/FormulaEditor.tsx";
import { useEngine } from "../engine/useEngine.ts";
import { Glossed } from "../glossary/Glossed.tsx";
import { LayerCards } from "../layers/LayerCards.tsx";
import { Values } from "../parameters/lazyValues.ts";
import { open } from "../state/workspace.ts";
import { numbersOf } from "../ui/domains.ts";
import { Fault } from "../ui/Fault.tsx";
import { Segmented } from "../ui/Segmented.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { useLast } from "../ui/useLast.ts";
import { DepthTable } from "../working/DepthTable.tsx";
import { LayerRows } from "../working/lazyRows.ts";
import { Questions } from "../working/Questions.tsx";
import { resultLink } from "../working/spotlight.ts";
import { AnswerLines } from "./AnswerLines.tsx";
import { ChartToRead } from "./ChartOfPage.tsx";
import { FormulaOnStage } from "./FormulaOnStage.tsx";
import type { Formula } from "./format.ts";
import { Wording } from "./Wording.tsx";
import { costOf, LIMITS, truthOf, type Worked, workOut } from "./working.ts";

const NUMBERS: { value: Theory; label: string }[] = [
  { value: "int", label: "Integers" },
  { value: "real", label: "Reals" },
];

function Working({ worked, show }: { worked: Worked; show: Formula["show"] }): JSX.Element {
  const { solution, about, layerwise } = worked;
  const { layers, variables } = solution;
  const rowsEndInAnswer = Boolean(layerwise?.rows) && about?.step.result.text === solution.text;
  return (
    <>
      {show === "table" && about?.step.table && (
        <DepthTable table={about.step.table} sides={["the left formula", "the right formula"]} />
      )}
      {(show === "covering" || show === "fibres") && about && <Questions {...about} />}
      {layerwise && about && <LayerRows layerwise={layerwise} step={about.step} />}
      {show === "cost" && (
        <p class="tally">
          <Glossed text={costOf(solution)} />
        </p>
      )}
      {variables.length === 0 ? (
        <p class="tally">{truthOf(solution)}</p>
      ) : (
        !rowsEndInAnswer && show !== "forms" && <LayerCards layers={layers} link={resultLink} />
      )}
    </>
  );
}

/** Opens the formula in Steps. A theory that it needs goes into its text, so that the next text is free of it. */
function StepsButton({ source, theory }: { source: string; theory?: Theory }): JSX.Element {
  const { value: unaided, stale, fault } = useEngine("parse", [source, LIMITS]);
  const ownsTheory = unaided?.ok && !stale && unaided.theory === theory;
  const isScript = unaided?.ok && unaided.format !== "formula";
  const text = !theory || ownsTheory || isScript ? source : `theory ${theory}\n${source}`;
  return (
    <button
      type="button"
      class="quiet"
      disabled={!unaided && !fault}
      onClick={() => open(text, { tab: "steps" })}
    >
      See every step
    </button>
  );
}

/** A page's text, and a formula to change, whose picture is on the stage. */
export function FormulaPage({ page }: { page: Formula }): JSX.Element {
  const [source, setSource] = useState(page.source);
  const [theory, setTheory] = useState(page.theory);
  const { value, stale, fault, retry } = useEngine(workOut, {
    source,
    theory,
    show: page.show,
    space: page.space,
  });
  const worked = useLast(value?.ok ? value : null);
  const errors = value?.ok === false && !stale ? value.errors : undefined;
  const isValue = worked?.said?.lead.form === "value";
  const fixed = useSignal("");
  const said = value?.said;
  const isChart = page.show === "chart";
  const inUse = worked?.solution.theory ?? theory;
  return (
    <>
      <Wording text={page.text} />
      {page.switchable && (
        <Segmented<Theory>
          label="Numbers"
          value={numbersOf(theory ?? inUse ?? "int")}
          options={NUMBERS}
          onChange={setTheory}
        />
      )}
      <FormulaEditor label="Live formula" value={source} onChange={setSource} errors={errors} />
      <div role="status">
        {value?.said && (
          <div {...dimmedIf(stale)}>
            <AnswerLines {...value.said} />
          </div>
        )}
        <Fault fault={fault} retry={retry} />
        {errors && <Errors errors={errors} />}
      </div>
      {said?.tabulated && <Values tabulated={said.tabulated} lead={said.lead} fixed={fixed} stale={stale} />}
      {page.prompt && (
        <div class="prompt">
          <Wording text={page.prompt} />
        </div>
      )}
      {isChart && <ChartToRead page={page} source={source} theory={theory} onSlide={setSource} />}
      {(worked || stale || page.show === "forms") && !isValue && !isChart && (
        <FormulaOnStage
          worked={worked}
          stale={stale || !value?.ok}
          window={page.window}
          fixed={fixed}
          space={page.space}
          forms={page.show === "forms" ? { source, theory, errors } : undefined}
        />
      )}
      <div {...dimmedIf(stale || !value?.ok, "working")} aria-busy={stale}>
        {worked && !isValue && !isChart && <Working worked={worked} show={page.show} />}
      </div>
      <div class="row not-presented">
        <StepsButton source={source} theory={value?.ok ? inUse : theory} />
        {source !== page.source && (
          <button type="button" class="quiet" onClick={() => setSource(page.source)}>
            Reset the formula
          </button>
        )}
      </div>
    </>
  );
}
