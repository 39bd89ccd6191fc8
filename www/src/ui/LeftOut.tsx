import type { JSX } from "preact";
import type { Lead } from "../engine/types.ts";
import { isTooLong, leadText, longPoint, valuesOf } from "./LeadLine.tsx";
import { clip } from "./text.ts";

const LONGEST = 100_000;

/** The point or the formula that is too long for an answer's first line, folded away. */
export function LeftOut({ lead }: { lead: Lead }): JSX.Element | null {
  const point = longPoint(lead);
  if (!point && !isTooLong(lead)) return null;
  const [title, text] = point
    ? ["All values", valuesOf(point).join("\n")]
    : ["The whole formula", leadText(lead)];
  return (
    <details>
      <summary class="muted">{title}</summary>
      <section class="replies" aria-label={title} tabIndex={0}>
        <pre>{clip(text, LONGEST)}</pre>
      </section>
    </details>
  );
}
