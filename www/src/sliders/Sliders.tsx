import "./sliders.css";
import { isolateHistory, redo, undo } from "@codemirror/commands";
import { Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Parsed } from "../engine/types.ts";
import { clip, showValue } from "../ui/text.ts";
import { holdJobs, releaseJobs } from "../ui/turns.ts";
import {
  type Constant,
  constantsOf,
  outlineOf,
  type Role,
  type Scale,
  scaleOf,
  stepsOf,
  written,
} from "./constants.ts";
import { rolesOf } from "./roles.ts";

/** A new value waits this long for the answer to the last. Otherwise a quick drag would cancel every answer. */
const PATIENCE_MS = 150;

interface Props {
  source: string;
  /** The editor that holds `source`. */
  editor(): EditorView | null;
  /** The latest text that could be read, and how it was. */
  reading: { source: string; parsed: Parsed } | null;
  /** Whether the answer to `source` is still being worked out. */
  busy: boolean;
  /** Called before a drag first changes the text. */
  onStart(): void;
  /** Called before each change to the text. */
  onSlide(before: string, after: string): void;
}

/** A slider for each `let a = 3` of the source, which rewrites that number. */
export function Sliders({ source, reading, ...shared }: Props): JSX.Element | null {
  const constants = useMemo(() => constantsOf(source), [source]);
  const roles = useMemo(() => reading && rolesOf(reading.source, reading.parsed), [reading?.parsed]);
  if (constants.length === 0) return null;
  const outline = outlineOf(source, constants);
  const theory = reading?.parsed.theory;
  return (
    <fieldset class="sliders" aria-label="Sliders">
      {constants.map((constant) => {
        const use = roles?.get(constant.name) ?? "plain";
        // Beside integers, a modulus may be theirs.
        const reals = theory === "real" || (theory === "mixed" && use !== "modulus");
        return (
          <Slider
            key={constant.name}
            constant={constant}
            use={use}
            reals={reals}
            outline={outline}
            {...shared}
          />
        );
      })}
    </fieldset>
  );
}

/** Undo and redo reach the text from its sliders too. */
function forwardUndo(event: KeyboardEvent, view: EditorView | null): void {
  const key = event.key.toLowerCase();
  if (!view || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)(view);
}

interface SliderProps extends Omit<Props, "source" | "reading"> {
  constant: Constant;
  use: Role;
  reals: boolean;
  outline: string;
}

function Slider({ constant, use, reals, outline, editor, busy, onStart, onSlide }: SliderProps): JSX.Element {
  /** What the slider last wrote, and where. Its scale stays until something else changes the value or the formula. */
  const last = useRef<{ scale: Scale; steps: bigint; outline: string } | null>(null);
  if (last.current?.outline !== outline || last.current.steps !== stepsOf(constant, last.current.scale))
    last.current = null;
  const scale = scaleOf(constant, use, reals, last.current?.scale ?? null);
  /** Where the thumb is, while the text is not there yet. */
  const [wanted, setWanted] = useState<bigint | null>(null);
  /** When the drag in hand first changed the text. */
  const began = useRef<number | null>(null);

  const write = (steps: bigint) => {
    setWanted(null);
    const view = editor();
    const now = view && constantsOf(view.state.doc.toString()).find(({ name }) => name === constant.name);
    if (!view || !now || stepsOf(now, scale) === steps) return;
    const isFirst = began.current === null;
    if (isFirst) onStart();
    began.current ??= Date.now();
    last.current = { scale, steps, outline };
    const change = view.state.update({
      changes: { from: now.from, to: now.to, insert: written(now, scale, steps) },
      // The editor makes one step for undo of changes that are made in one place at one time.
      annotations: [Transaction.time.of(began.current), ...(isFirst ? [isolateHistory.of("before")] : [])],
    });
    onSlide(view.state.doc.toString(), change.newDoc.toString());
    view.dispatch(change);
  };
  const latest = useRef(() => {});
  latest.current = () => wanted !== null && write(wanted);
  const isWaiting = wanted !== null;
  useLayoutEffect(() => {
    if (!isWaiting) return;
    if (!busy) return void latest.current();
    const timer = setTimeout(() => latest.current(), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [isWaiting, busy]);

  const stepsAt = (input: HTMLInputElement) => scale.least + BigInt(input.valueAsNumber);
  const drag = (input: HTMLInputElement) => {
    holdJobs();
    setWanted(stepsAt(input));
  };
  const finish = (input: HTMLInputElement) => {
    releaseJobs();
    write(stepsAt(input));
    began.current = null;
  };
  const steps = wanted ?? stepsOf(constant, scale);
  const text = written(constant, scale, steps);
  return (
    <>
      <var>{clip(constant.name, 12)}</var>
      <input
        type="range"
        aria-label={`Slide ${constant.name}`}
        aria-valuetext={text}
        min={0}
        max={Number(scale.most - scale.least)}
        value={Number(steps - scale.least)}
        onInput={(event) => drag(event.currentTarget)}
        onChange={(event) => finish(event.currentTarget)}
        onPointerUp={(event) => finish(event.currentTarget)}
        onKeyDown={(event) => forwardUndo(event, editor())}
      />
      <span aria-hidden="true">{showValue(text, 6)}</span>
    </>
  );
}
