import type { JSX } from "preact";
import type { Lane } from "../engine/lane.ts";
import { type Drawn, drawAll } from "../paper/drawings.ts";
import { Paper, Pictures } from "../paper/Paper.tsx";
import { paperKey } from "../state/tabKeys.ts";
import { alone, type Figures } from "../steps/figures.ts";
import { Tex } from "../ui/Tex.tsx";
import { formSentence } from "./ExercisePage.tsx";
import type { Exercise, Formula, Page, Sheet } from "./format.ts";
import { pose, usualTask } from "./marking.ts";
import { titleOf } from "./sharing.ts";
import { useWork } from "./useWork.ts";
import { Line, Wording } from "./Wording.tsx";
import { workOut } from "./working.ts";

/** What the engine has to say of one page. */
interface Printed {
  figures?: Figures;
  task?: string;
  answer?: { text: string; latex?: string };
  problem?: string;
}

async function print(lane: Lane, page: Page): Promise<Printed> {
  if (page.kind === "note") return {};
  const result = page.kind === "formula" ? await workOut(lane, page) : await pose(lane, page);
  if (!result.ok) return { problem: `This formula was not solved: ${result.errors[0]?.message}.` };
  if ("figures" in result) return { figures: result.figures, answer: result.solution };
  const { wanted, model } = result;
  const figures = alone({ title: "Solutions", set: wanted, start: wanted.model, solutionsOnly: true });
  return { figures, task: usualTask(wanted), answer: { text: model ?? page.source } };
}

async function printAll(lane: Lane, pages: Page[]): Promise<(Printed & { drawn: Drawn[] })[]> {
  const printed: Printed[] = [];
  for (const page of pages) printed.push(await print(lane, page));
  const windows = pages.map((page) => (page.kind === "note" ? "" : page.window));
  const drawn = await drawAll(printed.map(({ figures }, at) => ({ figures, window: windows[at] })));
  return printed.map((page, at) => ({ ...page, drawn: drawn[at] ?? [] }));
}

interface PageProps<Kind> {
  page: Kind;
  printed?: Printed & { drawn: Drawn[] };
}

function FormulaOnPaper({ page, printed }: PageProps<Formula>): JSX.Element {
  return (
    <>
      <Wording text={page.text} plain />
      <pre>{page.source}</pre>
      {printed?.answer?.latex && (
        <p>
          In short: <Tex latex={printed.answer.latex} text={printed.answer.text} />
        </p>
      )}
      <Pictures drawn={printed?.drawn ?? []} />
      <Wording text={page.prompt ?? ""} plain />
    </>
  );
}

function ExerciseOnPaper(props: PageProps<Exercise> & { number: number; answers: boolean }): JSX.Element {
  const { page, printed, number, answers } = props;
  return (
    <>
      <h2>Exercise {number}</h2>
      <Wording text={page.text.trim() || (printed?.task ?? "")} plain />
      <p>{formSentence(page)}</p>
      {(page.picture || answers) && <Pictures drawn={printed?.drawn ?? []} />}
      {answers ? (
        <p class="answer">
          <strong>Answer:</strong> <code class="source">{printed?.answer?.text}</code>
        </p>
      ) : (
        <div class="room-to-write" />
      )}
    </>
  );
}

/** The whole sheet with its pictures, to print. */
export function SheetOnPaper({ sheet }: { sheet: Sheet }): JSX.Element {
  const { value, stale, fault } = useWork(printAll, sheet.pages);
  const answers = paperKey.value === "answers";
  const exercises = sheet.pages.filter(({ kind }) => kind === "exercise");
  const toggle = () => {
    paperKey.value = answers ? "1" : "answers";
  };
  const choice = exercises.length > 0 && (
    <label class="row">
      <input type="checkbox" checked={answers} onChange={toggle} /> With answers
    </label>
  );
  return (
    <Paper title={<Line text={titleOf(sheet)} />} busy={stale} fault={fault} controls={choice}>
      {sheet.pages.map((page, at) => (
        <div class="passage" key={at}>
          {page.kind === "note" && <Wording text={page.text} plain />}
          {page.kind === "formula" && <FormulaOnPaper page={page} printed={value?.[at]} />}
          {page.kind === "exercise" && (
            <ExerciseOnPaper
              page={page}
              printed={value?.[at]}
              number={exercises.indexOf(page) + 1}
              answers={answers}
            />
          )}
          {value?.[at]?.problem && <p>{value[at].problem}</p>}
        </div>
      ))}
    </Paper>
  );
}
