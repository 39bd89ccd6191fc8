// Registered at the start, so that the address keeps them before their tab's code is fetched.
import { linkKey } from "../links/keys.ts";

export const tabKey = linkKey("tab");
/** The step on show, from 1. */
export const stepKey = linkKey("step");
/** The formula that the one in the editor is compared with. */
export const secondKey = linkKey("second");
/** A lesson's id, `make` for the teacher's form, or empty for the list. */
export const lessonKey = linkKey("lesson");
/** The page of the lesson, from 1. */
export const pageKey = linkKey("page");
/** A teacher's exercise, packed. */
export const exerciseKey = linkKey("exercise");
