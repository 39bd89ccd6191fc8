import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** The picture that the open page of a lesson has put on the stage. */
export const picture = signal<JSX.Element | null>(null);

/** Shows its child on the stage. */
export function OnStage({ children }: { children: JSX.Element }): null {
  useLayoutEffect(() => {
    picture.value = children;
    return () => {
      if (picture.peek() === children) picture.value = null;
    };
  }, [children]);
  return null;
}
