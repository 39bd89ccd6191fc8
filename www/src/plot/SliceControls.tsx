import { batch } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { joinList } from "../links/format.ts";
import { Segmented } from "../ui/Segmented.tsx";
import { clip, count } from "../ui/text.ts";
import { Exact } from "./exact.ts";
import type { Plotter, Subject } from "./plotter.ts";
import type { PlotSettings } from "./settings.ts";
import { readFixed, readValue, writeFixed } from "./slice.ts";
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
  if (subject.slice.others.size === 0) return null;
  const onChange = (change: Change) => {
    const outline = plotter.shown.peek()?.outline;
    if (change === "axes") settings.window.value = "";
    // The window holds still while a value moves, so that the change can be seen.
    if (change === "value" && outline && outline.form !== "cube")
      settings.window.value = writeWindow(plotter.window(outline));
  };
  return <Variables settings={settings} subject={subject} onChange={onChange} />;
}

export type Change = "axes" | "value" | "role";

interface Props {
  settings: PlotSettings;
  subject: Pick<Subject, "set" | "slice">;
  /** Is told of each change to the settings, in the same batch. */
  onChange(change: Change): void;
}

/** The children stand under the choice of axes. */
export function Variables({ children, ...props }: Props & { children?: ComponentChildren }): JSX.Element {
  const [shown, setShown] = useState(AT_ONCE);
  const { others } = props.subject.slice;
  return (
    <div class="slice">
      <Axes {...props} />
      {children}
      {[...others].slice(0, shown).map(([name, value]) => (
        <Other key={name} {...props} name={name} value={value} />
      ))}
      {others.size > shown && (
        <button type="button" class="quiet more" onClick={() => setShown(shown + 4 * AT_ONCE)}>
          Show more ({count(others.size - shown, "other variable")})
        </button>
      )}
    </div>
  );
}

/** Fixes a variable at a value, projects it away with null, or with `undefined` lets go of it. */
export function fix({ settings, onChange }: Props, name: string, value: string | null | undefined): void {
  const fixed = readFixed(settings.fixed.peek());
  if (value === undefined) fixed.delete(name);
  else fixed.set(name, value);
  batch(() => {
    settings.fixed.value = writeFixed(fixed);
    onChange(value ? "value" : "role");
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
        onChange={(role) => set(role === "projected" ? null : role === "fixed" ? (value ?? undefined) : role)}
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

export function Value({ subject, name, value, onChange }: ValueProps): JSX.Element {
  const exact = Exact.parse(value) ?? new Exact(0n);
  const stride = subject.set.sorts[name] === "real" ? 0.25 : 1;
  const start = useRef(exact);
  const stepsFromStart = () => exact.minus(start.current).over(stride).toNumber();
  if (Math.abs(stepsFromStart()) > REACH) start.current = exact;
  const type = (input: HTMLInputElement) => {
    const typed = readValue(subject.set, name, input.value);
    input.setCustomValidity(
      typed ? "" : `Type ${stride === 1 ? "an integer" : "a number, such as 2 or -1/3"}.`,
    );
    if (typed) onChange(typed);
    else input.reportValidity();
  };
  return (
    <>
      <input
        type="range"
        aria-label={`Slide ${name}`}
        aria-valuetext={value}
        min={-REACH}
        max={REACH}
        value={stepsFromStart()}
        onInput={(event) =>
          onChange(`${start.current.plus(Exact.of(event.currentTarget.valueAsNumber * stride))}`)
        }
      />
      <input
        type="text"
        aria-label={`Value of ${name}`}
        value={value}
        onChange={(event) => type(event.currentTarget)}
      />
    </>
  );
}
