// How a tab's panel puts a picture on the stage, which stands elsewhere in the page.
import { signal } from "@preact/signals";
import type { ComponentType, JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";

const placed = signal<JSX.Element | null>(null);

/** Shows its child on the stage. */
export function OnStage({ children }: { children: JSX.Element }): null {
  useLayoutEffect(() => {
    placed.value = children;
    return () => {
      if (placed.peek() === children) placed.value = null;
    };
  }, [children]);
  return null;
}

/** A stage for what the open panel puts on it, with these words while that is nothing. */
export function stageSaying(whileEmpty: string): ComponentType {
  return function Stage(): JSX.Element {
    return placed.value ?? <p class="no-plot muted">{whileEmpty}</p>;
  };
}
