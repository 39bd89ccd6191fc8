import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

interface Props {
  label: string;
  items: { label: string; run(): void }[];
  disabled?: boolean;
  primary?: boolean;
  onOpen?(): void;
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
        <div class="menu-items">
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
