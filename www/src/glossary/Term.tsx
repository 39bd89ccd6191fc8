import "./glossary.css";
import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import type { Word } from "./entries.ts";

/** The word or citation that is being explained, and where on the screen it stands. */
export const asked = signal<{ word: string; place: DOMRect } | null>(null);

export function ask(word: string, event: MouseEvent): void {
  // In a `summary`, the click must not also fold it.
  event.preventDefault();
  const place = asked.peek()?.place ?? (event.currentTarget as Element).getBoundingClientRect();
  asked.value = { word, place };
}

/** Some text that explains itself when it is clicked or tapped. It must not stand inside another control. */
export function Term({ word, children }: { word: Word; children: ComponentChildren }): JSX.Element {
  return (
    <button type="button" class="term" aria-haspopup="dialog" onClick={(event) => ask(word, event)}>
      {children}
    </button>
  );
}
