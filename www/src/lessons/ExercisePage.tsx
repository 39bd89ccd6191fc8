import { signal } from "@preact/signals";
import type { Comparison, Point, Solution } from "diffnf";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import { FormulaEditor } from "../editor/FormulaEditor.tsx";
import { useEngine } from "../engine/useEngine.ts";
import { Plot } from "../plot/Plot.tsx";
import { plotSettings } from "../plot/settings.ts";
import { narrow } from "../ui/narrow.ts";
import { PointText } from "../ui/PointText.tsx";
import { clip, count } from "../ui/text.ts";
import type { Exercise } from "./course.ts";
import { OnStage } from "./stage.tsx";
import { Wording } from "./Wording.tsx";

/** What has been typed for each exercise, so that looking back at a lesson loses nothing. */
const typed = new Map<string, string>();

interface Props {
  exercise: Exercise;
  /** A right answer from before. */
  earlier?: string;
  onSolved?(answer: string): void;
}

/** Where a wrong answer differs: at a point that it lacks if there is one, and otherwise at one too many. */
function difference({ onlyLeft, onlyRight, regions }: Comparison) {
  if (onlyLeft) return { point: onlyLeft, layers: regions?.onlyLeft.layers, missing: true };
  return onlyRight && { point: onlyRight, layers: regions?.onlyRight.layers, missing: false };
}

interface Marking {
  exercise: Exercise;
  wanted: Solution;
  comparison: Comparison;
  given: Solution | null;
}

function Feedback({ exercise, wanted, comparison, given }: Marking): JSX.Element {
  const wrong = difference(comparison);
  if (!wrong) {
    const { fewestNegations } = exercise;
    const negations = given?.negations ?? 0;
    return (
      <p class="right">
        <strong>Correct.</strong> Your formula has exactly the solutions wanted.{" "}
        {given && fewestNegations !== undefined && `It has ${count(negations, "negation")}`}
        {given &&
          fewestNegations !== undefined &&
          (negations > fewestNegations ? `; ${fewestNegations} would do.` : ", the fewest possible.")}
      </p>
    );
  }
  const strangers = comparison.variables.filter((name) => !wanted.variables.includes(name));
  return (
    <p class="wrong">
      <strong>Not yet.</strong> At <PointText point={wrong.point} variables={comparison.variables} /> your
      formula is {wrong.missing ? "false, but it should be true." : "true, but it should be false."}{" "}
      {strangers.length > 0 &&
        `It depends on ${clip(strangers.join(", "), 60)}, but only ${clip(wanted.variables.join(", "), 60)} should matter.`}
    </p>
  );
}

/** The wanted set, or where that is to stay hidden the student's own, with a point where they differ. */
function Picture({
  set,
  isWanted,
  comparison,
}: {
  set: Solution | null;
  isWanted: boolean;
  comparison: Comparison | null;
}): JSX.Element {
  const settings = useMemo(() => ({ ...plotSettings(), view: signal("solutions") }), []);
  const wrong = useMemo(() => {
    const sameSpace = JSON.stringify(comparison?.variables) === JSON.stringify(set?.variables);
    return comparison && sameSpace ? difference(comparison) : null;
  }, [comparison, set]);
  const marks = useMemo(
    () => (wrong ? [{ point: wrong.point, label: wrong.missing ? "missing" : "extra" }] : []),
    [wrong],
  );
  // A plot can move to a point only once it has drawn the set.
  const [target, setTarget] = useState<Point | null>(null);
  useLayoutEffect(() => {
    const move = () => setTarget(wrong?.point ?? null);
    document.addEventListener("plotted", move, { once: true });
    return () => document.removeEventListener("plotted", move);
  }, [wrong]);
  if (!set || set.variables.length === 0)
    return <p class="no-plot muted">Your answer will be drawn here when you check it.</p>;
  const glow = isWanted && wrong?.layers;
  const caption = `${isWanted ? "The set to describe." : "Your answer."} ${glow ? `Glowing: what your formula ${wrong.missing ? "misses" : "wrongly takes in"}.` : ""}`;
  return (
    <Plot
      set={set}
      highlight={glow || null}
      marks={marks}
      start={set.model}
      target={target}
      settings={settings}
      caption={caption}
      compact
    />
  );
}

/** Asks for a formula, accepts any with the right solutions, and meets a wrong one with a point where it differs. */
export function ExercisePage({ exercise, earlier = "", onSolved }: Props): JSX.Element {
  const { source, theory, task, hint, picture } = exercise;
  const [answer, setAnswer] = useState(typed.get(source) ?? earlier);
  const [checked, setChecked] = useState(earlier);
  const asked = checked.trim() !== "" && checked === answer;
  const target = useEngine("solve", [source, { theory }]);
  const own = useEngine("solve", asked ? [checked, { theory }] : null);
  const marked = useEngine("compare", asked ? [source, checked, { theory }] : null);
  const wanted = target.value?.ok ? target.value : null;
  const pending = own.stale || marked.stale;
  const given = !pending && own.value?.ok ? own.value : null;
  const failure = pending ? null : [own.value, marked.value].find((reply) => reply?.ok === false);
  const compared = !pending && !failure && marked.value?.ok ? marked.value : null;
  const otherTheory = compared !== null && compared.theory !== theory;
  const comparison = otherTheory ? null : compared;
  const right = comparison?.relation === "equal";
  useLayoutEffect(() => {
    if (right) onSolved?.(checked);
  }, [right, checked]);

  const check = (event: Event) => {
    event.preventDefault();
    setChecked(answer);
  };
  const type = (text: string) => {
    typed.set(source, text);
    setAnswer(text);
    setChecked("");
  };
  if (target.value?.ok === false)
    return <p role="alert">This exercise's own formula cannot be solved, so it cannot be marked.</p>;
  const errors = failure?.ok === false ? failure.errors : undefined;
  return (
    <form
      class="exercise"
      onSubmit={check}
      onKeyDownCapture={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && check(event)}
    >
      <p class="task">
        <Wording text={clip(task, 4000)} />
      </p>
      {(picture || given || !narrow.value) && (
        <OnStage>
          <Picture key={source} set={picture ? wanted : given} isWanted={picture} comparison={comparison} />
        </OnStage>
      )}
      <FormulaEditor
        label="Your answer"
        value={answer}
        onChange={type}
        errors={errors}
        placeholder="Your formula"
        symbols
      />
      <div class="row">
        <button type="submit" class="primary" disabled={answer.trim() === ""} title="Ctrl+Enter">
          Check
        </button>
      </div>
      <div role="status" aria-label="Marking" aria-busy={pending}>
        {target.fault ?? own.fault ?? marked.fault}
        {errors && <Errors errors={errors} />}
        {otherTheory && (
          <p class="wrong">
            This exercise is set in the theory {theory}. Leave out your own choice of theory.
          </p>
        )}
        {wanted && comparison && (
          <Feedback exercise={exercise} wanted={wanted} comparison={comparison} given={given} />
        )}
      </div>
      {hint && !right && (
        <details>
          <summary>Hint</summary>
          <Wording text={hint} />
        </details>
      )}
    </form>
  );
}
