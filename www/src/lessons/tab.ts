import { linkKey } from "../links/keys.ts";
import { lazy } from "../ui/lazy.tsx";
import type { Tab } from "../ui/tab.ts";

/** A lesson's id, `make` for the teacher's form, or empty for the list. */
export const lessonKey = linkKey("lesson");
/** The page of the lesson, from 1. */
export const pageKey = linkKey("page");
/** A teacher's exercise, packed. */
export const exerciseKey = linkKey("exercise");

export const LESSONS_TAB: Tab = {
  id: "lessons",
  title: "Lessons",
  Panel: lazy(async () => (await import("./LessonsTab.tsx")).LessonsPanel),
  Stage: lazy(async () => (await import("./LessonsTab.tsx")).LessonsStage),
  standsAlone: true,
};
