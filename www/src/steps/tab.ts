import type { Tab } from "../app/tabs.ts";
import { linkKey } from "../links/keys.ts";
import { lazy } from "../ui/lazy.tsx";

/** The step on show, from 1. */
export const stepKey = linkKey("step");

export const STEPS: Tab = {
  id: "steps",
  title: "Steps",
  Panel: lazy(async () => (await import("./StepsTab.tsx")).StepsPanel),
  Stage: lazy(async () => (await import("./StepsTab.tsx")).StepsStage),
};
