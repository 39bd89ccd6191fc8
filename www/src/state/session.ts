// Answers as the user types. Every result is kept with the question that it answers, so an old one
// can stay on show, dimmed, and is never taken for the current one.
import { batch, computed, effect, signal } from "@preact/signals";
import type { Body, Failure, Options, Parsed, Solution } from "../engine/types.ts";
import { Cancelled, WorkerQueue } from "../engine/workerQueue.ts";
import { cellLink } from "../layers/cellLink.ts";
import { keepNumbers } from "./numbers.ts";
import { options, refitAfterTyping, source } from "./workspace.ts";

interface Question {
  source: string;
  options: Options;
}

export interface Answer {
  question: Question;
  solution: Solution;
  /** For a sentence, the body of its outer quantifiers: null if it has none, or if that was too hard. */
  body: Body | Failure | "pending" | null;
}

export type Status =
  | { kind: "empty" | "answered" | "stopped" }
  | { kind: "running"; since: number }
  | { kind: "refused"; failure: Failure }
  | { kind: "fault"; message: string };

/** Longer sources are not typeset, so there is no need to read them twice. */
const LONGEST_TYPESET_SOURCE = 20_000;
const BODY_SECONDS = 10;

const queue = new WorkerQueue({ ownWorker: true });
const question = computed<Question>(() => ({ source: source.value, options: options.value }));

export const status = signal<Status>({ kind: "empty" });
export const reading = signal<{ question: Question; parsed: Parsed } | null>(null);
/** The last answer that there was. */
export const answer = signal<Answer | null>(null);
export const answerIsStale = computed(() => answer.value?.question !== question.value);
export const readingIsStale = computed(() => reading.value?.question !== question.value);
export const mainCellLink = cellLink();

/** The layers that the cards and the plot show: a sentence's own are only true or false, so its body's. */
export const depicted = computed<Solution | null>(() => {
  const { solution = null, body } = answer.value ?? {};
  if (body === "pending") return null;
  return body && "solution" in body ? body.solution : solution;
});

function publish(next: Answer | null): void {
  const space = () => depicted.peek()?.variables.join();
  const before = space();
  batch(() => {
    answer.value = next;
    if (space() !== before) refitAfterTyping();
    status.value = { kind: next ? "answered" : "empty" };
    mainCellLink.pointed.value = null;
    mainCellLink.chosen.value = null;
  });
}

async function run(asked: Question): Promise<void> {
  const parsed =
    asked.source.length > LONGEST_TYPESET_SOURCE
      ? null
      : await queue.call("parse", asked.source, asked.options);
  // Choosing the numbers starts another run.
  if (parsed?.ok !== false && keepNumbers(parsed?.theory)) return;
  if (parsed?.ok !== false) reading.value = parsed && { question: asked, parsed };
  // Even if it did not parse: a script has replies all the same.
  const solution = await queue.call("solve", asked.source, asked.options);
  if (!solution.ok) {
    status.value = { kind: "refused", failure: solution };
    return;
  }
  if (solution.variables.length > 0) return publish({ question: asked, solution, body: null });
  // The verdict waits a moment for the body, so that usually the two arrive together.
  const timer = setTimeout(() => publish({ question: asked, solution, body: "pending" }), 150);
  try {
    const body = await queue.call("body", asked.source, { ...asked.options, timeout: BODY_SECONDS });
    publish({ question: asked, solution, body });
  } finally {
    clearTimeout(timer);
  }
}

/** Ends the run in progress and starts on the current text. */
export function solveAgain(): void {
  const asked = question.peek();
  queue.cancel();
  if (asked.source.replace(/^\s*(#|\/\/).*/gm, "").trim() === "") {
    reading.value = null;
    publish(null);
    return;
  }
  status.value = { kind: "running", since: performance.now() };
  run(asked).catch((error: Error) => {
    if (!(error instanceof Cancelled)) status.value = { kind: "fault", message: error.message };
  });
}

export function stop(): void {
  queue.cancel();
  status.value = { kind: "stopped" };
}

export function startSolving(): void {
  queue.warmUp();
  effect(() => {
    question.value;
    solveAgain();
  });
}
