import { computed } from "@preact/signals";
import type { ComponentType } from "preact";
import { stageSaying } from "../state/stage.tsx";
import { exerciseKey, lessonKey, pageKey, sheetKey, tabKey } from "../state/tabKeys.ts";
import { navigate } from "../state/workspace.ts";
import { lazy } from "../ui/lazy.tsx";
import { LayersPanel } from "./LayersPanel.tsx";
import { openView } from "./layerViews.ts";

export interface Tab {
  /** The value of the link key `tab`. */
  id: string;
  title: string;
  /** Stands under the tab list. */
  Panel: ComponentType;
  /** Stands in place of the formula's plot while this tab is open. */
  Stage?: ComponentType;
  /** Hides the editor and the verdict, for a tab that is not about that formula. */
  standsAlone?: boolean;
  /** All that a shared link holds, in place of the formula and every key. */
  sharedKeys?(): Record<string, string>;
  onShared?(): void;
}

export const LAYERS: Tab = { id: "layers", title: "Layers", Panel: LayersPanel };

export const ASK: Tab = {
  id: "ask",
  title: "Ask",
  Panel: lazy(async () => (await import("../ask/AskTab.tsx")).AskPanel),
};

const STEPS: Tab = {
  id: "steps",
  title: "Steps",
  Panel: lazy(async () => (await import("../steps/StepsTab.tsx")).StepsPanel),
  Stage: stageSaying("Each step will be drawn here."),
};

const COMPARE: Tab = {
  id: "compare",
  title: "Compare",
  Panel: lazy(async () => (await import("../compare/CompareTab.tsx")).ComparePanel),
  Stage: stageSaying(
    "Type a second formula to see what only the first has, what only the second has, and what both have.",
  ),
};

/** A sheet as students see it: never its editor, nor the formula in the playground, which may be its answer. */
function keysForStudents(): Record<string, string> {
  const [sheet, exercise, lesson] = [sheetKey.value, exerciseKey.value, lessonKey.value];
  if (sheet || exercise || lesson === "make" || lesson === "new") return { tab: "lessons", sheet, exercise };
  return { tab: "lessons", lesson, page: pageKey.value };
}

export const LESSONS: Tab = {
  id: "lessons",
  title: "Lessons",
  Panel: lazy(async () => (await import("../lessons/LessonsTab.tsx")).LessonsPanel),
  Stage: stageSaying("This page has no picture."),
  standsAlone: true,
  sharedKeys: keysForStudents,
  onShared: async () => (await import("../lessons/LessonsTab.tsx")).warnOfSharedSheet(),
};

export const TABS: Tab[] = [LAYERS, ASK, STEPS, COMPARE, LESSONS];

export const openTab = computed(() => TABS.find(({ id }) => id === tabKey.value) ?? LAYERS);

/** What stands in place of the formula's plot, if anything does. */
export const openStage = computed(() => (openTab.value === LAYERS ? openView.value : openTab.value)?.Stage);

export function showTab(tab: Tab): void {
  const id = tab === LAYERS ? "" : tab.id;
  // To and from a tab that stands alone is a move to another page, which Back should undo.
  if (tab.standsAlone !== openTab.value.standsAlone) navigate({ tab: id });
  else tabKey.value = id;
}
