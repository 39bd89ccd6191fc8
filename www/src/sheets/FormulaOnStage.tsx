import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Diagnostic, Theory } from "../engine/types.ts";
import { plotSettings } from "../plot/settings.ts";
import { OnStage } from "../state/stage.tsx";
import { lazy } from "../ui/lazy.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { StepPicture } from "../working/StepPicture.tsx";
import { clearSpotlight } from "../working/spotlight.ts";
import { SpaceOnStage } from "./SpaceOnStage.tsx";
import type { SpaceView } from "./spaceView.ts";
import { LIMITS, type Worked } from "./working.ts";

const ThreeForms = lazy(async () => (await import("../forms/ThreeForms.tsx")).ThreeForms);

interface Props {
  worked: Worked | null;
  stale: boolean;
  /** The plot's first window. */
  window?: string;
  /** For a page that shows three forms: the text as it is now, and why it has no layers, if it has none. */
  forms?: { source: string; theory?: Theory; errors?: Diagnostic[] };
  /** Told when the reader moves the plot. */
  onMove?(window: string): void;
}

interface InSpace {
  /** How a picture in space opens. */
  space?: SpaceView;
  /** Told when the reader changes that. */
  onTurn?(view: SpaceView): void;
}

/** Puts a formula's figures on the stage, and keeps their room until they are there. */
export function FormulaOnStage({ space, onTurn, ...props }: Props & InSpace): JSX.Element {
  const { worked, stale } = props;
  if (!space || !worked?.inSpace) return <PlaneOnStage {...props} />;
  return <SpaceOnStage worked={worked} stale={stale} view={space} onMove={onTurn} />;
}

function PlaneOnStage({ worked, stale, window = "", forms, onMove }: Props): JSX.Element {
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
  // A sentence without a body has no set to write.
  if (forms && space !== "") {
    const { source, theory, errors } = forms;
    const isTooLarge = errors?.some(({ code }) => code === "limit");
    return (
      <OnStage>
        <ThreeForms
          key={key}
          source={source}
          options={{ theory, ...LIMITS }}
          solved={worked?.figures.main ?? null}
          layers={isTooLarge ? "too large" : stale ? "stale" : "current"}
          settings={settings}
        />
      </OnStage>
    );
  }
  return (
    <OnStage>
      <div {...dimmedIf(stale, "step-stage")} key={key} aria-busy={stale && !worked}>
        {worked && <StepPicture figures={worked.figures} at={worked.last} settings={settings} />}
      </div>
    </OnStage>
  );
}
