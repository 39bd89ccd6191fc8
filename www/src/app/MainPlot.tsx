import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Body, PlotSet, Solution } from "../engine/types.ts";
import { PresentLine, usePresent } from "../parameters/present.tsx";
import { useTabulated, withSliders } from "../parameters/tabulated.ts";
import { bestPoint, type Mark, marksOfLead } from "../plot/marks.ts";
import { fixedIn, type Slice } from "../plot/slice.ts";
import { type Holdable, PlaneOrSpace, startsWithExists } from "../plot/space/PlaneOrSpace.tsx";
import { plotFixed, plotMarks, plotPicker, plotTarget } from "../state/overlay.ts";
import { inquiryInto, parametersInAsk } from "../state/parameters.ts";
import {
  type Answer,
  answer,
  answerIsStale,
  depicted,
  leadOfAnswer,
  mainCellLink,
  reading,
  status,
} from "../state/session.ts";
import { embedded, mainPlotSettings } from "../state/workspace.ts";
import { clip } from "../ui/text.ts";
import { useLast } from "../ui/useLast.ts";
import { ASK, openTab } from "./tabs.ts";

let mainPlotter: Holdable | null = null;

/** Pins the plot's window and slice and brings it into view, so that what changes next can be seen to move. */
export function holdPlotStill(): void {
  const lead = leadOfAnswer.peek();
  // A slice through an optimum moves with it.
  const isOfBest =
    bestPoint(lead) || (lead?.form === "formula" && lead.asked !== "count" && lead.asked !== "measure");
  mainPlotter?.holdStill({ slice: !isOfBest });
  document.querySelector(".stage canvas")?.scrollIntoView({ block: "nearest" });
}

function keepPlotter(plotter: Holdable): () => void {
  mainPlotter = plotter;
  return () => {
    if (mainPlotter === plotter) mainPlotter = null;
  };
}

function keepSlice(slice: Slice): () => void {
  plotFixed.value = Object.fromEntries(fixedIn(slice));
  return () => {
    plotFixed.value = {};
  };
}

/** The last answer whose parameters, if it has any, have their ranges. `waits` tells whether a later one lacks them. */
function useDrawable() {
  const [current, solution] = [answer.value, depicted.value];
  const inquiry =
    current && inquiryInto(current, openTab.value === ASK ? parametersInAsk(current) : undefined);
  const { value: tabulated, stale: waits } = useTabulated(inquiry);
  const map = current?.map;
  const set = useMemo(
    (): (PlotSet & Solution) | null =>
      solution && withSliders(map ? { ...solution, map } : solution, tabulated),
    [solution, map, tabulated],
  );
  const drawable = useLast(waits ? null : { current, set, tabulated, lead: leadOfAnswer.value });
  return { current: null, set: null, tabulated: null, lead: null, ...drawable, waits };
}

function whyNoPlot(current: Answer | null): string {
  if (!current) return "The solutions will be drawn here.";
  if (current.isValue) return "A value has no picture.";
  if (current.body === "pending") return "Working out the body of the sentence…";
  if (current.body) return "The sentence is decided, but the body of its quantifier is too large to draw.";
  return "This sentence has no free variable and no outer quantifier, so there is nothing to draw. Take a quantifier off to see the values that work.";
}

function caption({ prefix }: Body): string {
  const runs = prefix.map(({ universal, variables }) => ({
    universal,
    names: clip(variables.join(", "), 40),
  }));
  const written = runs.map(({ universal, names }) => `${universal ? "∀" : "∃"}${names}`).join(" ");
  const spoken = runs
    .map(({ universal, names }) => `for ${universal ? "every" : "some"} ${names}`)
    .join(", ");
  return `The body of ${written}. The question is whether, ${spoken}, the point is in.`;
}

/** The plot of the formula in the editor. */
export function MainPlot(): JSX.Element {
  const { current, set, tabulated, lead, waits } = useDrawable();
  const present = usePresent(set?.parameters ? tabulated : null, mainPlotSettings.fixed.value);
  const body =
    current?.body && current.body !== "pending" && "solution" in current.body ? current.body : null;
  // The picture marks the very point that the first line names.
  const evidence = body && ((lead?.form === "truth" && lead.points[0]) || body.evidence);
  const marks = useMemo<Mark[]>(
    () =>
      evidence
        ? [{ point: evidence, label: body.prefix[0]?.universal ? "counterexample" : "witness" }]
        : marksOfLead(lead),
    [evidence, body, lead],
  );
  // The reading moves on to the next text before the answer does.
  const isShadow = useMemo(() => startsWithExists(reading.peek()?.parsed), [current]);
  const target = plotTarget.value;
  useEffect(() => {
    if (target) plotTarget.value = null;
  }, [target]);

  // A bare formula has a slider too, but nobody asked how many points its region has.
  const hasCaption =
    present && !set?.map && (current?.asksMore || !Object.values(set?.sorts ?? {}).includes("real"));
  if (!set && waits) return <div aria-busy="true" />;
  if (!set || set.variables.length === 0) return <p class="no-plot muted">{whyNoPlot(current)}</p>;
  return (
    <PlaneOrSpace
      set={set}
      atoms={current?.atoms}
      quantified={isShadow && !body ? current?.question : undefined}
      marks={plotMarks.value ?? present?.marks ?? marks}
      onPick={plotPicker.value}
      onPlotter={keepPlotter}
      onSlice={keepSlice}
      start={present ? present.start : (evidence ?? bestPoint(lead) ?? set.model)}
      target={target}
      link={mainCellLink}
      settings={mainPlotSettings}
      compact={embedded.value}
      stale={answerIsStale.value || waits}
      awaiting={status.value.kind === "running" || waits || Boolean(present?.isBehind)}
      caption={body ? caption(body) : hasCaption && <PresentLine {...present} />}
    />
  );
}
