// The Lessons tab: the list, a sheet to work through, or a sheet to edit, as the address says.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Editor } from "../sheets/Editor.tsx";
import { readLoneExercise, type Sheet } from "../sheets/format.ts";
import { Player } from "../sheets/Player.tsx";
import { Screen } from "../sheets/places.tsx";
import { unpackSheet } from "../sheets/sharing.ts";
import { picture } from "../sheets/stage.tsx";
import { exerciseKey, lessonKey, sheetKey } from "../state/tabKeys.ts";
import { options, source } from "../state/workspace.ts";
import { Contents } from "./Contents.tsx";
import { LESSONS } from "./course.ts";

/** What the editor starts on, for the two values of `lesson` that are no lesson's id. */
function newSheet(lesson: string): Sheet | null {
  if (lesson === "new") return { title: "", pages: [] };
  if (lesson !== "make") return null;
  const { theory } = options.value;
  return {
    title: "Exercise",
    pages: [{ kind: "exercise", text: "", source: source.value, theory, picture: true }],
  };
}

export function LessonsPanel(): JSX.Element {
  const [packed, exercise, id] = [sheetKey.value, exerciseKey.value, lessonKey.value];
  const linked = useMemo(
    () => (packed ? unpackSheet(packed) : exercise ? unpackSheet(exercise, readLoneExercise) : null),
    [packed, exercise],
  );
  if (typeof linked === "string") {
    return (
      <Screen title="This cannot be opened" bar={<span />}>
        <p role="alert">{linked}</p>
      </Screen>
    );
  }
  const blank = newSheet(id);
  if (blank) return <Editor sheet={linked ?? blank} />;
  if (linked) return <Player key={packed || exercise} sheet={linked} />;
  const at = LESSONS.findIndex((lesson) => lesson.id === id);
  const lesson = LESSONS[at];
  if (!lesson) return <Contents />;
  return <Player sheet={lesson} lesson={{ number: at + 1, id, next: LESSONS[at + 1]?.id }} />;
}

export function LessonsStage(): JSX.Element {
  return picture.value ?? <p class="no-plot muted">This page has no picture.</p>;
}
