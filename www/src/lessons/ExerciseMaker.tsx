import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import { FormulaEditor } from "../editor/FormulaEditor.tsx";
import { useEngine } from "../engine/useEngine.ts";
import { Plot } from "../plot/Plot.tsx";
import { open, options, source as playgroundSource } from "../state/workspace.ts";
import { copy } from "../ui/deliver.ts";
import { notify } from "../ui/notices.tsx";
import { clip } from "../ui/text.ts";
import type { Exercise } from "./course.ts";
import { exerciseAddress, packExercise } from "./exerciseLink.ts";
import { OnStage } from "./stage.tsx";

const NUMBERS = {
  int: "over the integers",
  real: "over the reals",
  bounds: "with bounds on integers",
  bool: "with propositions",
};

/** The form as it was left, so that trying the exercise and coming back loses nothing. */
let kept: { from: string; source: string; task: string; picture: boolean } | null = null;

/** Turns any formula into an exercise to share as a link. */
export function ExerciseMaker(): JSX.Element {
  const from = playgroundSource.peek();
  const [form, setForm] = useState(
    kept?.from === from ? kept : { from, source: from, task: "", picture: true },
  );
  kept = form;
  const { source, task, picture } = form;
  const { value, stale, fault } = useEngine("solve", [source, { theory: options.value.theory }]);
  const solution = value?.ok && value.variables.length > 0 ? value : null;
  const errors = value?.ok === false && !stale ? value.errors : undefined;
  const usual =
    solution &&
    `Write a formula in ${clip(solution.variables.join(", "), 80)}, ${NUMBERS[solution.theory]}, for the set in the picture.`;
  const wording = task.trim() || (picture && usual);
  const exercise: Exercise | null =
    solution && wording && !stale ? { task: wording, source, theory: solution.theory, picture } : null;
  const share = () => {
    const link = exercise && exerciseAddress(exercise);
    if (link) copy(link, "Exercise link");
    else notify("This exercise is too long for a link.");
  };
  const attempt = () => exercise && open(from, { tab: "lessons", exercise: packExercise(exercise) });
  return (
    <>
      <p>
        Students get the task and are asked for a formula. Any with the same solutions as yours is accepted.
      </p>
      <FormulaEditor
        label="The right answer"
        value={source}
        onChange={(source) => setForm({ ...form, source })}
        errors={errors}
        symbols
      />
      <label>
        The task, with formulas between backticks
        <textarea
          rows={3}
          maxLength={4000}
          value={task}
          placeholder={(picture && usual) || ""}
          onInput={(event) => setForm({ ...form, task: event.currentTarget.value })}
        />
      </label>
      <label class="row">
        <input type="checkbox" checked={picture} onChange={() => setForm({ ...form, picture: !picture })} />
        Show the picture
      </label>
      <div role="status">
        {fault ?? (errors && <Errors errors={errors} />)}
        {value?.ok && !solution && "A sentence is only true or false. Use a formula with a free variable."}
        {solution && !wording && "Without the picture, students need a task to go on."}
      </div>
      <div class="row">
        <button type="button" class="primary" disabled={!exercise} onClick={share}>
          Copy exercise link
        </button>
        <button type="button" disabled={!exercise} onClick={attempt}>
          Try it
        </button>
      </div>
      <p class="muted">
        The link holds your formula, packed but not secret. Use it for practice, not for exams.
      </p>
      {solution && (
        <OnStage>
          <Plot key="maker" set={solution} start={solution.model} stale={stale} compact />
        </OnStage>
      )}
    </>
  );
}
