// Changing a sheet, with undo and redo.
import { batch } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { pageKey } from "../state/tabKeys.ts";
import { notify } from "../ui/notices.tsx";
import { type Page, type Sheet, writeSheet } from "./format.ts";
import { ownSheet, putInAddress } from "./own.ts";
import { packSheet } from "./sharing.ts";
import { keepOwn } from "./shelf.ts";

/** In UTF-16 units of JSON. At three bytes each, the sheet still unpacks from the address. */
const LONGEST_SHEET = 1_000_000;
const MOST_UNDONE = 200;
/** Changes to one field are one step for undo, until they pause for this long. */
const PAUSE_MS = 1000;

export interface Revision {
  sheet: Sheet;
  /** The open page, from 0. */
  at: number;
  /** The pages that can be brought back, each with its place. The last was deleted last. */
  deleted: { page: Page; at: number }[];
}

interface Trail {
  /** The sheet at which it ends. */
  packed: string;
  past: Revision[];
  future: Revision[];
  deleted: Revision["deleted"];
  typing: { field: string; time: number } | null;
}

/** By the sheet's id, so that a trail outlasts trying the sheet. */
const trails = new Map<string, Trail>();

function trailOfOpenSheet(): Trail {
  const { id = "", packed = "" } = ownSheet.peek() ?? {};
  const trail = trails.get(id);
  // After another tab's change, undoing this one's would undo that too.
  if (trail?.packed === packed) return trail;
  return { packed, past: [], future: [], deleted: trail?.deleted ?? [], typing: null };
}

function show({ sheet, at, deleted }: Revision, trail: Omit<Trail, "packed" | "deleted">): void {
  batch(() => {
    const kept = keepOwn(packSheet(sheet), ownSheet.peek()?.id);
    trails.set(kept.id, { ...trail, packed: kept.packed, deleted });
    putInAddress(kept);
    pageKey.value = `${at + 1}`;
  });
}

function undo(now: Revision): void {
  const { past, future } = trailOfOpenSheet();
  const last = past.at(-1);
  if (last) show(last, { past: past.slice(0, -1), future: [...future, now], typing: null });
}

function redo(now: Revision): void {
  const { past, future } = trailOfOpenSheet();
  const next = future.at(-1);
  if (next) show(next, { past: [...past, now], future: future.slice(0, -1), typing: null });
}

/** Takes undo from the fields: theirs would reach for whichever was last typed in, or for another page's text. */
function useUndoKeys(now: Revision): void {
  const latest = useRef(now);
  latest.current = now;
  useEffect(() => {
    const listening = new AbortController();
    const retrace = (event: Event, back: boolean) => {
      event.preventDefault();
      event.stopPropagation();
      (back ? undo : redo)(latest.current);
    };
    const onKey = (event: KeyboardEvent) => {
      const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
      if (key === "z" || (key === "y" && event.ctrlKey)) retrace(event, key === "z" && !event.shiftKey);
    };
    const onMenu = (event: InputEvent) =>
      event.inputType.startsWith("history") && retrace(event, event.inputType === "historyUndo");
    const first = { signal: listening.signal, capture: true };
    addEventListener("keydown", onKey, first);
    addEventListener("beforeinput", onMenu, first);
    return () => listening.abort();
  }, []);
}

interface Revising {
  deleted: Revision["deleted"];
  /** Takes the name of the field, if the change is typing in one. Every change is kept at once. */
  revise(changes: Partial<Revision>, field?: string): void;
}

export function useRevisions(sheet: Sheet, at: number): Revising {
  const now = { sheet, at, deleted: trailOfOpenSheet().deleted };
  useUndoKeys(now);
  const revise: Revising["revise"] = (changes, field) => {
    const next = { ...now, ...changes };
    if (writeSheet(next.sheet).length > LONGEST_SHEET)
      return notify("That would make the sheet too large, so it was not taken in.");
    const { past, typing } = trailOfOpenSheet();
    const time = Date.now();
    const goesOn = typing !== null && typing.field === field && time - typing.time < PAUSE_MS;
    show(next, {
      past: goesOn ? past : [...past, now].slice(-MOST_UNDONE),
      future: [],
      typing: field ? { field, time } : null,
    });
  };
  return { deleted: now.deleted, revise };
}
