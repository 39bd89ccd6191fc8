import type { Step, System, Written } from "diffnf";
import type { ComponentChildren, JSX } from "preact";
import { Citation, Glossed } from "../glossary/Glossed.tsx";
import { LayerCards } from "../layers/LayerCards.tsx";
import { Tex } from "../ui/Tex.tsx";
import { count } from "../ui/text.ts";
import { DepthTable } from "../working/DepthTable.tsx";
import { Questions } from "../working/Questions.tsx";
import { resultLink } from "../working/spotlight.ts";
import { ByHand } from "./ByHand.tsx";

const MOST_ROWS = 12;
const FORMS = {
  lattice: "Hermite form",
  subspace: "Echelon form",
  polyhedron: "Tidied",
  box: "Its sides",
  cube: "Its propositions",
};

function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="step-section">
      <h3>
        <Glossed text={title} />
      </h3>
      {children}
    </div>
  );
}

function Rows({ rows, marked = null }: { rows: Written[]; marked?: number | null }): JSX.Element {
  const start = Math.max(0, (marked ?? 0) + 1 - MOST_ROWS);
  const shown = rows.slice(start, start + MOST_ROWS);
  return (
    <ul class="rows">
      {shown.map((row, at) => (
        <li key={at}>
          <Tex {...row} /> {start + at === marked && <strong class="conflict">cannot hold</strong>}
        </li>
      ))}
      {rows.length > shown.length && <li class="muted">and {count(rows.length - shown.length, "other")}</li>}
    </ul>
  );
}

/** The base and periods as the columns of one equation. */
function generatorsLatex(step: Step): string | null {
  const cell = step.layers[0]?.cells[0];
  if (!cell || !("base" in cell) || cell.base.length > 6 || step.propositions.length > 0) return null;
  const column = (vector: string[]) =>
    vector.length === 1 ? vector[0] : `\\begin{pmatrix}${vector.join("\\\\")}\\end{pmatrix}`;
  const times = `\\mathbb{${cell.kind === "lattice" ? "Z" : "R"}}${cell.base.length === 1 ? "\\cdot" : ""}`;
  return [column(cell.base), ...cell.periods.map((period) => `${times} ${column(period)}`)].join(" + ");
}

function SystemData({ step, system }: { step: Step; system: System }): JSX.Element {
  const kind = step.layers[0]?.cells[0]?.kind;
  const generators = generatorsLatex(step);
  const unchanged = JSON.stringify(system.rows) === JSON.stringify(system.atoms);
  return (
    <div class="system">
      <Section title={system.atoms.length === 1 ? "Atom" : "Atoms"}>
        <Rows rows={system.atoms} marked={system.conflict} />
      </Section>
      {kind && system.rows.length > 0 && !(kind === "polyhedron" && unchanged) && (
        <Section title={FORMS[kind]}>
          <Rows rows={system.rows} />
        </Section>
      )}
      {generators && (
        <Section title="Base and periods">
          <Tex latex={generators} text="Too long to show." />
        </Section>
      )}
    </div>
  );
}

export function StepProse({ step }: { step: Step }): JSX.Element {
  return (
    <p class="step-prose">
      <Glossed text={step.prose} /> <Citation reference={step.reference} />
    </p>
  );
}

interface Props {
  steps: Step[];
  at: number;
  /** For an ∃: its shadows, which stand in place of the prose. */
  children: ComponentChildren;
}

/** What a step did: in words, as its rule's own data, and as layers. */
export function StepDetails({ steps, at, children }: Props): JSX.Element {
  const step = steps[at] as Step;
  return (
    <>
      {children || <StepProse step={step} />}
      {step.byHand.length > 0 && (
        <Section title="By hand">
          <ByHand passages={step.byHand} />
        </Section>
      )}
      {step.system && <SystemData step={step} system={step.system} />}
      {step.table && (
        <DepthTable table={step.table} sides={step.inputs.map((input) => `step ${input + 1}`)} />
      )}
      <Section title="Result">
        <LayerCards layers={step.layers} link={resultLink} compact />
      </Section>
      {step.questions.length > 0 && (
        <Section title="Covering questions">
          <Questions step={step} steps={steps} />
        </Section>
      )}
      {step.table?.untightened && (
        <Section title="Before tightening">
          <LayerCards layers={step.table.untightened} compact />
        </Section>
      )}
      {[...new Set(step.inputs)].map((input) => (
        <Section key={input} title={`Input: step ${input + 1}`}>
          <LayerCards layers={steps[input]?.layers ?? []} compact />
        </Section>
      ))}
    </>
  );
}
