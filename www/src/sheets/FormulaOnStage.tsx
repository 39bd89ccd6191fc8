import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { plotSettings } from "../plot/settings.ts";
import { OnStage } from "../state/stage.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { StepPicture } from "../working/StepPicture.tsx";
import { clearSpotlight } from "../working/spotlight.ts";
import type { Worked } from "./working.ts";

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
