// The answer as a person would give it, and under it what that line leaves out.
import type { JSX } from "preact";
import type { Lead, Point, Solution } from "../engine/types.ts";
import type { Led } from "../state/lead.ts";
import { plotTarget } from "../state/overlay.ts";
import { type Answer, answer, depicted, isStale } from "../state/session.ts";
import { embedded } from "../state/workspace.ts";
import { LeadLine, Line } from "../ui/LeadLine.tsx";
import { LeftOut } from "../ui/LeftOut.tsx";
import { lazy } from "../ui/lazy.tsx";
import { PointText } from "../ui/PointText.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { ASK, openTab, showTab } from "./tabs.ts";

/** A line of so few characters has room for larger type. */
const SHORT_LINE = 24;

const Why = lazy(() => import("./Why.tsx").then((module) => module.Why));

/** A false `∀` has its counterexample instead. */
function hasReason({ form, value, points }: Lead, { solution }: Answer): boolean {
  return solution.verdict === "unsatisfiable" ? points.length === 0 : form === "best" && value !== null;
}

function show(point: Point): void {
  plotTarget.value = { ...point };
}

function At({ point, variables }: { point: Point; variables: string[] }): JSX.Element {
  return (
    <button type="button" class="point" title="Show in the plot" onClick={() => show(point)}>
      <PointText point={point} variables={variables} />
    </button>
  );
}

/** A point in the set and one outside it. */
function Samples({ model, counterexample, variables }: Solution): JSX.Element | null {
  if (!model || !counterexample) return null;
  return (
    <>
      <span>
        Holds at <At point={model} variables={variables} />
      </span>{" "}
      <span>
        Fails at <At point={counterexample} variables={variables} />
      </span>
    </>
  );
}

/** What needs the layers of the same text. */
function Offers({ lead, answer: { solution, body } }: { lead: Lead; answer: Answer }): JSX.Element {
  const hasBody = body && body !== "pending" && "solution" in body;
  const namesNoPoint = lead.form === "set" || (lead.form === "size" && (lead.count || lead.isInfinite));
  // An embedded page has no tabs.
  const offersGame = hasBody && openTab.value !== ASK && !embedded.value;
  return (
    <>
      {lead.asked === "solutions" && namesNoPoint && lead.count !== "1" && <Samples {...solution} />}{" "}
      {offersGame && (
        <button type="button" class="link" onClick={() => showTab(ASK)}>
          Play against it
        </button>
      )}
    </>
  );
}

export function Answered({ question, lead, theory }: Led): JSX.Element {
  const own = answer.value?.question === question ? answer.value : null;
  const isBad = lead.form === "none" || (lead.form === "truth" && own?.solution.verdict === "unsatisfiable");
  const [point, other] = lead.points;
  const isDrawn = own !== null && (depicted.value?.variables.length ?? 0) > 0;
  return (
    <div {...dimmedIf(isStale(question))}>
      <div
        class={
          lead.line.text.length <= SHORT_LINE && lead.cases.length === 0
            ? "lead-head short-line"
            : "lead-head"
        }
      >
        <h2 class={isBad ? "bad" : "good"}>
          <LeadLine lead={lead} theory={theory} />
        </h2>{" "}
        {point && !other && isDrawn && (
          <button type="button" class="link" title="Show in the plot" onClick={() => show(point)}>
            Show
          </button>
        )}
      </div>{" "}
      <p class="evidence">
        {lead.aside && <Line of={lead.aside} />} {own && <Offers lead={lead} answer={own} />}
      </p>
      {own && hasReason(lead, own) && <Why answer={own} optimum={lead.value} />}
      <LeftOut key={question.source} lead={lead} />
    </div>
  );
}
