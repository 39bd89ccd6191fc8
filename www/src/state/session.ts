// Answers as the user types. Every result is kept with the question that it answers, so an old one
// can stay on show, dimmed, and is never taken for the current one.
import { batch, computed, effect, signal } from "@preact/signals";
import type {
  Body,
  Diagnostic,
  Failure,
  Lead,
  Options,
  Parsed,
  PlotSet,
  Solution,
  TypedAtom,
  Why,
} from "../engine/types.ts";
import { Cancelled, WorkerQueue } from "../engine/workerQueue.ts";
import { cellLink } from "../layers/cellLink.ts";
import { cancelLead, lead, leadStatus, ledBy, seekLead, seekLeadIfAsked, stopLead } from "./lead.ts";
import { keepNumbers } from "./numbers.ts";
import { options, refitAfterTyping, source } from "./workspace.ts";

export interface Question {
  source: string;
  options: Options;
}

export interface Answer {
  question: Question;
  solution: Solution;
  /** The atoms that the plot can draw, over the variables of what it depicts. */
  atoms: TypedAtom[];
  /** Why there is no solution, once that is known. */
  why: Why | null;
  /** The variables that the source keeps off the plot's axes. */
  parameters: string[];
  map: PlotSet["map"];
  /** Whether it asks for more than the solutions. */
  asksMore: boolean;
  /** Whether the text is only a term to work out. Its formula is then of no interest. */
  isValue: boolean;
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
/** The layers wait this long for a body or an optimum, so that usually all arrive together. */
const PATIENCE_MS = 150;

const queue = new WorkerQueue({ ownWorker: true });
const question = computed<Question>(() => ({ source: source.value, options: options.value }));

/** How the layers are coming on. */
export const status = signal<Status>({ kind: "empty" });
export const reading = signal<{ question: Question; parsed: Parsed } | null>(null);
/** The last answer that there was. */
export const answer = signal<Answer | null>(null);
export const answerIsStale = computed(() => answer.value?.question !== question.value);
export const readingIsStale = computed(() => reading.value?.question !== question.value);
export const isStale = (about: Question): boolean => about !== question.value;
export const isBusy = computed(() => [status.value, leadStatus.value].some((now) => now?.kind === "running"));
/** The lead of the same text as `answer`. It outlasts the next text's lead, as the layers do. */
export const leadOfAnswer = signal<Lead | null>(null);
/** Those about the current text. An answer may come without its layers, and must not come without these. */
export const warnings = computed<Diagnostic[]>(() => {
  if (!answerIsStale.value) return answer.value?.solution.warnings ?? [];
  const last = lead.value;
  return last && !isStale(last.question) ? last.warnings : [];
});
export const mainCellLink = cellLink();

/** The layers that the cards and the plot show: a sentence's own are only true or false, so its body's. */
export const depicted = computed<Solution | null>(() => {
  const { solution = null, body, isValue } = answer.value ?? {};
  if (body === "pending" || isValue) return null;
  return body && "solution" in body ? body.solution : solution;
});

function withConflict(atoms: TypedAtom[], why: Why | null): Pick<Answer, "atoms" | "why"> {
  const nodes = new Set(why?.nodes);
  return {
    why,
    atoms: atoms.map((atom) => ({ ...atom, conflicts: atom.nodes.some((node) => nodes.has(node)) })),
  };
}

/** For a conflict that was too slow to come with its answer. */
export function addConflict(about: Question, why: Why): void {
  const last = answer.peek();
  if (last?.question === about) answer.value = { ...last, ...withConflict(last.atoms, why) };
}

function joinLead(): void {
  const last = lead.value;
  if (last && last.question === answer.peek()?.question) leadOfAnswer.value = last.lead;
}

function publish(next: Answer | null, led: Lead | null = null): void {
  const space = () => depicted.peek()?.variables.join();
  const before = space();
  batch(() => {
    answer.value = next;
    leadOfAnswer.value = null;
    if (!next) lead.value = null;
    else if (led) lead.value = ledBy(next.question, led, next.solution);
    joinLead();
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
  const seeking = parsed?.ok === false ? null : seekLeadIfAsked(asked, parsed);
  // Even if it did not parse: a script has replies all the same.
  const led = await queue.call("solveWithLead", asked.source, asked.options);
  if (!led.ok) {
    status.value = { kind: "refused", failure: led };
    return;
  }
  const { solution } = led;
  const solved = {
    question: asked,
    solution,
    ...withConflict(led.atoms, led.why),
    parameters: led.parameters,
    map: led.map,
    asksMore: led.asked !== "solutions",
    isValue: led.asked === "value",
  };
  if (!led.lead) {
    const running = status.peek();
    const found = leadStatus.peek() ? seeking : seekLead(asked, solution);
    await Promise.race([found, new Promise((done) => setTimeout(done, PATIENCE_MS))]);
    if (status.peek() !== running) return;
  }
  if (solution.variables.length > 0) return publish({ ...solved, body: null }, led.lead);
  const timer = setTimeout(() => publish({ ...solved, body: "pending" }, led.lead), PATIENCE_MS);
  try {
    const body = await queue.call("body", asked.source, { ...asked.options, timeout: BODY_SECONDS });
    publish({ ...solved, body }, led.lead);
  } finally {
    clearTimeout(timer);
  }
}

/** Ends the run in progress and starts on the current text. */
export function solveAgain(): void {
  const asked = question.peek();
  queue.cancel();
  cancelLead();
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
  stopLead();
  if (status.peek().kind !== "running") return;
  queue.cancel();
  status.value = { kind: "stopped" };
}

export function startSolving(): void {
  queue.warmUp();
  effect(joinLead);
  effect(() => {
    question.value;
    solveAgain();
  });
}
