import "./contents.css";
import type { JSX } from "preact";
import { useEngine } from "../engine/useEngine.ts";
import { ENTRIES, type Word } from "../glossary/entries.ts";
import { Term } from "../glossary/Term.tsx";
import { Plot } from "../plot/Plot.tsx";
import { goTo, Screen } from "../sheets/places.tsx";
import { solved } from "../sheets/progress.ts";
import { OnStage } from "../state/stage.tsx";
import { narrow } from "../ui/narrow.ts";
import { LESSONS } from "./course.ts";
import { Shelf } from "./Shelf.tsx";
import { SEMINAR } from "./seminar.ts";

const COVER = "x + y ≡ 0 (mod 2) except (x ≡ 0 (mod 3) except x = y)";
const sortedWords = () =>
  Object.entries(ENTRIES).sort(([, left], [, right]) => left.title.localeCompare(right.title));

function Cover(): JSX.Element {
  const { value: cover } = useEngine("solve", [COVER]);
  const caption = "By the third lesson you will be able to read this picture.";
  return (
    <OnStage>{cover?.ok ? <Plot key="cover" set={cover} caption={caption} compact /> : <div />}</OnStage>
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
      <h3>A seminar on the paper, if you know some logic</h3>
      <ul class="contents">
        <li>
          <button type="button" onClick={() => goTo({ lesson: SEMINAR.id })}>
            {SEMINAR.title} <span class="aside muted">{SEMINAR.pages.length} pages</span>
          </button>
        </li>
      </ul>
      <Shelf />
      <details>
        <summary>All the words and signs</summary>
        <p class="words">
          {sortedWords().map(([word, { title }]) => (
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
