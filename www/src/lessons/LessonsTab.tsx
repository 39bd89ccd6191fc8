import "../steps/steps.css";
import "./lessons.css";
import { batch } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { useEngine } from "../engine/useEngine.ts";
import { Plot } from "../plot/Plot.tsx";
import { exerciseKey, lessonKey, pageKey } from "../state/tabKeys.ts";
import { LESSONS, type Lesson } from "./course.ts";
import { ExerciseMaker } from "./ExerciseMaker.tsx";
import { ExercisePage } from "./ExercisePage.tsx";
import { unpackExercise } from "./exerciseLink.ts";
import { LivePage } from "./LivePage.tsx";
import { recordSolved, solved } from "./progress.ts";
import { OnStage, picture } from "./stage.tsx";

const COVER = "x + y ≡ 0 (mod 2) except (x ≡ 0 (mod 3) except x = y)";

/** Set by the reader's own turning of a page, which takes the focus along. */
let turned = false;

function turnTo(lesson: string, page = 0): void {
  turned = true;
  batch(() => {
    lessonKey.value = lesson;
    pageKey.value = page > 0 ? `${page + 1}` : "";
    exerciseKey.value = "";
  });
}

function Sheet({
  title,
  note,
  children,
}: {
  title: string;
  note?: string;
  children: ComponentChildren;
}): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    if (turned) {
      heading.current?.focus({ preventScroll: true });
      for (const scroller of [heading.current?.closest("[role=tabpanel]"), window]) scroller?.scrollTo(0, 0);
    }
    turned = false;
  }, [title, note]);
  return (
    <div class="lesson">
      {note !== undefined && (
        <div class="row">
          <button type="button" class="quiet back" onClick={() => turnTo("")}>
            ← All lessons
          </button>
          <span class="spacer" />
          <span class="muted">{note}</span>
        </div>
      )}
      <h2 ref={heading} tabIndex={-1}>
        {title}
      </h2>
      {children}
    </div>
  );
}

function Contents(): JSX.Element {
  const { value: cover } = useEngine("solve", [COVER]);
  const done = LESSONS.filter(({ id }) => solved.value.has(id)).length;
  return (
    <Sheet title="Start with, except, but keep">
      <p>
        Eight short lessons on how a computer finds every solution of a formula. You need only school algebra.{" "}
        {done > 0 && (
          <strong>You have finished {done === LESSONS.length ? "them all" : `${done} of them`}.</strong>
        )}
      </p>
      <ol class="contents">
        {LESSONS.map(({ id, title }, at) => (
          <li key={id}>
            <button type="button" onClick={() => turnTo(id)}>
              <span class="number">{at + 1}</span> {title}{" "}
              {solved.value.has(id) && <span class="done">✓ done</span>}
            </button>
          </li>
        ))}
      </ol>
      <p class="row muted">
        Teaching?
        <button type="button" onClick={() => turnTo("make")}>
          Make an exercise
        </button>
      </p>
      {cover?.ok && (
        <OnStage>
          <Plot
            key="cover"
            set={cover}
            caption="By the third lesson you will be able to read this picture."
            compact
          />
        </OnStage>
      )}
    </Sheet>
  );
}

function OpenLesson({ lesson }: { lesson: Lesson }): JSX.Element {
  const { id, title, pages, exercise } = lesson;
  const number = LESSONS.indexOf(lesson) + 1;
  const at = Math.max(1, Math.min(pages.length + 1, Math.trunc(Number(pageKey.value)) || 1)) - 1;
  const [page, next] = [pages[at], LESSONS[number]];
  const onwards = page
    ? at + 1 < pages.length
      ? "Continue"
      : "To the exercise"
    : next
      ? "Next lesson"
      : "Finish";
  return (
    <Sheet title={`${number}. ${title}`} note={page ? `Page ${at + 1} of ${pages.length}` : "Exercise"}>
      {page ? (
        <LivePage key={`${id} ${at}`} page={page} />
      ) : (
        <ExercisePage
          key={id}
          exercise={exercise}
          earlier={solved.value.get(id)}
          onSolved={(answer) => recordSolved(id, answer)}
        />
      )}
      <div class="row turning">
        {at > 0 && (
          <button type="button" onClick={() => turnTo(id, at - 1)}>
            Back
          </button>
        )}
        <span class="spacer" />
        <button
          type="button"
          class={page || solved.value.has(id) ? "primary" : undefined}
          onClick={() => (page ? turnTo(id, at + 1) : turnTo(next?.id ?? ""))}
        >
          {onwards}
        </button>
      </div>
    </Sheet>
  );
}

export function LessonsPanel(): JSX.Element {
  const packed = exerciseKey.value;
  const exercise = useMemo(() => unpackExercise(packed), [packed]);
  if (packed) {
    return (
      <Sheet title="Exercise" note="">
        {exercise ? (
          <ExercisePage key={packed} exercise={exercise} />
        ) : (
          <p role="alert">
            This exercise's link is damaged, was cut off, or was made by a later version of diffnf.
          </p>
        )}
      </Sheet>
    );
  }
  if (lessonKey.value === "make") {
    return (
      <Sheet title="Make an exercise" note="">
        <ExerciseMaker />
      </Sheet>
    );
  }
  const lesson = LESSONS.find(({ id }) => id === lessonKey.value);
  return lesson ? <OpenLesson lesson={lesson} /> : <Contents />;
}

export function LessonsStage(): JSX.Element | null {
  return picture.value ?? <p class="no-plot muted">The picture will be drawn here.</p>;
}
