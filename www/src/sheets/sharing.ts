// Sheets on their way in and out: links, files, and the list of those made in this browser.
import { signal } from "@preact/signals";
import { pack, unpack, writeLink } from "../links/format.ts";
import { load, store } from "../links/storage.ts";
import { copy, saveFile } from "../ui/deliver.ts";
import { notify } from "../ui/notices.tsx";
import { BadSheet, readSheet, type Sheet, writeSheet } from "./format.ts";

const VERSION = 1;

export const titleOf = ({ title }: Sheet): string => title.trim() || "Untitled sheet";

export const packSheet = (sheet: Sheet): string => pack(writeSheet(sheet));

/** The sheet in a link key, or a sentence on what is wrong with it. */
export function unpackSheet(packed: string, read = readSheet): Sheet | string {
  try {
    return read(unpack(packed).source ?? "");
  } catch (error) {
    if (error instanceof BadSheet) return error.message;
    throw error;
  }
}

export function saveSheet(sheet: Sheet): void {
  const name = titleOf(sheet).replace(/[^\p{L}\p{N}]+/gu, "-");
  saveFile(
    `${name.slice(0, 60)}.json`,
    new Blob([`${writeSheet(sheet, 2)}\n`], { type: "application/json" }),
  );
}

/** Copies the link for students. It holds nothing but these keys, and by default the sheet. */
export function copySheetLink(
  sheet: Sheet,
  keys: Record<string, string> = { sheet: packSheet(sheet) },
): void {
  const fragment = writeLink("", Object.entries({ tab: "lessons", ...keys }));
  if (fragment) copy(new URL(fragment, location.href).href, "Link");
  else notify("This sheet is too long for a link.", { label: "Save as a file", run: () => saveSheet(sheet) });
}

function stored(): string[] {
  const value = load("sheets", VERSION);
  return Array.isArray(value) ? value.filter((packed) => typeof packed === "string") : [];
}

/** The sheets made in this browser, packed, newest first. */
export const ownSheets = signal(stored());
let inStorage = true;

/** Puts one sheet in the place of another. Either may be null. */
export function replaceOwnSheet(old: string | null, next: string | null): void {
  // Another window may have saved since.
  const others = (inStorage ? stored() : ownSheets.peek()).filter(
    (packed) => packed !== old && packed !== next,
  );
  ownSheets.value = next === null ? others : [next, ...others];
  const saved = store("sheets", VERSION, ownSheets.peek());
  if (inStorage && !saved) notify("The browser would not store your sheet. Keep its link or its file.");
  inStorage = saved;
}
