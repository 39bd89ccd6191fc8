import type { Sheet } from "../../sheets/format.ts";

/**
 * A built-in sheet: three formulas and then an exercise, which links know as page 4. A word stands between
 * double stars on the page that explains it, and no page before that one may use it.
 */
export interface Lesson extends Sheet {
  /** In links and stored progress, so it never changes. */
  id: string;
}

export const paragraphs = (...texts: string[]): string => texts.join("\n\n");
