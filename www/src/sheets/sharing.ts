// Sheets on their way in and out: links and files.
import { pack, unpack, writeLink } from "../links/format.ts";
import { copy, saveFile } from "../ui/deliver.ts";
import { notify } from "../ui/notices.tsx";
import { warnOfFlaws } from "./flaws.ts";
import { BadSheet, readSheet, type Sheet, writeSheet } from "./format.ts";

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
  warnOfFlaws(sheet);
  const name = titleOf(sheet).replace(/[^\p{L}\p{N}]+/gu, "-");
  saveFile(
    `${name.slice(0, 60)}.json`,
    new Blob([`${writeSheet(sheet, 2)}\n`], { type: "application/json" }),
  );
}

/** Copies the link for students. It holds nothing but the sheet, or the id of the lesson that it is. */
export function copySheetLink(sheet: Sheet, lesson?: string): void {
  const keys = lesson ? { lesson } : { sheet: packSheet(sheet) };
  if (!lesson) warnOfFlaws(sheet);
  const fragment = writeLink("", Object.entries({ tab: "lessons", ...keys }));
  if (fragment) copy(new URL(fragment, location.href).href, "Link");
  else notify("This sheet is too long for a link.", { label: "Save as a file", run: () => saveSheet(sheet) });
}
