// The user's own texts, newest first. Editing a link or an example starts a new draft rather than
// overwriting the last, and so does each browser tab.
import { signal } from "@preact/signals";
import { followOtherTabs, load, store } from "./storage.ts";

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

followOtherTabs((name) => {
  if (name === "drafts" && inStorage) drafts.value = stored() ?? [];
});

const isSame = (one: Draft, other: Draft | null): boolean =>
  one.source === other?.source && one.theory === other.theory;

export const isKept = (draft: Draft): boolean => drafts.peek().some((kept) => isSame(kept, draft));

interface Saved {
  /** Whether it will survive a reload. */
  lasts: boolean;
  /** Whether another draft was the same already. The next change must then leave that one alone. */
  isTwin: boolean;
}

/** Saves a draft in place of an earlier state of it. */
export function saveDraft(draft: Draft, earlier: Draft | null): Saved {
  // Another tab may have saved a moment ago.
  const before = ((inStorage && stored()) || drafts.peek()).filter((kept) => !isSame(kept, earlier));
  const others = before.filter((kept) => !isSame(kept, draft));
  drafts.value = [draft, ...others].slice(0, MOST_DRAFTS);
  const fits = ({ source }: Draft) => source.length <= LONGEST_STORED;
  inStorage = store("drafts", 1, drafts.peek().filter(fits));
  return { lasts: inStorage && fits(draft), isTwin: others.length < before.length };
}
