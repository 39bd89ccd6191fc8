import "../working/figures.css";
import { batch, effect, type Signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { type PlotSettings, plotSettings } from "../plot/settings.ts";
import { PlaneOrSpace } from "../plot/space/PlaneOrSpace.tsx";
import { OnStage } from "../state/stage.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { resultLink } from "../working/spotlight.ts";
import { choicesOf, SETTING_OF, type SpaceView } from "./spaceView.ts";
import type { Worked } from "./working.ts";

interface Props {
  worked: Worked;
  stale: boolean;
  /** How the picture opens. */
  view: SpaceView;
  fixed: Signal<string>;
  /** Told when the reader changes that. */
  onMove?(view: SpaceView): void;
}

function openAs(view: SpaceView, settings: PlotSettings): void {
  const choices = choicesOf(view);
  batch(() => {
    for (const name of Object.values(SETTING_OF)) settings[name].value = choices[name] ?? "";
  });
}

/** Puts a formula's picture in space on the stage. */
export function SpaceOnStage({ worked, stale, view, fixed, onMove }: Props): JSX.Element {
  const { set, title, marks, start, caption } = worked.figures.main;
  const { settings, key } = useMemo(() => {
    const settings = { ...plotSettings(), fixed };
    settings.dimensions.value = "3";
    openAs(view, settings);
    return { settings, key: Symbol() };
  }, []);
  // The author's box and axes are for the author's variables.
  const firstVariables = useRef(set.variables.join());
  const opening = onMove || set.variables.join() === firstVariables.current ? view : {};
  useLayoutEffect(() => openAs(opening, settings), [JSON.stringify(opening)]);
  useLayoutEffect(() => {
    const chosen = () => Object.entries(SETTING_OF).map(([field, name]) => [field, settings[name].value]);
    return onMove && effect(() => onMove(Object.fromEntries(chosen())));
  }, [onMove]);
  return (
    <OnStage>
      <div {...dimmedIf(stale, "step-stage")} key={key}>
        <figure class="space-figure" aria-label={title}>
          <PlaneOrSpace
            {...{ set, marks, start, caption, settings, ...worked.inSpace }}
            link={resultLink}
            compact
          />
        </figure>
      </div>
    </OnStage>
  );
}
