import type { JSX } from "preact";
import { isTooLong, LeadLine, Line, leadText, longPoint, valuesOf } from "../ui/LeadLine.tsx";
import { clip } from "../ui/text.ts";
import type { Said } from "./working.ts";

const LONGEST_POINT = 2000;

/** The answer to a page's question, on the screen or on paper. */
export function AnswerLines({ lead, theory }: Said): JSX.Element {
  const long = longPoint(lead);
  return (
    <>
      <p class="said">
        <LeadLine lead={lead} theory={theory} />
      </p>
      {long && <p>{clip(valuesOf(long).join(", "), LONGEST_POINT)}</p>}
      {isTooLong(lead) && <p>{clip(leadText(lead).replaceAll("\n", "; "), LONGEST_POINT)}</p>}
      {lead.aside && (
        <p class="muted">
          <Line of={lead.aside} />
        </p>
      )}
    </>
  );
}
