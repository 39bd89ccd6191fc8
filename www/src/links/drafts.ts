// The user's own texts, newest first. Editing a link or an example starts a new draft rather than
// overwriting the last, and so does each browser tab.
import { signal } from "@preact/signals";
import { load, store } from "./storage.ts";

export interface Draft {
  source: string;
  theory: string;
}

const MOST_DRAFTS = 12;
/** Storage holds a few megabytes, and one large file must not keep every other draft out. */
const LONGEST_STORED = 400_000;

function isDraft(value: Partial<Draft> | null): value is Draft {
  return typeof value?.source === "string" && typeof value.theory === "string";
}

function stored(): Draft[] | undefined {
  const value = load("drafts", 1);
  return Array.isArray(value) ? value.filter(isDraft) : undefined;
}

export const drafts = signal<Draft[]>(stored() ?? []);
let inStorage = true;

/** Saves a draft in place of the one with the text `replaces`. Says whether it will survive a reload. */
export function saveDraft(draft: Draft, replaces: string | null): boolean {
  // Another tab may have saved since.
  const before = (inStorage && stored()) || drafts.peek();
  const others = before.filter(({ source }) => source !== replaces && source !== draft.source);
  drafts.value = [draft, ...others].slice(0, MOST_DRAFTS);
  const fits = ({ source }: Draft) => source.length <= LONGEST_STORED;
  inStorage = store("drafts", 1, drafts.peek().filter(fits));
  return inStorage && fits(draft);
}
