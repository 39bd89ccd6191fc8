// What stands round the picture in space: its toolbar, its key, its tooltip and the roles of its variables.
import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { DepthMarker } from "../../ui/DepthMarker.tsx";
import { Segmented } from "../../ui/Segmented.tsx";
import { clip } from "../../ui/text.ts";
import { ConstraintsSwitch } from "../constraints/Switches.tsx";
import { sideOf } from "../key.ts";
import type { Mark } from "../marks.ts";
import { type Change, fix, Value, Variables } from "../SliceControls.tsx";
import type { PlotSettings } from "../settings.ts";
import { firstValue } from "../slice.ts";
import { SaveMenu } from "../Toolbar.tsx";
import { TooltipAt } from "../Tooltip.tsx";
import { writeBox } from "./box.ts";
import type { SpacePlotter } from "./spacePlotter.ts";
import { drawWithKey } from "./still.ts";
import { choosePlanes, type Shown, type Subject, withPlanes } from "./subject.ts";
import { explanation, isBlank, keyedDepths, notesOn } from "./words.ts";

const VIEWS = [
  { value: "", label: "By layer" },
  { value: "solutions", label: "Solutions only" },
];
const ROLES = [
  { value: "whole", label: "whole", title: "Show only the set" },
  { value: "slice", label: "slice", title: "Show the plane that 2D shows at one value" },
  { value: "shadow", label: "shadow", title: "Show on the floor the points at which some value works" },
];

interface Props {
  plotter: SpacePlotter;
  subject: Subject;
}

export function SpaceToolbar({
  plotter,
  subject,
  marks,
  stale,
}: Props & { marks: Mark[]; stale: boolean }): JSX.Element {
  const { settings } = plotter;
  const shown = plotter.shown.value;
  const draw = shown && (() => drawWithKey(shown, { ...plotter.viewing(), marks, probe: null, lit: null }));
  const chooseView = (view: string) =>
    batch(() => {
      settings.dimensions.value = "3";
      settings.view.value = view;
    });
  return (
    <div class="plot-toolbar">
      {(subject.set.layers.length > 1 || subject.solutionsOnly) && (
        <Segmented
          label="View"
          value={subject.solutionsOnly ? "solutions" : ""}
          options={VIEWS}
          onChange={chooseView}
        />
      )}
      <SaveMenu disabled={stale} draw={draw} />
    </div>
  );
}

/** With `settings`, it has the switch for the constraints. */
export function SpaceLegend({
  shown,
  settings,
}: {
  shown: Shown;
  settings: PlotSettings | null;
}): JSX.Element {
  const { subject } = shown;
  return (
    <div class="legend muted">
      {keyedDepths(shown).map((depth) => (
        <span class="key" key={depth}>
          <DepthMarker depth={depth} />
          {shown.subject.solutionsOnly ? "solution" : `depth ${depth}: ${sideOf(depth)}`}
        </span>
      ))}
      {settings && withPlanes(subject).length > 0 && (
        <ConstraintsSwitch
          settings={settings}
          isOn={choosePlanes(subject, settings.constraints.value).length > 0}
          unasked={choosePlanes(subject).length > 0}
        />
      )}
      <span class={isBlank(shown) ? "plot-notes blank" : "plot-notes"}>
        {notesOn(shown).flat().join(" ")}
      </span>
    </div>
  );
}

export function SpaceTooltip({ plotter }: { plotter: SpacePlotter }): JSX.Element {
  const [probe, shown] = [plotter.probe.value, plotter.shown.value];
  if (!probe || !shown) return <div aria-live="polite" />;
  const [verdict, reason] = explanation(probe, shown);
  const [x, y] = plotter.camera.value.see(probe.place);
  return (
    <div aria-live="polite">
      <TooltipAt plotter={plotter} place={[x, y]}>
        <strong>{verdict}</strong> {reason}
      </TooltipAt>
    </div>
  );
}

/** The axes, what is shown along the upright one, and what becomes of the other variables. */
export function SpaceVariables({ plotter, subject }: Props): JSX.Element {
  const { settings } = plotter;
  const { set, slice, level, free, start = null } = subject;
  const name = slice.axes[2] as string;
  const onChange = (change: Change) => {
    const box = plotter.box();
    // Without this, axes and fixed values would be taken to be those of a plot in the plane.
    settings.dimensions.value = "3";
    if (change === "axes") settings.box.value = "";
    if (change === "value" && box && slice.others.size > 0) settings.box.value = writeBox(box);
  };
  // The variables of an ∃ have no role to choose.
  const others = new Map([...slice.others].filter(([other]) => free?.includes(other) ?? true));
  const props = { settings, subject: { set, slice: { ...slice, others } }, onChange };
  const choose = (role: string) =>
    fix(
      props,
      name,
      role === "slice" ? (level ?? firstValue(set, name, start)) : role === "shadow" ? null : undefined,
    );
  return (
    <Variables {...props}>
      <div class="row">
        <var class="slice-name">{clip(name, 24)}</var>
        <Segmented
          label={`Role of ${name}`}
          value={level !== null ? "slice" : subject.shadow ? "shadow" : "whole"}
          options={free ? ROLES.slice(1) : ROLES}
          onChange={choose}
        />
        {level !== null && (
          <Value subject={subject} name={name} value={level} onChange={(value) => fix(props, name, value)} />
        )}
      </div>
    </Variables>
  );
}
