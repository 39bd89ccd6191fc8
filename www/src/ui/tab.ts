import type { ComponentType } from "preact";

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
