import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { plotSettings } from "../plot/settings.ts";
import { StepPicture } from "../steps/StepPicture.tsx";
import { clearSpotlight } from "../steps/spotlight.ts";
import { dimmedIf } from "../ui/stale.ts";
import type { Worked } from "./working.ts";

/** The picture that the open page of a sheet has put on the stage. */
export const picture = signal<JSX.Element | null>(null);

/** Shows its child on the stage. */
export function OnStage({ children }: { children: JSX.Element }): null {
  useLayoutEffect(() => {
    picture.value = children;
    return () => {
      if (picture.peek() === children) picture.value = null;
    };
  }, [children]);
  return null;
}

/** The last thing that was worked out, which stays on show while the text is not a formula. */
export function useLast<Value>(value: Value | null): Value | null {
  const last = useRef(value);
  if (value) last.current = value;
  return last.current;
}

interface Props {
  worked: Worked | null;
  stale: boolean;
  /** The plot's first window. */
  window?: string;
  /** Told when the reader moves the plot. */
  onMove?(window: string): void;
}

/** Puts a formula's figures on the stage, and keeps their room until they are there. */
export function FormulaOnStage({ worked, stale, window = "", onMove }: Props): JSX.Element {
  const { settings, key } = useMemo(
    () => ({ settings: { ...plotSettings(), window: signal(window) }, key: Symbol() }),
    [],
  );
  useLayoutEffect(clearSpotlight, [worked]);
  // The author's window is for the author's variables.
  const space = worked?.figures.main.set.variables.join();
  const firstSpace = useRef(space);
  firstSpace.current ??= space;
  const sameSpace = onMove !== undefined || space === firstSpace.current;
  useLayoutEffect(() => {
    settings.window.value = sameSpace ? window : "";
  }, [window, sameSpace]);
  useLayoutEffect(() => {
    settings.fixed.value = "";
  }, [space]);
  useLayoutEffect(() => onMove && settings.window.subscribe(onMove), [onMove]);
  return (
    <OnStage>
      <div {...dimmedIf(stale, "step-stage")} key={key} aria-busy={stale && !worked}>
        {worked && <StepPicture figures={worked.figures} at={worked.last} settings={settings} />}
      </div>
    </OnStage>
  );
}
