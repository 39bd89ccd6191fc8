// The exercises that this browser has solved, each with the answer given.
import { signal } from "@preact/signals";
import { load, store } from "../links/storage.ts";
import { notify } from "../ui/notices.tsx";

const VERSION = 1;

function stored(): [string, string][] {
  const entries = load("lessons", VERSION);
  const isEntry = (entry: unknown) =>
    Array.isArray(entry) && entry.length === 2 && entry.every((text) => typeof text === "string");
  return Array.isArray(entries) ? entries.filter(isEntry) : [];
}

export const solved = signal(new Map(stored()));

export function recordSolved(lesson: string, answer: string): void {
  // Another window may have solved others meanwhile.
  solved.value = new Map([...solved.peek(), ...stored(), [lesson, answer]]);
  if (!store("lessons", VERSION, [...solved.value]))
    notify("The browser would not store your progress, so it lasts only until you leave this page.");
}
