import { type Signal, signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Diagnostic, Theory } from "../engine/types.ts";
import { type Present, PresentLine, usePresent } from "../parameters/present.tsx";
import { plotSettings } from "../plot/settings.ts";
import { OnStage } from "../state/stage.tsx";
import { lazy } from "../ui/lazy.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { alone } from "../working/figures.ts";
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
  /** The plot's fixed values, where the page's table of values shares them. */
  fixed?: Signal<string>;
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

function atPresent(worked: Worked, present: Present): Worked {
  const { marks, start } = present;
  return {
    ...worked,
    figures: alone({ ...worked.figures.main, marks, start, caption: <PresentLine {...present} /> }),
  };
}

/** Puts a formula's figures on the stage, and keeps their room until they are there. */
export function FormulaOnStage({ space, onTurn, ...props }: Props & InSpace): JSX.Element {
  const own = useSignal("");
  const { stale, fixed = own } = props;
  const present = usePresent(props.worked?.tabulated ?? null, fixed.value);
  const worked = props.worked && present ? atPresent(props.worked, present) : props.worked;
  if (!space || !worked?.inSpace) return <PlaneOnStage {...props} worked={worked} fixed={fixed} />;
  return <SpaceOnStage worked={worked} stale={stale} view={space} fixed={fixed} onMove={onTurn} />;
}

function PlaneOnStage({
  worked,
  stale,
  window = "",
  fixed,
  forms,
  onMove,
}: Props & { fixed: Signal<string> }): JSX.Element {
  const { settings, key } = useMemo(
    () => ({ settings: { ...plotSettings(), window: signal(window), fixed }, key: Symbol() }),
    [],
  );
  useLayoutEffect(clearSpotlight, [worked?.solution]);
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
