// The text being worked on, and how it comes and goes: links, examples, files and drafts.
import { batch, computed, effect, signal } from "@preact/signals";
import { decodeFile, LARGEST_FILE } from "../editor/files.ts";
import type { Options, Span, Theory } from "../engine/types.ts";
import { FIRST_EXAMPLE } from "../gallery/examples.ts";
import { drafts, saveDraft } from "../links/drafts.ts";
import { pack, readLink, writeLink } from "../links/format.ts";
import { currentKeys, linkKey, setKeys } from "../links/keys.ts";
import type { PlotSettings } from "../plot/settings.ts";
import { dismiss, notify } from "../ui/notices.tsx";

const THEORIES: string[] = ["int", "nat", "real", "bounds", "bool"] satisfies Theory[];
/** There is a Stop button, so this only keeps a forgotten page from running for ever. */
const TIMEOUT_SECONDS = 300;
const SETTLE_MS = 250;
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
};

/** The options under which the page reads `source`. */
export const options = computed<Options>(() => ({
  theory: THEORIES.includes(theoryKey.value) ? (theoryKey.value as Theory) : undefined,
  timeout: TIMEOUT_SECONDS,
}));

/** A span of `source` to highlight in the editor. */
export const markedSpan = signal<Span | null>(null);

/** The text of the draft that the editor continues, or null for a link or an example not yet edited. */
let draftText: string | null = null;
/** Whether the user has typed since a link, an example or a file was opened. */
let typed = false;
let unsaved = false;
let storageFailed = false;
/** What the address last said, in the form that the page writes. */
let lastAddress = "";

/** The user's own change to the text. */
export function edit(text: string): void {
  unsaved = true;
  typed = true;
  source.value = text;
}

/** Lets go of the plot's window if typing, rather than a link, has led to other variables. */
export function refitAfterTyping(): void {
  if (typed) mainPlotSettings.window.value = "";
}

function keepDraft(): void {
  if (!unsaved || embedded.peek() || source.peek().trim() === "") return;
  const saved = saveDraft({ source: source.peek(), theory: theoryKey.peek() }, draftText);
  if (!saved && !storageFailed) notify(NOT_SAVED);
  storageFailed = !saved;
  draftText = source.peek();
  unsaved = false;
}

/** The address of the page as it stands, with these keys changed, or null if the text is too long for one. */
export function address(changes: Record<string, string> = {}, text = source.value): string | null {
  const keys = [...new Map([...currentKeys(), ...Object.entries(changes)])].filter(([, value]) => value);
  const fragment = writeLink(text, keys);
  return fragment && pageAddress() + fragment;
}

const pageAddress = (): string => location.href.replace(/#.*/s, "");

function settle(): void {
  keepDraft();
  const next = address() ?? pageAddress();
  try {
    if (next !== lastAddress) history.replaceState(null, "", next);
    lastAddress = next;
  } catch {
    // Safari limits how often the address may change. The next change brings it up to date.
  }
}

function show(text: string, keys: Map<string, string>): void {
  keepDraft();
  // The editor has one kind of line end, and spans must count as it does.
  const plain = text.replace(/\r\n?/g, "\n");
  draftText = drafts.peek().some((draft) => draft.source === plain) ? plain : null;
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
  show(text, new Map(Object.entries({ embed: embedKey.peek(), ...keys })));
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
  if (link.source !== null) show(link.source, link.keys);
  else show(draft?.source ?? FIRST_EXAMPLE.source, new Map([["theory", draft?.theory ?? ""], ...link.keys]));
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
