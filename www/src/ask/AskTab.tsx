import "./ask.css";
import type { ComponentChildren, JSX } from "preact";
import type { Asked, Cell } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import { hasCongruence, hasEquation } from "../layers/cells.ts";
import { describePoint } from "../parameters/words.ts";
import { plotFixed } from "../state/overlay.ts";
import { chooseParameters, parametersInAsk } from "../state/parameters.ts";
import { type Answer, answer, answerIsStale, leadOfAnswer } from "../state/session.ts";
import { aboutKey } from "../state/tabKeys.ts";
import { Segmented } from "../ui/Segmented.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { Tex } from "../ui/Tex.tsx";
import { isFailure, QUESTION_SECONDS, type Subject } from "./asking.tsx";
import { OfTerm, OfVariables } from "./Extremes.tsx";
import { Game } from "./Game.tsx";
import { HowMany, HowManyInPlot, Which } from "./Members.tsx";
import { Formula, inquiryOf, ParameterChoice } from "./Parameters.tsx";
import { useOverlay } from "./pointing.tsx";

const SUBJECTS = [
  { value: "", label: "Solutions" },
  { value: "failures", label: "Non-solutions" },
];

function Question({
  title,
  note,
  children,
}: {
  title: string;
  note?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section aria-label={title}>
      <h2>
        {title}
        {note}
      </h2>
      {children}
    </section>
  );
}

/** Without an equation or a congruence, parameters would only rename the variables. */
function needsParameters(cell: Cell): boolean {
  return hasEquation(cell) || hasCongruence(cell);
}

function Questions(last: Answer): JSX.Element {
  const { question, solution } = last;
  const { variables, propositions, general } = solution;
  const numbers = variables.filter((name) => !propositions.includes(name));
  const cell = solution.layers[0]?.cells[0];
  const isSaidAbove = leadOfAnswer.value?.form === "general";
  const ofFailures = aboutKey.value === "failures";
  const parameters = parametersInAsk(last);
  const inPlot = Object.entries(plotFixed.value).filter(([name]) => variables.includes(name));
  const given = inPlot.filter(([name]) => parameters.includes(name));
  const about = (fixed: [string, string][]): Asked => ({
    source: question.source,
    options: { ...question.options, timeout: QUESTION_SECONDS },
    ofFailures,
    fixed: Object.fromEntries(fixed),
  });
  const subject: Subject = {
    asked: about(given),
    inPlot: inPlot.length > given.length ? about(inPlot) : null,
    parameters,
    theory: solution.theory,
    variables,
    numbers,
    noun: ofFailures ? "non-solution" : "solution",
  };
  // The plot chooses the parameters' first values.
  const hasValues = given.length === parameters.length;
  const note = given.length > 0 ? `, with ${describePoint(Object.fromEntries(given))}` : "";
  const size = useEngine("count", hasValues ? [subject.asked] : null);
  const areUnknownsWhole = variables.every(
    (name) => parameters.includes(name) || solution.sorts[name] !== "real",
  );
  const hasCount = size.value !== null && !isFailure(size.value) && size.value.count !== null;
  // Any few points of a real region would be arbitrary.
  const isListable = !Object.values(solution.sorts).includes("real") || (hasCount && !size.stale);
  return (
    <>
      <Segmented
        label="Ask about"
        value={ofFailures ? "failures" : ""}
        options={SUBJECTS}
        onChange={(about) => {
          aboutKey.value = about;
        }}
      />
      {variables.length > 1 && numbers.length > 0 && (
        <ParameterChoice
          numbers={numbers}
          chosen={parameters}
          isFull={parameters.length + 1 >= variables.length}
          onChange={(chosen) => chooseParameters(last, chosen)}
        />
      )}
      {general && general.parameters > 0 && cell && needsParameters(cell) && !isSaidAbove && !ofFailures && (
        <Question title="In general">
          <Tex {...general} />
        </Question>
      )}
      <Question title="How many">
        {parameters.length > 0 && areUnknownsWhole && (
          <Formula inquiry={inquiryOf(subject)} theory={solution.theory} hasValues />
        )}
        {hasValues && <HowMany reply={size} asked={subject.asked} />}
        {subject.inPlot && <HowManyInPlot asked={subject.inPlot} />}
      </Question>
      {subject.numbers.length > 0 && hasValues && (
        <Question title="Least and greatest">
          <OfTerm {...subject} />
          <OfVariables {...subject} />
        </Question>
      )}
      {isListable && hasValues && (
        <Question title="Which" note={note}>
          <Which {...subject} />
        </Question>
      )}
    </>
  );
}

/** It asks about the text that was last answered, so no question holds up a keystroke. */
export function AskPanel(): JSX.Element {
  useOverlay();
  const last = answer.value;
  if (!last || last.isValue)
    return <p class="muted">Here you can count the solutions, list them, and find the best.</p>;
  const { source, options } = last.question;
  const { variables } = last.solution;
  return (
    <div {...dimmedIf(answerIsStale.value, "ask")}>
      {variables.length > 0 ? (
        // Replies about other variables could not be shown while the new ones are awaited.
        <Questions key={variables.join()} {...last} />
      ) : (
        <Game
          key={JSON.stringify(last.question)}
          source={source}
          options={{ ...options, timeout: QUESTION_SECONDS }}
        />
      )}
    </div>
  );
}
