import type { JSX } from "preact";
import type { Asked } from "../engine/useEngine.ts";

/** Says why the engine gave no reply, and offers to ask again. */
export function Fault({ fault, retry }: Pick<Asked<unknown>, "fault" | "retry">): JSX.Element | null {
  if (!fault) return null;
  return (
    <p>
      {fault}{" "}
      <button type="button" onClick={retry}>
        Try again
      </button>
    </p>
  );
}
