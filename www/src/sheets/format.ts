// A sheet, and its stored form: the JSON that a file holds and that a link holds packed.
// docs/sheets.md specifies it. Every sheet of version 1 must open for ever.
import type { Theory } from "diffnf";
import { type ChartSettings, SERIES } from "../chart/settings.ts";
import { SETTING_OF, type SpaceView } from "./spaceView.ts";

const VERSION = 1;
export const MOST_PAGES = 200;
/** Of any one piece of prose, in UTF-16 units. Typesetting more would freeze the page. */
export const LONGEST_TEXT = 20_000;

const THEORIES = ["int", "nat", "real", "mixed", "bounds", "bool"] satisfies Theory[];
const SHOWS = [
  "table",
  "shadow",
  "covering",
  "fibres",
  "projections",
  "cost",
  "cells",
  "forms",
  "chart",
] as const;

interface WithText {
  /** Stands in place of the sheet's title while the page is open. */
  heading?: string;
  text: string;
}

export interface Note extends WithText {
  kind: "note";
}

interface WithFormula extends WithText {
  source: string;
  /** Without one, the formula decides. */
  theory?: Theory;
  /** The plot's first window, as the link key `w`. */
  window?: string;
}

/** A formula for the reader to change, with its picture. */
export interface Formula extends WithFormula {
  kind: "formula";
  /** What to try with it. */
  prompt?: string;
  /** What of the computation is shown beside the layers. */
  show?: (typeof SHOWS)[number];
  /** The settings of its chart, if it shows one. */
  chart?: ChartSettings;
  /** If it is there, and `show` is not, the picture is in space. */
  space?: SpaceView;
  /** Whether the reader may switch between the integers and the reals. */
  switchable?: boolean;
}

/** What an answer must be like, besides having the right solutions. Each number is a most. */
export interface Form {
  quantifierFree?: boolean;
  normal?: boolean;
  layers?: number;
  atoms?: number;
  negations?: number;
}

/** Asks for a formula with the same solutions as `source`. */
export interface Exercise extends WithFormula {
  kind: "exercise";
  picture?: boolean;
  hints?: string[];
  form?: Form;
  hideSolution?: boolean;
}

export type Page = Note | Formula | Exercise;

export interface Sheet {
  title: string;
  pages: Page[];
}

/** Says what is wrong with a stored sheet, as a sentence for the user. */
export class BadSheet extends Error {}

/** The test of a field's value, and how to say what it must be. */
interface Field {
  accepts(value: unknown): boolean;
  wanted: string;
}

type Stored = Record<string, unknown>;

const isObject = (value: unknown): value is Stored =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const oneOf = (choices: readonly unknown[]): Field => ({
  accepts: (value) => choices.includes(value),
  wanted: `one of ${choices.join(", ")}`,
});
const FLAG = oneOf([true, false]);
const SOURCE: Field = { accepts: (value) => typeof value === "string", wanted: "a text" };
const TEXT: Field = {
  accepts: (value) => typeof value === "string" && value.length <= LONGEST_TEXT,
  wanted: `a text of at most ${LONGEST_TEXT} characters`,
};
const TEXTS: Field = {
  accepts: (value) => Array.isArray(value) && value.every(TEXT.accepts) && TEXT.accepts(value.join("\n")),
  wanted: `a list of texts, with at most ${LONGEST_TEXT} characters in all`,
};
const COUNT: Field = {
  accepts: (value) => Number.isSafeInteger(value) && (value as number) >= 0,
  wanted: "a whole number from 0",
};
const OBJECT: Field = { accepts: isObject, wanted: "an object" };

const WITH_TEXT = { heading: TEXT, text: TEXT };
const WITH_FORMULA = { ...WITH_TEXT, source: SOURCE, theory: oneOf(THEORIES), window: TEXT };
const FIELDS: Record<Page["kind"], Record<string, Field>> = {
  note: WITH_TEXT,
  formula: {
    ...WITH_FORMULA,
    prompt: TEXT,
    show: oneOf(SHOWS),
    chart: OBJECT,
    space: OBJECT,
    switchable: FLAG,
  },
  exercise: {
    ...WITH_FORMULA,
    picture: FLAG,
    hints: TEXTS,
    form: OBJECT,
    hideSolution: FLAG,
  },
};
const FORM_FIELDS = { quantifierFree: FLAG, normal: FLAG, layers: COUNT, atoms: COUNT, negations: COUNT };
const SOME_SERIES: Field = {
  accepts: (value) => typeof value === "string" && value.split(",").every(oneOf(SERIES).accepts),
  wanted: `some of ${SERIES.join(", ")}, with only commas between`,
};
const CHART_FIELDS = {
  against: TEXT,
  from: TEXT,
  to: TEXT,
  scale: oneOf(["linear", "log"]),
  series: SOME_SERIES,
};
const SPACE_FIELDS = Object.fromEntries(Object.keys(SETTING_OF).map((name) => [name, TEXT]));

/** The fields that are known and present, each checked. Others are left for later versions. */
function readFields(stored: Stored, fields: Record<string, Field>, where: string): Stored {
  const read: Stored = {};
  for (const [name, { accepts, wanted }] of Object.entries(fields)) {
    if (stored[name] === undefined) continue;
    if (!accepts(stored[name])) throw new BadSheet(`In ${where}, “${name}” must be ${wanted}.`);
    read[name] = stored[name];
  }
  return read;
}

function readPage(stored: unknown, at: number): Page {
  const where = `page ${at + 1} of this sheet`;
  const kinds = oneOf(Object.keys(FIELDS));
  if (!isObject(stored) || !kinds.accepts(stored.kind))
    throw new BadSheet(`In ${where}, “kind” must be ${kinds.wanted}.`);
  const kind = stored.kind as Page["kind"];
  const fields = readFields(stored, FIELDS[kind], where);
  if (isObject(fields.form)) fields.form = readFields(fields.form, FORM_FIELDS, where);
  if (isObject(fields.chart)) fields.chart = readFields(fields.chart, CHART_FIELDS, where);
  if (isObject(fields.space)) fields.space = readFields(fields.space, SPACE_FIELDS, where);
  return { kind, text: "", ...(kind !== "note" && { source: "" }), ...fields } as Page;
}

function parsed(json: string): Stored {
  try {
    const stored: unknown = JSON.parse(json);
    if (isObject(stored)) return stored;
  } catch {
    // The message below says all that a reader can act on.
  }
  throw new BadSheet("This sheet is damaged, or its link was cut off.");
}

function checkVersion(version: unknown): void {
  if (typeof version === "number" && version > VERSION)
    throw new BadSheet("This sheet was made by a later version of diffnf.");
  if (version !== VERSION) throw new BadSheet("This sheet is damaged: it does not give its version.");
}

/** Throws `BadSheet`. */
export function readSheet(json: string): Sheet {
  const stored = parsed(json);
  checkVersion(stored.sheet);
  const { title = "" } = readFields(stored, { title: TEXT }, "this sheet");
  const { pages } = stored;
  if (!Array.isArray(pages) || pages.length > MOST_PAGES)
    throw new BadSheet(`In this sheet, “pages” must be a list of at most ${MOST_PAGES}.`);
  return { title: title as string, pages: pages.map(readPage) };
}

/** The link key `exercise`, as a sheet of one page. Throws `BadSheet`. */
export function readLoneExercise(json: string): Sheet {
  const { version, task, source, theory, picture } = parsed(json);
  checkVersion(version);
  if (typeof task !== "string" || typeof source !== "string") throw new BadSheet("This exercise is damaged.");
  // In such a task a dollar is only a dollar, and its author did not expect the answer to be shown.
  const text = task.slice(0, 4000).replace(/`[^`]+`|\$/g, (found) => (found === "$" ? "\\$" : found));
  const page = { kind: "exercise", text, source, theory, picture: picture === true, hideSolution: true };
  return { title: "Exercise", pages: [readPage(page, 0)] };
}

/** Leaves out what is empty or false, since that is what a missing field means. */
export function writeSheet({ title, pages }: Sheet, indent?: number): string {
  const said = (name: string, value: unknown) =>
    (value === "" && !/^\d+$/.test(name)) || value === false ? undefined : value;
  return JSON.stringify({ sheet: VERSION, title, pages }, said, indent);
}
