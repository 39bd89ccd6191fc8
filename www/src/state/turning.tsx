// What a derivation and a sheet share: keys that turn their pages, and presenting them.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { present, presenting } from "./presenting.ts";
import { paperKey } from "./tabKeys.ts";

const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };
/** What a presenter's remote control sends. */
const REMOTE: Record<string, number> = { PageUp: -1, PageDown: 1 };

/** Calls `turn` with −1 or 1 for a key that turns the page, unless what has the focus has its own use for it. */
export function useTurningKeys(turn: (by: number) => void): void {
  const latest = useRef(turn);
  latest.current = turn;
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const by = ARROWS[event.key] ?? (presenting.peek() ? REMOTE[event.key] : undefined);
      const users = event.key in ARROWS ? "input, textarea, select, canvas, dialog, .cm-editor" : "dialog";
      const taken = event.defaultPrevented || paperKey.peek() || (event.target as Element).closest?.(users);
      if (!by || taken || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      latest.current(by);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}

/** Starts and ends presenting, which also ends when this button leaves the page. */
export function PresentButton(): JSX.Element {
  useEffect(() => () => present(false), []);
  return (
    <button type="button" class="quiet present" onClick={() => present(!presenting.value)}>
      {presenting.value ? "Exit" : "Present"}
    </button>
  );
}
