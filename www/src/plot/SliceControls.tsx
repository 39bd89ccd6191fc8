import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { joinList } from "../links/format.ts";
import { Segmented } from "../ui/Segmented.tsx";
import { clip, count } from "../ui/text.ts";
import { Exact } from "./exact.ts";
import type { Plotter, Subject } from "./plotter.ts";
import { readFixed, readValue, writeFixed } from "./slice.ts";
import { writeWindow } from "./window.ts";

const AT_ONCE = 6;
const MOST_CANDIDATES = 200;
/** A slider moves this many steps each way from where it started. */
const REACH = 12;

interface Props {
  plotter: Plotter;
  subject: Subject;
}

/** The choice of axes, and for each other variable whether it is fixed or projected away. */
export function SliceControls({ plotter, subject }: Props): JSX.Element | null {
  const [shown, setShown] = useState(AT_ONCE);
  const { others } = subject.slice;
  if (others.size === 0) return null;
  return (
    <div class="slice">
      <Axes plotter={plotter} subject={subject} />
      {[...others].slice(0, shown).map(([name, value]) => (
        <Other key={name} plotter={plotter} subject={subject} name={name} value={value} />
      ))}
      {others.size > shown && (
        <button type="button" class="quiet more" onClick={() => setShown(shown + 4 * AT_ONCE)}>
          Show more ({count(others.size - shown, "other variable")})
        </button>
      )}
    </div>
  );
}

function Axes({ plotter, subject }: Props): JSX.Element | null {
  const { axes, candidates } = subject.slice;
  if (candidates.length === axes.length) return null;
  const cube = subject.set.sorts[axes[0] ?? ""] === "bool";
  const choose = (at: number, name: string) => {
    // Choosing a variable that is on another axis swaps the two.
    const next = axes.map((other) => (other === name ? (axes[at] ?? "") : other));
    next[at] = name;
    batch(() => {
      plotter.settings.axes.value = joinList(next.filter(Boolean));
      plotter.settings.window.value = "";
    });
  };
  const offered = [...new Set([...candidates.slice(0, MOST_CANDIDATES), ...axes])];
  const labels = cube
    ? axes.map((_, at) => `Proposition ${at + 1} of the diagram`)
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
          {!cube && at === 1 && <option value="">none</option>}
        </select>
      ))}
    </div>
  );
}

function Other({
  plotter,
  subject,
  name,
  value,
}: Props & { name: string; value: string | null }): JSX.Element {
  const { settings } = plotter;
  const set = (next: string | null | undefined) => {
    const fixed = readFixed(settings.fixed.peek());
    if (next === undefined) fixed.delete(name);
    else fixed.set(name, next);
    const outline = plotter.shown.peek()?.outline;
    batch(() => {
      settings.fixed.value = writeFixed(fixed);
      // The window holds still while a value moves, so that the change can be seen.
      if (next && outline && outline.form !== "cube")
        settings.window.value = writeWindow(plotter.window(outline));
    });
  };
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
  subject: Subject;
  name: string;
  value: string;
  onChange(value: string): void;
}

function Value({ subject, name, value, onChange }: ValueProps): JSX.Element {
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
