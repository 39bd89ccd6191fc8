// The text being worked on, and how it comes and goes: links, examples, files and drafts.
import { batch, computed, effect, signal } from "@preact/signals";
import { decodeFile, LARGEST_FILE } from "../editor/files.ts";
import type { Options, Span, Theory } from "../engine/types.ts";
import { FIRST_EXAMPLE } from "../gallery/topics/first.ts";
import { type Draft, drafts, isKept, saveDraft } from "../links/drafts.ts";
import { pack, readLink, writeLink } from "../links/format.ts";
import { currentKeys, linkKey, setKeys } from "../links/keys.ts";
import type { PlotSettings } from "../plot/settings.ts";
import { dismiss, notify } from "../ui/notices.tsx";

const THEORIES: string[] = ["int", "nat", "real", "mixed", "bounds", "bool"] satisfies Theory[];
/** There is a Stop button, so this only keeps a forgotten page from running for ever. */
const TIMEOUT_SECONDS = 300;
const SETTLE_MS = 250;
/** Undo can return to this many earlier texts. */
const MOST_LEFT = 50;
const KEYS_OF_A_TEXT = [
  "theory",
  "view",
  "axes",
  "fix",
  "w",
  "constraints",
  "hull",
  "dim",
  "box",
  "turn",
  "params",
  "show",
  "against",
  "from",
  "to",
  "scale",
  "series",
];
/** No formula or script starts as a JSON object does. */
const SHEET_FILE = /^\s*\{\s*"(?:sheet|title|pages)"/;
const NOT_SAVED =
  "The browser would not store your draft. Keep the page's address, or copy the text, before you leave.";

/** The text in the editor. Change it with `edit` or `open`. */
export const source = signal("");
export const theoryKey = linkKey("theory");
const embedKey = linkKey("embed");
export const embedded = computed(() => embedKey.value === "1");
export const mainPlotSettings: PlotSettings = {
  view: linkKey("view"),
  axes: linkKey("axes"),
  fixed: linkKey("fix"),
  window: linkKey("w"),
  constraints: linkKey("constraints"),
  hull: linkKey("hull"),
  dimensions: linkKey("dim"),
  box: linkKey("box"),
  turn: linkKey("turn"),
};

/** The options under which the page reads `source`. */
export const options = computed<Options>(() => ({
  theory: THEORIES.includes(theoryKey.value) ? (theoryKey.value as Theory) : undefined,
  timeout: TIMEOUT_SECONDS,
}));

/** A span of `source` to highlight in the editor. */
export const markedSpan = signal<Span | null>(null);

/** The draft that the editor continues, or null if its next change starts a new one. */
let continued: Draft | null = null;
/** Whether the user has typed since a link, an example or a file was opened. */
let typed = false;
let unsaved = false;
let storageFailed = false;
/** What the address last said, in the form that the page writes. */
let lastAddress = "";

/** A text as it was when another took its place. */
interface Left {
  text: string;
  keys: Map<string, string>;
  wasDraft: boolean;
  /** The text that took its place. */
  successor: string;
}

/** The latest first. Undo in the editor leads back to these, and redo forth. */
let left: Left[] = [];

/** The user's own change to the text. `retraces` is for undo and redo. */
export function edit(text: string, retraces = false): void {
  const before = retraces && left.find((one) => one.text === text && one.successor === source.peek());
  if (before) {
    returnTo(before);
    return;
  }
  unsaved = true;
  typed = true;
  if (isAnotherText(source.peek(), text)) mainPlotSettings.fixed.value = "";
  source.value = text;
}

/** Whether a change, such as a paste, has left less than half of a text. */
function isAnotherText(before: string, after: string): boolean {
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  return start + end < before.length / 2;
}

/** A return to an earlier text is no change to this one's draft, and brings back that text's numbers and view. */
function returnTo(before: Left): void {
  const own = KEYS_OF_A_TEXT.map((name): [string, string] => [name, before.keys.get(name) ?? ""]);
  show(before.text, new Map([...currentKeys(), ...own]), before.wasDraft);
}

/** Lets go of the plot's window and slice if typing, rather than a link, has led to other variables. */
export function refitAfterTyping(): void {
  if (!typed) return;
  mainPlotSettings.window.value = "";
  mainPlotSettings.box.value = "";
  mainPlotSettings.turn.value = "";
  mainPlotSettings.fixed.value = "";
}

function keepDraft(): void {
  if (!unsaved || embedded.peek() || source.peek().trim() === "") return;
  const draft = { source: source.peek(), theory: theoryKey.peek() };
  const { lasts, isTwin } = saveDraft(draft, continued);
  if (!lasts && !storageFailed) notify(NOT_SAVED);
  storageFailed = !lasts;
  continued = isTwin ? null : draft;
  unsaved = false;
}

/** The address with just this text and these keys, or null if they are too long for one. */
export function addressOf(text: string, keys: Record<string, string>): string | null {
  const fragment = writeLink(
    text,
    Object.entries(keys).filter(([, value]) => value),
  );
  return fragment && pageAddress() + fragment;
}

/** The address of the page as it stands, with these keys changed. */
export function address(changes: Record<string, string> = {}): string | null {
  return addressOf(source.value, { ...Object.fromEntries(currentKeys()), ...changes });
}

const pageAddress = (): string => location.href.replace(/#.*/s, "");

const continuesDraft = (): boolean => history.state?.continuesDraft === true;

function settle(): void {
  keepDraft();
  const next = address() ?? pageAddress();
  try {
    // The state outlasts a reload, and a new tab has none: so only this tab continues its draft.
    const state = { continuesDraft: continued !== null };
    if (next !== lastAddress) history.replaceState(state, "", next);
    else if (state.continuesDraft !== continuesDraft()) history.replaceState(state, "");
    lastAddress = next;
  } catch {
    // Safari limits how often the address may change. The next change brings it up to date.
  }
}

/** With `continues`, changes go to the draft that has this text and theory, if there is one. */
function show(text: string, keys: Map<string, string>, continues: boolean): void {
  keepDraft();
  // The editor has one kind of line end, and spans must count as it does.
  const plain = text.replace(/\r\n?/g, "\n");
  if (plain !== source.peek())
    left = [
      { text: source.peek(), keys: currentKeys(), wasDraft: continued !== null, successor: plain },
      ...left,
    ].slice(0, MOST_LEFT);
  const draft = { source: plain, theory: keys.get("theory") ?? "" };
  continued = continues && isKept(draft) ? draft : null;
  unsaved = false;
  typed = false;
  batch(() => {
    source.value = plain;
    setKeys(keys);
  });
}

/** Replaces the text and the whole view, as a new entry in the browser's history. */
export function open(text: string, keys: Record<string, string> = {}): void {
  settle();
  history.pushState(null, "", location.href);
  show(text, new Map(Object.entries({ embed: embedKey.peek(), ...keys })), true);
  settle();
}

/** Changes some keys, as a new entry in the browser's history, so that Back undoes it. */
export function navigate(changes: Record<string, string>): void {
  settle();
  try {
    history.pushState(null, "", location.href);
  } catch {
    // Safari's limit again. Back then skips this entry.
  }
  setKeys(new Map([...currentKeys(), ...Object.entries(changes)]));
  settle();
}

export async function openFile(file: File): Promise<void> {
  if (file.size > LARGEST_FILE)
    return notify(`${file.name} is larger than ${LARGEST_FILE / 1e6} MB, so it was not opened.`);
  const bytes = await file.arrayBuffer().catch(() => null);
  const text = bytes && decodeFile(new Uint8Array(bytes));
  if (text === null)
    return notify(
      `${file.name} ${bytes ? "is not a text file" : "could not be read"}, so it was not opened.`,
    );
  if (SHEET_FILE.test(text)) return open(source.peek(), { tab: "lessons", sheet: pack(text) });
  open(text);
  unsaved = true;
}

let linkProblem: string | null = null;

function followAddress(): void {
  const link = readLink(location.hash);
  if (linkProblem) dismiss(linkProblem);
  linkProblem = link.problem;
  if (linkProblem) notify(linkProblem);
  keepDraft();
  const draft = link.keys.get("embed") === "1" ? undefined : drafts.peek()[0];
  if (link.source !== null) show(link.source, link.keys, continuesDraft());
  else
    show(
      draft?.source ?? FIRST_EXAMPLE.source,
      new Map([["theory", draft?.theory ?? ""], ...link.keys]),
      continuesDraft(),
    );
  // The address stays as it was typed until something changes.
  lastAddress = address() ?? pageAddress();
}

/** Opens the link in the address, or else the last draft, and from then on keeps both up to date. */
export function openWorkspace(): void {
  followAddress();
  // `hashchange` comes a moment later, in which `settle` could write over the entry that Back has reached.
  addEventListener("popstate", followAddress);
  let timer: ReturnType<typeof setTimeout> | undefined;
  effect(() => {
    source.value;
    currentKeys();
    clearTimeout(timer);
    timer = setTimeout(settle, SETTLE_MS);
  });
  addEventListener("beforeunload", settle);
  document.addEventListener("visibilitychange", settle);
  addEventListener("pagehide", keepDraft);
}
