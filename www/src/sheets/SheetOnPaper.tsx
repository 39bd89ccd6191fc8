import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { useEngine } from "../engine/useEngine.ts";
import type { WorkerQueue } from "../engine/workerQueue.ts";
import { type Drawn, drawAll } from "../paper/drawings.ts";
import { Paper, Pictures } from "../paper/Paper.tsx";
import { paperKey } from "../state/tabKeys.ts";
import { alone, type Figures } from "../working/figures.ts";
import { AnswerLines } from "./AnswerLines.tsx";
import type { Exercise, Formula, Page, Sheet } from "./format.ts";
import { type Posed, pose } from "./marking.ts";
import { titleOf } from "./sharing.ts";
import { choicesOf } from "./spaceView.ts";
import { taskOf, termsOf } from "./task.ts";
import { Line, Wording } from "./Wording.tsx";
import { WorkingOnPaper } from "./WorkingOnPaper.tsx";
import { LIMITS, type Said, type Worked, workOut } from "./working.ts";

/** What the engine has to say of one page. */
interface Printed {
  figures?: Figures;
  worked?: Worked;
  said?: Said;
  posed?: Posed;
  problem?: string;
  drawn?: Drawn[];
  forms?: JSX.Element;
  values?: { table: JSX.Element; graph: Drawn };
}

async function print(queue: WorkerQueue, page: Page): Promise<Printed> {
  if (page.kind === "note") return {};
  if (page.kind === "formula" && page.show === "chart") {
    const chart = await (await import("../chart/paper.ts")).chartOnPaper(queue, page, page.chart ?? {});
    return chart ? { drawn: [chart] } : { problem: "This formula has no slider, so it has no chart." };
  }
  const result = page.kind === "formula" ? await workOut(queue, page) : await pose(queue, page);
  const said = "said" in result ? result.said : undefined;
  if (said?.lead.form === "value") return { said };
  if (!result.ok) {
    const what = said ? "The layers were not worked out" : "This formula was not solved";
    return { said, problem: `${what}: ${result.errors[0]?.message}.` };
  }
  if ("figures" in result && page.kind === "formula" && page.show === "forms") {
    const { main } = result.figures;
    const { formsOnPaper } = await import("../forms/paper.tsx");
    const options = { theory: page.theory, ...LIMITS };
    if (main.set.variables.length > 0) return { said, forms: await formsOnPaper(queue, main, page, options) };
  }
  if ("figures" in result && result.inSpace && page.kind === "formula") {
    const { set, start, marks } = result.figures.main;
    const { spaceOnPaper } = await import("../paper/space.ts");
    const drawn = await spaceOnPaper({ set, start, ...result.inSpace }, choicesOf(page.space ?? {}), marks);
    if (drawn) return { worked: result, said, drawn: [drawn] };
  }
  if ("figures" in result) return { figures: result.figures, worked: result, said };
  const { wanted } = result;
  const figures = alone({ title: "Solutions", set: wanted, start: wanted.model, solutionsOnly: true });
  return { figures, posed: result };
}

async function printAll(queue: WorkerQueue, pages: Page[]): Promise<Printed[]> {
  const printed: Printed[] = [];
  for (const page of pages) {
    const own = await print(queue, page);
    const tabulated = own.said?.tabulated;
    const values = tabulated
      ? await (await import("../parameters/paper.tsx")).valuesOnPaper(queue, tabulated)
      : undefined;
    printed.push({ ...own, values });
  }
  const windows = pages.map((page) => (page.kind === "note" ? "" : page.window));
  const drawn = await drawAll(printed.map(({ figures }, at) => ({ figures, window: windows[at] })));
  return printed.map((page, at) => ({ drawn: drawn[at], ...page }));
}

interface Props<Kind> {
  page: Kind;
  printed?: Printed;
  /** Among the exercises, from 1. */
  number: number;
  answers: boolean;
}

function FormulaOnPaper({
  page,
  printed: { worked, said, forms, values, drawn = [] } = {},
}: Props<Formula>): JSX.Element {
  return (
    <>
      <Wording text={page.text} plain />
      <pre>{page.source}</pre>
      {said && <AnswerLines {...said} />}
      {values?.table}
      {values && <Pictures drawn={[values.graph]} />}
      {worked && <WorkingOnPaper worked={worked} show={page.show} />}
      {forms}
      <Pictures drawn={drawn} />
      <Wording text={page.prompt ?? ""} plain />
    </>
  );
}

function ExerciseOnPaper({
  page,
  printed: { posed, drawn = [] } = {},
  number,
  answers,
}: Props<Exercise>): JSX.Element {
  return (
    <>
      <h2>
        Exercise {number}
        {page.heading && <Line text={`. ${page.heading}`} />}
      </h2>
      <Wording text={taskOf(page, posed?.wanted)} plain />
      <p>{termsOf(page, posed?.wanted)}</p>
      {(page.picture || answers) && <Pictures drawn={drawn} />}
      {!answers && <div class="room-to-write" />}
      {answers && posed && (
        <p class="answer">
          <strong>Answer:</strong>{" "}
          {posed.model === null ? (
            "none is known that has this form."
          ) : (
            <code class="source">{posed.model}</code>
          )}
        </p>
      )}
    </>
  );
}

function Passage({ page, ...rest }: Props<Page>): JSX.Element {
  return useMemo(
    () => (
      <div class="passage">
        {page.kind !== "exercise" && page.heading && (
          <h2>
            <Line text={page.heading} />
          </h2>
        )}
        {page.kind === "note" && <Wording text={page.text} plain />}
        {page.kind === "formula" && <FormulaOnPaper page={page} {...rest} />}
        {page.kind === "exercise" && <ExerciseOnPaper page={page} {...rest} />}
        {rest.printed?.problem && <p>{rest.printed.problem}</p>}
      </div>
    ),
    [page, ...Object.values(rest)],
  );
}

/** Counts up to `most`, and lets the page have its turn between one number and the next. */
function useCountUp(most: number): number {
  const [reached, setReached] = useState(1);
  useEffect(() => {
    const timer = reached < most ? setTimeout(() => setReached(reached + 1)) : undefined;
    return () => clearTimeout(timer);
  }, [reached, most]);
  return reached;
}

/** The whole sheet with its pictures, to print. */
export function SheetOnPaper({ sheet }: { sheet: Sheet }): JSX.Element {
  const { pages } = sheet;
  const { value, stale, fault, retry } = useEngine(printAll, pages);
  // All the text that a sheet may hold would freeze the page if it were set at once.
  const set = useCountUp(pages.length);
  const answers = paperKey.value === "answers";
  const exercises: Page[] = pages.filter(({ kind }) => kind === "exercise");
  const toggle = () => {
    paperKey.value = answers ? "1" : "answers";
  };
  const choice = exercises.length > 0 && (
    <label class="row">
      <input type="checkbox" checked={answers} onChange={toggle} /> With answers
    </label>
  );
  const busy = stale || set < pages.length;
  return (
    <Paper title={<Line text={titleOf(sheet)} />} busy={busy} fault={fault} retry={retry} controls={choice}>
      {pages.slice(0, set).map((page, at) => (
        <Passage
          key={at}
          page={page}
          printed={value?.[at]}
          number={exercises.indexOf(page) + 1}
          answers={answers && page.kind === "exercise"}
        />
      ))}
    </Paper>
  );
}
