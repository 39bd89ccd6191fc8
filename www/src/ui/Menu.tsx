import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

interface Props {
  label: string;
  items: { label: string; run(): void }[];
  disabled?: boolean;
  primary?: boolean;
  onOpen?(): void;
}

/** In pixels. */
const MARGIN = 6;

/** Moves a list that would open over an edge of the screen. */
function keepOnScreen(list: HTMLElement | null): void {
  if (!list) return;
  const { left, right, top, bottom } = list.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const shift = (start: number, end: number, room: number) =>
    Math.max(MARGIN - start, Math.min(0, room - MARGIN - end));
  list.style.translate = `${shift(left, right, clientWidth)}px ${shift(top, bottom, clientHeight)}px`;
}

/** A button that discloses a list of actions. */
export function Menu({ label, items, disabled, primary, onOpen }: Props): JSX.Element {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  const close = () => {
    setOpen(false);
    opener.current?.focus();
  };
  useEffect(() => {
    if (!open) return;
    const listening = new AbortController();
    const { signal } = listening;
    const closeIfOutside = (event: Event) => root.current?.contains(event.target as Node) || setOpen(false);
    document.addEventListener("pointerdown", closeIfOutside, { signal, capture: true });
    document.addEventListener("focusin", closeIfOutside, { signal });
    document.addEventListener("keydown", (event) => event.key === "Escape" && close(), { signal });
    return () => listening.abort();
  }, [open]);
  return (
    <div class="menu" ref={root}>
      <button
        type="button"
        class={primary ? "primary" : "quiet"}
        ref={opener}
        aria-expanded={open}
        disabled={disabled}
        onClick={() => {
          if (!open) onOpen?.();
          setOpen(!open);
        }}
      >
        {label}
        <span class="caret" />
      </button>
      {open && (
        <div class="menu-items" ref={keepOnScreen}>
          {items.map((item) => (
            <button
              type="button"
              key={item.label}
              onClick={() => {
                close();
                item.run();
              }}
            >
              {item.label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
