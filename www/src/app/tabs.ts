import { computed } from "@preact/signals";
import type { ComponentType } from "preact";
import { COMPARE } from "../compare/tab.ts";
import { LESSONS_TAB } from "../lessons/tab.ts";
import { STEPS } from "../steps/tab.ts";
import { LayersPanel } from "./LayersPanel.tsx";
import { tabKey } from "./workspace.ts";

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
}

const LAYERS: Tab = { id: "layers", title: "Layers", Panel: LayersPanel };

export const TABS: Tab[] = [LAYERS, STEPS, COMPARE, LESSONS_TAB];

export const openTab = computed(() => TABS.find(({ id }) => id === tabKey.value) ?? LAYERS);

export function showTab(tab: Tab): void {
  tabKey.value = tab === LAYERS ? "" : tab.id;
}
