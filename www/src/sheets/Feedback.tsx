import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import { Glossed } from "../glossary/Glossed.tsx";
import { PointText } from "../ui/PointText.tsx";
import { Prose } from "../ui/Prose.tsx";
import { clip } from "../ui/text.ts";
import type { Exercise } from "./format.ts";
import { difference, type Marked } from "./marking.ts";
import { Wording } from "./Wording.tsx";

const listed = (names: string[]): string => clip(names.join(", "), 60).replaceAll("`", "");

function Wrong({
  marked,
  variables,
}: {
  marked: Marked & { kind: "wrong" };
  variables: string[];
}): JSX.Element {
  const { comparison, forgotten } = marked;
  const strangers = listed(marked.strangers);
  if (forgotten) {
    const meaning = forgotten === "exists" ? "some" : "every";
    const advice = `You have not said that you mean ${meaning} value of \`${strangers}\`. Put \`${forgotten} ${strangers}.\` in front.`;
    return (
      <p class="wrong">
        <strong>Nearly.</strong> <Prose text={advice} />
      </p>
    );
  }
  const wrong = difference(comparison);
  const advice = `It depends on \`${strangers}\`, but only \`${listed(variables)}\` should matter. To speak of some value, begin with \`exists ${strangers}.\``;
  return (
    <p class="wrong">
      <strong>Not yet.</strong>{" "}
      {wrong && (
        <>
          At <PointText point={wrong.point} variables={comparison.variables} /> your formula is{" "}
          {wrong.missing ? "false, but it should be true." : "true, but it should be false."}{" "}
        </>
      )}
      {strangers && <Prose text={advice} />}
    </p>
  );
}

/** What a student is told of their answer. `variables` are the exercise's. */
export function Feedback({ marked, variables }: { marked: Marked; variables: string[] }): JSX.Element {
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
      return <Wrong marked={marked} variables={variables} />;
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
