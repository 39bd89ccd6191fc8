import { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { FormulaEditor } from "../editor/FormulaEditor.tsx";
import type { Theory } from "../engine/types.ts";
import { Sliders } from "../sliders/Sliders.tsx";
import { leadStatus } from "../state/lead.ts";
import { conflictingSpans, markedSpans, pointAt } from "../state/marks.ts";
import { noteSlide } from "../state/numbers.ts";
import {
  answer,
  answerIsStale,
  isBusy,
  reading,
  readingIsStale,
  status,
  warnings,
} from "../state/session.ts";
import { edit, embedded, options, source, theoryKey } from "../state/workspace.ts";
import { numbersOf } from "../ui/domains.ts";
import { Segmented } from "../ui/Segmented.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { Tex } from "../ui/Tex.tsx";
import { withQuestion } from "./asked.ts";
import { holdPlotStill } from "./MainPlot.tsx";
import { Unknowns } from "./Unknowns.tsx";

interface Choice {
  value: Theory;
  symbol?: string;
  name: string;
  title: string;
}

const NUMBERS: Choice[] = [
  { value: "int", symbol: "ℤ", name: "Integers", title: "The variables are whole numbers" },
  { value: "nat", symbol: "ℕ", name: "Naturals", title: "The variables are whole numbers from 0 up" },
  { value: "real", symbol: "ℝ", name: "Reals", title: "The variables are any numbers on the line" },
];
/** Offered only while a link or a draft has chosen them. */
const OTHERS: Choice[] = [
  { value: "mixed", name: "Mixed", title: "The variables are reals, unless they are said to be integers" },
  { value: "bounds", name: "Bounds", title: "Inequalities in one variable each, over ℤ" },
  { value: "bool", name: "Boolean", title: "Propositions, with quantifiers" },
];

function TheoryChoice(): JSX.Element {
  const chosen = options.value.theory ?? "";
  const inUse = reading.value?.parsed.theory;
  const differs = inUse && (!chosen || numbersOf(inUse) !== numbersOf(chosen));
  const offered = [...NUMBERS, ...OTHERS.filter(({ value }) => value === chosen)];
  return (
    <div class="row theories">
      <Segmented
        label="Theory"
        value={chosen}
        options={[
          { value: "", label: "Auto", title: "Choose the numbers from the formula" },
          ...offered.map(({ value, symbol, name, title }) => ({
            value,
            title,
            hinted: differs && (value === numbersOf(inUse) || (value === "int" && inUse === "mixed")),
            label: (
              <>
                {symbol && (
                  <span class="number-set" aria-hidden="true">
                    {symbol}
                  </span>
                )}
                {name}
              </>
            ),
          })),
        ]}
        onChange={(theory) => {
          theoryKey.value = theory;
          edit(source.value);
        }}
      />
      {chosen && differs && !readingIsStale.value && <span class="muted">The text sets its own theory.</span>}
    </div>
  );
}

/** The theory in which this text was last read or solved, if it was. */
function theoryOf(text: string): Theory | undefined {
  const [read, solved] = [reading.peek(), answer.peek()];
  if (read?.question.source === text) return read.parsed.theory;
  return solved?.question.source === text ? solved.solution.theory : undefined;
}

function Understood(): JSX.Element | null {
  const parsed = reading.value?.parsed;
  // A very long text is only solved, and not read for show.
  const declared = parsed ?? answer.value?.solution;
  if (!declared) return null;
  return (
    <div class="understood">
      {parsed && !embedded.value && (
        <section {...dimmedIf(readingIsStale.value, "reading")} aria-label="As understood" tabIndex={0}>
          <Tex {...withQuestion(parsed)} />
        </section>
      )}
      {parsed?.question?.asked !== "value" && (
        <Unknowns of={declared} stale={(parsed ? readingIsStale : answerIsStale).value} />
      )}
    </div>
  );
}

/** The editor, and under it the formula as it was understood. */
export function InputCard(): JSX.Element {
  const now = leadStatus.value ?? status.value;
  const card = useRef<HTMLElement>(null);
  return (
    <section class="card input-card" aria-label="Input" ref={card}>
      {!embedded.value && <TheoryChoice />}
      <FormulaEditor
        label="Formula"
        value={source.value}
        onChange={edit}
        errors={now.kind === "refused" ? now.failure.errors : warnings.value}
        marked={markedSpans.value}
        conflicting={conflictingSpans.value}
        onPoint={pointAt}
        placeholder="exists k. x + y = 3k"
        symbols={!embedded.value}
      />
      <Sliders
        source={source.value}
        editor={() => card.current && EditorView.findFromDOM(card.current)}
        reading={reading.value && { source: reading.value.question.source, parsed: reading.value.parsed }}
        busy={isBusy.value}
        onStart={holdPlotStill}
        onSlide={(before, after) => noteSlide(before, after, theoryOf(before))}
      />
      <Understood />
    </section>
  );
}
