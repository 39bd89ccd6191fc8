import { computed } from "@preact/signals";
import type { ComponentType } from "preact";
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

export const TABS: Tab[] = [LAYERS];

export const openTab = computed(() => TABS.find(({ id }) => id === tabKey.value) ?? LAYERS);

export function showTab(tab: Tab): void {
  tabKey.value = tab === LAYERS ? "" : tab.id;
}
