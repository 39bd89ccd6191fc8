import "./working.css";
import type { Cell, Question, Step } from "diffnf";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Citation, Glossed } from "../glossary/Glossed.tsx";
import { isEverything } from "../layers/cells.ts";
import { PointText } from "../ui/PointText.tsx";
import { Prose } from "../ui/Prose.tsx";
import { Tex } from "../ui/Tex.tsx";
import { clip, count, showValue } from "../ui/text.ts";
import { lights, oneLayer, uncovered } from "./spotlight.ts";

const MOST_PARTS = 16;

/** Some cells, which light up when pointed at. */
export function CellChip({ cells, shows = cells }: { cells: Cell[]; shows?: Cell[] }): JSX.Element {
  const text = cells.map((cell) => (isEverything(cell) ? "everything" : cell.text)).join(" or ");
  const latex = cells.map((cell) => (isEverything(cell) ? "\\text{everything}" : cell.latex));
  return (
    <button
      type="button"
      class="chip"
      aria-label={clip(text, 200)}
      {...lights(oneLayer(shows), clip(text, 80))}
    >
      <Tex latex={latex.join("\\text{ or }")} text={text} />
    </button>
  );
}

/** A round, and nested in it the rounds of its pieces. */
function Rounds({ question, at }: { question: Question; at: number }): JSX.Element | null {
  const round = question.rounds[at];
  if (!round) return null;
  const pieces = [...question.rounds.keys()].filter((other) => question.rounds[other]?.parent === at);
  const whole = round.parts.length === 1 && round.parts[0]?.cell.text === round.cell.text;
  return (
    <div class="round">
      <p>
        In <CellChip cells={[round.cell]} />: <Glossed text={round.prose} />
      </p>
      {!whole && round.parts.length > 0 && (
        <ul class="parts">
          {round.parts.slice(0, MOST_PARTS).map(({ cell, share, dropped }) => (
            <li key={cell.text} class={dropped ? "dropped" : undefined}>
              <span class="share">{share === null ? "part" : showValue(share, 8)}</span>
              <span>
                <CellChip cells={[cell]} /> {dropped && <Prose text={`Dropped: ${dropped}.`} />}
              </span>
            </li>
          ))}
          {round.parts.length > MOST_PARTS && (
            <li>And {count(round.parts.length - MOST_PARTS, "more part")}.</li>
          )}
        </ul>
      )}
      {pieces.map((piece) => (
        <Rounds key={piece} question={question} at={piece} />
      ))}
    </div>
  );
}

function Asked({ question, variables }: { question: Question; variables: string[] }): JSX.Element {
  const [open, setOpen] = useState(question.rounds.length > 1);
  const point = question.uncovered;
  const show = () => {
    uncovered.value = point && { ...point };
  };
  return (
    <details class="question" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Prose text={question.prose} />
      </summary>
      {open && <Rounds question={question} at={0} />}
      {question.roundsLeftOut > 0 && <p class="muted">And {count(question.roundsLeftOut, "more round")}.</p>}
      <p class="row muted">
        {point && variables.length > 0 && (
          <span>
            Left uncovered:{" "}
            <button type="button" class="point" title="Show in the plot" onClick={show}>
              <PointText point={point} variables={variables} />
            </button>
          </span>
        )}
        <Citation reference={question.reference} />
      </p>
    </details>
  );
}

/** A step's covering questions. Those that took a split start open. */
export function Questions({ step, steps }: { step: Step; steps: Step[] }): JSX.Element {
  const { variables } = (step.projection && steps[step.inputs[0] as number]) || step;
  return (
    <>
      {step.questions.map((question, at) => (
        <Asked key={`${at} ${question.prose}`} question={question} variables={variables} />
      ))}
      {step.questionsLeftOut > 0 && <p class="muted">And {count(step.questionsLeftOut, "more question")}.</p>}
    </>
  );
}
