import { linkKey } from "../links/keys.ts";
import { lazy } from "../ui/lazy.tsx";
import type { Tab } from "../ui/tab.ts";

/** The formula that the one in the editor is compared with. */
export const secondKey = linkKey("second");

export const COMPARE: Tab = {
  id: "compare",
  title: "Compare",
  Panel: lazy(async () => (await import("./CompareTab.tsx")).ComparePanel),
  Stage: lazy(async () => (await import("./CompareTab.tsx")).CompareStage),
};
