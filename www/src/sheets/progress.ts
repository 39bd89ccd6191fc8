// What this browser's student has typed for each exercise, and which they have solved with what answer.
import { signal } from "@preact/signals";
import { followOtherTabs, load, store } from "../links/storage.ts";
import { notify } from "../ui/notices.tsx";
import type { Exercise } from "./format.ts";
import { hash } from "./hash.ts";

const VERSION = 1;
/** Unchecked answers are kept for this many exercises, the latest. */
const MOST_ATTEMPTS = 200;

function stored(name: string): [string, string][] {
  const entries = load(name, VERSION);
  const isEntry = (entry: unknown) =>
    Array.isArray(entry) && entry.length === 2 && entry.every((text) => typeof text === "string");
  return Array.isArray(entries) ? entries.filter(isEntry) : [];
}

/**
 * What an exercise is stored under, unless it is a built-in lesson's: the hash of what it asks.
 * So a teacher can mend the rest of a sheet and send it again, and students keep their progress.
 */
export function fingerprint({ text, source, theory, form = {} }: Exercise): string {
  const { quantifierFree = false, normal = false, layers, atoms, negations } = form;
  const asked = JSON.stringify([text, source, theory, quantifierFree, normal, layers, atoms, negations]);
  return `#${hash(asked)}`;
}

export const solved = signal(new Map(stored("lessons")));
const attempts = new Map<string, string>();

followOtherTabs((name) => {
  if (name === "lessons") solved.value = new Map([...solved.peek(), ...stored("lessons")]);
});

export function recordSolved(key: string, answer: string): void {
  // Another window may have solved others meanwhile.
  solved.value = new Map([...solved.peek(), ...stored("lessons"), [key, answer]]);
  if (!store("lessons", VERSION, [...solved.value]))
    notify("The browser would not store your progress, so it lasts only until you leave this page.");
}

export function lastAttempt(key: string): string {
  return attempts.get(key) ?? new Map(stored("attempts")).get(key) ?? solved.peek().get(key) ?? "";
}

export function recordAttempt(key: string, text: string): void {
  attempts.set(key, text);
  const others = stored("attempts").filter(([other]) => other !== key);
  store("attempts", VERSION, [...others, [key, text]].slice(-MOST_ATTEMPTS));
}
