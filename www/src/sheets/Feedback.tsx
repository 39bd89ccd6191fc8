import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import { Glossed } from "../glossary/Glossed.tsx";
import { PointText } from "../ui/PointText.tsx";
import { Prose } from "../ui/Prose.tsx";
import { clip } from "../ui/text.ts";
import { allowsQuantifiers } from "./form.ts";
import type { Exercise, Form } from "./format.ts";
import { difference, type Marked } from "./marking.ts";
import { listed } from "./task.ts";
import { Wording } from "./Wording.tsx";

interface Props {
  marked: Marked;
  /** The exercise's. */
  variables: string[];
  form: Form;
}

/** What to do about the answer's free variables that the exercise does not have. */
function adviceOnStrangers({ marked, variables, form }: Props & { marked: { kind: "wrong" } }): string {
  const { forgotten } = marked;
  const strangers = listed(marked.strangers);
  const mayQuantify = allowsQuantifiers(form);
  if (forgotten) {
    const meaning = `${forgotten === "exists" ? "some" : "every"} value of \`${strangers}\``;
    return mayQuantify
      ? `You have not said that you mean ${meaning}. Put \`${forgotten} ${strangers}.\` in front.`
      : `That is right if you mean ${meaning}, but the answer may have no quantifier. Say the same without \`${strangers}\`.`;
  }
  const fault = `It depends on \`${strangers}\`, but only \`${listed(variables)}\` should matter.`;
  const unused = listed(marked.unused);
  if (unused)
    return `${fault} Did you write ${marked.strangers.length > 1 ? "one of those" : `\`${strangers}\``} for \`${unused}\`?`;
  return mayQuantify ? `${fault} To speak of some value, begin with \`exists ${strangers}.\`` : fault;
}

function Wrong(props: Props & { marked: { kind: "wrong" } }): JSX.Element {
  const { comparison, forgotten, strangers } = props.marked;
  const wrong = !forgotten && difference(comparison);
  return (
    <p class="wrong">
      <strong>{forgotten ? "Nearly." : "Not yet."}</strong>{" "}
      {wrong && (
        <>
          At <PointText point={wrong.point} variables={comparison.variables} /> your formula is{" "}
          {wrong.missing ? "false, but it should be true." : "true, but it should be false."}{" "}
        </>
      )}
      {strangers.length > 0 && <Prose text={adviceOnStrangers(props)} />}
    </p>
  );
}

/** What a student is told of their answer. */
export function Feedback({ marked, ...exercise }: Props): JSX.Element {
  switch (marked.kind) {
    case "refused":
      return <Errors errors={marked.failure.errors} />;
    case "other-theory":
      return <p class="wrong">This exercise chooses the theory. Leave out your own choice.</p>;
    case "right":
      return (
        <p class="right">
          <strong>Correct.</strong> Your formula has exactly the solutions wanted.
        </p>
      );
    case "wrong-form":
      return (
        <p class="wrong">
          <strong>Right solutions, wrong form.</strong> <Glossed text={marked.faults.join(" ")} />
        </p>
      );
    case "wrong":
      return (
        <>
          <Wrong marked={marked} {...exercise} />
          {marked.warnings.length > 0 && <Errors errors={marked.warnings} />}
        </>
      );
  }
}

export const hintsOf = ({ hints = [] }: Exercise): string[] => hints.filter((hint) => hint.trim() !== "");

interface HelpProps {
  hints: string[];
  solution: string | null;
  onUse(solution: string): void;
}

/** Hints, one at a time, and after the last of them the solution. */
export function Help({ hints, solution, onUse }: HelpProps): JSX.Element {
  const [given, setGiven] = useState(0);
  const next =
    given < hints.length
      ? `Give me ${given === 0 ? "a" : "another"} hint`
      : given === hints.length && solution !== null && "Show the solution";
  return (
    <div class="help-given" aria-live="polite">
      {hints.slice(0, given).map((hint, at) => (
        <div class="prompt" key={at}>
          <Wording text={hint} />
        </div>
      ))}
      {given > hints.length && solution !== null && (
        <div class="prompt">
          One right answer is <code class="source">{clip(solution, 2000)}</code>
        </div>
      )}
      {(next || solution !== null) && (
        <button type="button" onClick={() => (next ? setGiven(given + 1) : onUse(solution ?? ""))}>
          {next || "Put it in the box"}
        </button>
      )}
    </div>
  );
}
