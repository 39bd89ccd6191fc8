import { batch } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { ParameterRange } from "../engine/types.ts";
import { joinList } from "../links/format.ts";
import { Segmented } from "../ui/Segmented.tsx";
import { clip, count } from "../ui/text.ts";
import { Switch } from "./constraints/Switches.tsx";
import { Exact } from "./exact.ts";
import { rangeAround, slidingStep } from "./parameterRange.ts";
import type { Plotter, Subject } from "./plotter.ts";
import type { PlotSettings } from "./settings.ts";
import { rangeOf, readFixed, readValue, writeFixed } from "./slice.ts";
import { writeWindow } from "./window.ts";

const AT_ONCE = 6;
const MOST_CANDIDATES = 200;
/** A slider moves this many steps each way from where it started. */
const REACH = 12;

/** The choice of axes, and for each other variable whether it is fixed or projected away. */
export function SliceControls({
  plotter,
  subject,
}: {
  plotter: Plotter;
  subject: Subject;
}): JSX.Element | null {
  const { settings } = plotter;
  if (subject.slice.others.size === (subject.slice.image?.length ?? 0)) return null;
  const onChange = (change: Change) => {
    const outline = plotter.shown.peek()?.outline;
    if (change === "axes") settings.window.value = "";
    // The window holds still while a value moves, so that the change can be seen.
    if (change === "value" && outline && outline.form !== "cube")
      settings.window.value = writeWindow(plotter.window(outline));
  };
  return <Variables settings={settings} subject={subject} onChange={onChange} />;
}

/** Between a map's arrows and the set of its pairs. */
export function ArrowsSwitch({ settings, subject: { set, slice } }: Omit<Props, "onChange">): JSX.Element {
  const choose = (isOn: boolean) =>
    batch(() => {
      const kept = [...readFixed(settings.fixed.peek())].filter(([name]) => rangeOf(set, name));
      settings.fixed.value = writeFixed(new Map(kept));
      settings.axes.value = isOn ? "" : joinList(slice.candidates.slice(0, 2));
      settings.window.value = "";
    });
  return <Switch label="Arrows" isOn={slice.image !== undefined} onChange={choose} />;
}

export type Change = "axes" | "value" | "parameter" | "role";

interface Props {
  settings: PlotSettings;
  subject: Pick<Subject, "set" | "slice">;
  /** Is told of each change to the settings, in the same batch. */
  onChange(change: Change): void;
}

/** The children stand under the choice of axes. */
export function Variables({ children, ...props }: Props & { children?: ComponentChildren }): JSX.Element {
  const [shown, setShown] = useState(AT_ONCE);
  const { set, slice } = props.subject;
  const all = [...slice.others].filter(([name]) => !slice.image?.includes(name));
  const parameters = all.filter(([name]) => rangeOf(set, name)).slice(0, shown);
  const others = all.filter(([name]) => !rangeOf(set, name)).slice(0, shown - parameters.length);
  return (
    <div class="slice">
      {parameters.map(([name, value]) => (
        <div class="row" key={name}>
          <var class="slice-name">{clip(name, 24)}</var>
          <Value
            subject={props.subject}
            name={name}
            value={value ?? "0"}
            onChange={(next) => fix(props, name, next)}
          />
        </div>
      ))}
      {!slice.image && <Axes {...props} />}
      {children}
      {others.map(([name, value]) => (
        <Other key={name} {...props} name={name} value={value} />
      ))}
      {all.length > shown && (
        <button type="button" class="quiet more" onClick={() => setShown(shown + 4 * AT_ONCE)}>
          Show more ({count(all.length - shown, "other variable")})
        </button>
      )}
    </div>
  );
}

/** Fixes a variable at a value, projects it away with null, or with `undefined` lets go of it. */
export function fix(
  { settings, subject, onChange }: Props,
  name: string,
  value: string | null | undefined,
): void {
  const fixed = readFixed(settings.fixed.peek());
  if (value === undefined) fixed.delete(name);
  else fixed.set(name, value);
  batch(() => {
    settings.fixed.value = writeFixed(fixed);
    onChange(rangeOf(subject.set, name) ? "parameter" : value ? "value" : "role");
  });
}

function Axes({ settings, subject, onChange }: Props): JSX.Element | null {
  const { axes, candidates } = subject.slice;
  const cube = subject.set.sorts[axes[0] ?? ""] === "bool";
  const inSpace = !cube && axes.length === 3;
  if (candidates.length < axes.length + (inSpace ? 0 : 1)) return null;
  const choose = (at: number, name: string) => {
    // Choosing a variable that is on another axis swaps the two.
    const next = axes.map((other) => (other === name ? (axes[at] ?? "") : other));
    next[at] = name;
    batch(() => {
      settings.axes.value = joinList(next.filter(Boolean));
      onChange("axes");
    });
  };
  const offered = [...new Set([...candidates.slice(0, MOST_CANDIDATES), ...axes])];
  const labels = cube
    ? axes.map((_, at) => `Proposition ${at + 1} of the diagram`)
    : inSpace
      ? ["First axis of the floor", "Second axis of the floor", "Vertical axis"]
      : ["Horizontal axis", "Vertical axis"];
  return (
    <div class="row">
      <span class="muted slice-name">{cube ? "Show" : "Axes"}</span>
      {labels.map((label, at) => (
        <select
          key={label}
          aria-label={label}
          value={axes[at] ?? ""}
          onChange={(event) => choose(at, event.currentTarget.value)}
        >
          {offered.map((name) => (
            <option key={name} value={name}>
              {clip(name, 24)}
            </option>
          ))}
          {!cube && !inSpace && at === 1 && <option value="">none</option>}
        </select>
      ))}
    </div>
  );
}

function Other({ name, value, ...props }: Props & { name: string; value: string | null }): JSX.Element {
  const { subject } = props;
  const set = (next: string | null | undefined) => fix(props, name, next);
  const proposition = subject.set.sorts[name] === "bool";
  // Beside parameters, letting go of it would project it away again.
  const whenFixed = value ?? (subject.set.parameters ? "0" : undefined);
  const options = [...(proposition ? ["false", "true"] : ["fixed"]), "projected"].map((role) => ({
    value: role,
    label: role,
    title: role === "projected" ? "Show the points at which some value works" : undefined,
  }));
  return (
    <div class="row">
      <var class="slice-name">{clip(name, 24)}</var>
      <Segmented
        label={`Role of ${name}`}
        value={value === null ? "projected" : proposition ? value : "fixed"}
        options={options}
        onChange={(role) => set(role === "projected" ? null : role === "fixed" ? whenFixed : role)}
      />
      {value !== null && !proposition && <Value subject={subject} name={name} value={value} onChange={set} />}
    </div>
  );
}

interface ValueProps {
  subject: Props["subject"];
  name: string;
  value: string;
  onChange(value: string): void;
}

/** The values that a slider can take: `origin`, and whole numbers of strides from it. */
interface Stops {
  origin: Exact;
  stride: Exact;
  least: number;
  most: number;
}

function stopsAround(value: Exact, isReal: boolean, range?: ParameterRange): Stops {
  if (!range) return { origin: value, stride: new Exact(1n, isReal ? 4n : 1n), least: -REACH, most: REACH };
  const { from, to } = rangeAround(range, value);
  const stride = slidingStep(range);
  const most = to.minus(from).over(stride).toNumber();
  return most < Number.MAX_SAFE_INTEGER
    ? { origin: from, stride, least: 0, most }
    : stopsAround(value, isReal);
}

export function Value({ subject, name, value, onChange }: ValueProps): JSX.Element {
  const exact = Exact.parse(value) ?? new Exact(0n);
  const [isReal, range] = [subject.set.sorts[name] === "real", rangeOf(subject.set, name)];
  const stops = useMemo(() => ({ current: stopsAround(exact, isReal, range) }), [isReal, range]);
  const position = () => exact.minus(stops.current.origin).over(stops.current.stride).toNumber();
  if (position() < stops.current.least || position() > stops.current.most)
    stops.current = stopsAround(exact, isReal, range);
  const { origin, stride, least, most } = stops.current;
  // What is being typed over a value must outlast a new picture.
  const [draft, setDraft] = useState<{ over: string; text: string } | null>(null);
  const type = (input: HTMLInputElement) => {
    const typed = readValue(subject.set, name, input.value);
    if (typed) setDraft(null);
    input.setCustomValidity(typed ? "" : `Type ${isReal ? "a number, such as 2 or -1/3" : "an integer"}.`);
    if (typed) onChange(typed);
    else input.reportValidity();
  };
  return (
    <>
      <input
        type="range"
        aria-label={`Slide ${name}`}
        aria-valuetext={value}
        min={least}
        max={most}
        value={position()}
        onInput={(event) =>
          onChange(`${origin.plus(stride.times(new Exact(BigInt(event.currentTarget.valueAsNumber))))}`)
        }
      />
      <input
        type="text"
        aria-label={`Value of ${name}`}
        value={draft?.over === value ? draft.text : value}
        onInput={(event) => setDraft({ over: value, text: event.currentTarget.value })}
        onChange={(event) => type(event.currentTarget)}
      />
    </>
  );
}
