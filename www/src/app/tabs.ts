import { computed } from "@preact/signals";
import { COMPARE } from "../compare/tab.ts";
import { LESSONS_TAB } from "../lessons/tab.ts";
import { tabKey } from "../state/workspace.ts";
import { STEPS } from "../steps/tab.ts";
import type { Tab } from "../ui/tab.ts";
import { LayersPanel } from "./LayersPanel.tsx";

const LAYERS: Tab = { id: "layers", title: "Layers", Panel: LayersPanel };

export const TABS: Tab[] = [LAYERS, STEPS, COMPARE, LESSONS_TAB];

export const openTab = computed(() => TABS.find(({ id }) => id === tabKey.value) ?? LAYERS);

export function showTab(tab: Tab): void {
  tabKey.value = tab === LAYERS ? "" : tab.id;
}
