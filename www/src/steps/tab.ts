import { linkKey } from "../links/keys.ts";
import { lazy } from "../ui/lazy.tsx";
import type { Tab } from "../ui/tab.ts";

/** The step on show, from 1. */
export const stepKey = linkKey("step");

export const STEPS: Tab = {
  id: "steps",
  title: "Steps",
  Panel: lazy(async () => (await import("./StepsTab.tsx")).StepsPanel),
  Stage: lazy(async () => (await import("./StepsTab.tsx")).StepsStage),
};
