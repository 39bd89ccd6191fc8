// Registered at the start, so that the address keeps them before their tab's code is fetched.
import { linkKey } from "../links/keys.ts";

export const tabKey = linkKey("tab");
/** What Layers shows in place of its cards. */
export const showKey = linkKey("show");
/** The chart's `let`, its range, its scale and its series. */
export const chartKeys = {
  against: linkKey("against"),
  from: linkKey("from"),
  to: linkKey("to"),
  scale: linkKey("scale"),
  series: linkKey("series"),
};
/** The step on show, from 1. */
export const stepKey = linkKey("step");
/** `1` if Steps takes each ∃ layer by layer. */
export const projectionsKey = linkKey("projections");
/** The term whose least and greatest value are asked for. */
export const termKey = linkKey("term");
/** `failures` if the questions are about the points at which the formula fails. */
export const aboutKey = linkKey("about");
/** The variables that Ask takes for parameters, in place of the source's own. */
export const parametersKey = linkKey("params");
/** The formula that the one in the editor is compared with. */
export const secondKey = linkKey("second");
/** A lesson's id, `make` or `new` for the sheet editor, or empty for the list. */
export const lessonKey = linkKey("lesson");
/** The page of the lesson or sheet, from 1. */
export const pageKey = linkKey("page");
/** A teacher's sheet, packed. */
export const sheetKey = linkKey("sheet");
/** Shows the sheet or the derivation as it prints: `1`, or `answers` to include those. */
export const paperKey = linkKey("paper");
/** One exercise, packed. The page reads this key, and writes a sheet instead. */
export const exerciseKey = linkKey("exercise");
/** Which of this browser's own sheets the address is about, and the date of the state that `sheet` holds. */
export const ownKey = linkKey("own");
