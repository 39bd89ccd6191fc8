import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { cited } from "./citations.ts";
import { ENTRIES, type Word } from "./entries.ts";
import { Glossed } from "./Glossed.tsx";
import { asked } from "./Term.tsx";

/** In pixels: between the card and its word, and between the card and the window's edge. */
const GAP = 8;

/** Puts the card under its word, or above it if there is no room below. */
function placeBeside(card: HTMLElement, word: DOMRect): void {
  const { width, height } = card.getBoundingClientRect();
  const top = word.bottom + height + 2 * GAP <= innerHeight ? word.bottom + GAP : word.top - GAP - height;
  card.style.top = `${Math.max(GAP, top)}px`;
  card.style.left = `${Math.max(GAP, Math.min(word.left, innerWidth - width - GAP))}px`;
}

function close(): void {
  asked.value = null;
}

/** The card that explains the word that was asked about. */
export function Meaning(): JSX.Element | null {
  const card = useRef<HTMLDialogElement>(null);
  const question = asked.value;
  useLayoutEffect(() => {
    const element = card.current;
    if (!element || !question) return;
    element.showModal();
    placeBeside(element, question.place);
    // Closing gives the focus back to the word.
    return () => element.close();
  }, [question]);
  if (!question) return null;
  const citation = cited(question.word);
  const { title, meaning } = citation
    ? { title: question.word, ...citation }
    : ENTRIES[question.word as Word];
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the click is on the backdrop, and Escape does the same.
    <dialog
      ref={card}
      class="meaning"
      aria-label={title}
      onCancel={close}
      onClick={(event) => event.target === card.current && close()}
    >
      <div>
        <div class="row">
          <strong>{title}</strong>
          <span class="spacer" />
          <button type="button" class="quiet" aria-label="Close" onClick={close}>
            ×
          </button>
        </div>
        <p>
          <Glossed text={meaning} except={question.word} />
        </p>
        {citation?.source && <p class="muted source">{citation.source}</p>}
      </div>
    </dialog>
  );
}
