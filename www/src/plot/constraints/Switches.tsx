import type { JSX } from "preact";
import type { Outline } from "../../engine/types.ts";
import type { PlotSettings } from "../settings.ts";
import { areDrawnUnasked, drawnAtoms } from "./choice.ts";

export function Switch(props: { label: string; isOn: boolean; onChange(isOn: boolean): void }): JSX.Element {
  return (
    <label class="switch">
      <input type="checkbox" checked={props.isOn} onChange={() => props.onChange(!props.isOn)} />
      {props.label}
    </label>
  );
}

/** A choice that is the default is not kept, so that the next formula gets its own. */
export function ConstraintsSwitch(props: {
  settings: PlotSettings;
  isOn: boolean;
  unasked: boolean;
}): JSX.Element {
  const choose = (isOn: boolean) => {
    props.settings.constraints.value = isOn === props.unasked ? "" : isOn ? "on" : "off";
  };
  return <Switch label="Constraints" isOn={props.isOn} onChange={choose} />;
}

export function Switches({ outline, settings }: { outline: Outline; settings: PlotSettings }): JSX.Element {
  const showHull = (isOn: boolean) => {
    settings.hull.value = isOn ? "1" : "";
  };
  return (
    <>
      {outline.atoms.length > 0 && (
        <ConstraintsSwitch
          settings={settings}
          isOn={drawnAtoms(outline, settings).length > 0}
          unasked={areDrawnUnasked(outline, settings)}
        />
      )}
      {outline.hasHull && (
        <Switch label="Integer hull" isOn={settings.hull.value === "1"} onChange={showHull} />
      )}
    </>
  );
}
