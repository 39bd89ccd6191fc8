import "./contents.css";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { useEngine } from "../engine/useEngine.ts";
import { ENTRIES, type Word } from "../glossary/entries.ts";
import { Term } from "../glossary/Term.tsx";
import { Plot } from "../plot/Plot.tsx";
import { goTo, Screen } from "../sheets/places.tsx";
import { solved } from "../sheets/progress.ts";
import { ownSheets, replaceOwnSheet, titleOf, unpackSheet } from "../sheets/sharing.ts";
import { OnStage } from "../sheets/stage.tsx";
import { openFile } from "../state/workspace.ts";
import { narrow } from "../ui/narrow.ts";
import { dismiss, notify } from "../ui/notices.tsx";
import { clip, count } from "../ui/text.ts";
import { LESSONS } from "./course.ts";

const COVER = "x + y ≡ 0 (mod 2) except (x ≡ 0 (mod 3) except x = y)";
const WORDS = Object.entries(ENTRIES).sort(([, left], [, right]) => left.title.localeCompare(right.title));

function Cover(): JSX.Element {
  const { value: cover } = useEngine("solve", [COVER]);
  const caption = "By the third lesson you will be able to read this picture.";
  return (
    <OnStage>{cover?.ok ? <Plot key="cover" set={cover} caption={caption} compact /> : <div />}</OnStage>
  );
}

function OwnSheet({ packed }: { packed: string }): JSX.Element | null {
  const sheet = unpackSheet(packed);
  if (typeof sheet === "string") return null;
  const title = clip(titleOf(sheet), 80);
  const remove = () => {
    const message = `“${title}” was deleted.`;
    const undo = () => {
      replaceOwnSheet(null, packed);
      dismiss(message);
    };
    replaceOwnSheet(packed, null);
    notify(message, { label: "Undo", run: undo });
  };
  return (
    <li>
      <button type="button" onClick={() => goTo({ lesson: "make", sheet: packed })}>
        {title} <span class="aside muted">{count(sheet.pages.length, "page")}</span>
      </button>
      <button type="button" class="quiet" aria-label={`Delete ${title}`} onClick={remove}>
        ×
      </button>
    </li>
  );
}

function ForTeachers(): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const pick = (input: HTMLInputElement) => {
    if (input.files?.[0]) openFile(input.files[0]);
    input.value = "";
  };
  return (
    <>
      <h3>Your own sheets</h3>
      <p class="muted">
        Teaching? Put notes, formulas and exercises in one link, or edit a copy of any lesson.
      </p>
      {ownSheets.value.length > 0 && (
        <ul class="contents">
          {ownSheets.value.map((packed) => (
            <OwnSheet key={packed} packed={packed} />
          ))}
        </ul>
      )}
      <div class="row">
        <button type="button" onClick={() => goTo({ lesson: "new" })}>
          Make a sheet
        </button>
        <button type="button" onClick={() => picker.current?.click()}>
          Open a sheet's file
        </button>
        <input ref={picker} type="file" hidden onChange={(event) => pick(event.currentTarget)} />
      </div>
    </>
  );
}

/** The list of lessons, the teacher's own sheets, and the glossary. */
export function Contents(): JSX.Element {
  const done = LESSONS.filter(({ id }) => solved.value.has(id)).length;
  return (
    <Screen title="Start with, except, but keep">
      <p>
        {LESSONS.length} short lessons on how a computer finds every solution of a formula. You need only
        school algebra, and a word with a dotted line under it explains itself.{" "}
        {done > 0 && (
          <strong>You have finished {done === LESSONS.length ? "them all" : `${done} of them`}.</strong>
        )}
      </p>
      <ol class="contents">
        {LESSONS.map(({ id, title }, at) => (
          <li key={id}>
            <button type="button" onClick={() => goTo({ lesson: id })}>
              <span class="number">{at + 1}</span> {title}{" "}
              {solved.value.has(id) && <span class="aside done">✓ done</span>}
            </button>
          </li>
        ))}
      </ol>
      <ForTeachers />
      <details>
        <summary>All the words and signs</summary>
        <p class="words">
          {WORDS.map(([word, { title }]) => (
            <Term key={word} word={word as Word}>
              {title}
            </Term>
          ))}
        </p>
      </details>
      {!narrow.value && <Cover />}
    </Screen>
  );
}
