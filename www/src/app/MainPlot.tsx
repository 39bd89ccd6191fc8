import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Body } from "../engine/types.ts";
import { bestPoint, type Mark, marksOfLead } from "../plot/marks.ts";
import { type Holdable, PlaneOrSpace, startsWithExists } from "../plot/space/PlaneOrSpace.tsx";
import { plotMarks, plotPicker, plotTarget } from "../state/overlay.ts";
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

let mainPlotter: Holdable | null = null;

/** Pins the plot's window and slice and brings it into view, so that what changes next can be seen to move. */
export function holdPlotStill(): void {
  // A slice through an optimum moves with it.
  mainPlotter?.holdStill({ slice: !bestPoint(leadOfAnswer.peek()) });
  document.querySelector(".stage canvas")?.scrollIntoView({ block: "nearest" });
}

function keepPlotter(plotter: Holdable): () => void {
  mainPlotter = plotter;
  return () => {
    if (mainPlotter === plotter) mainPlotter = null;
  };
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
  const current = answer.value;
  const set = depicted.value;
  const body =
    current?.body && current.body !== "pending" && "solution" in current.body ? current.body : null;
  const lead = leadOfAnswer.value;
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

  if (!set || set.variables.length === 0) return <p class="no-plot muted">{whyNoPlot(current)}</p>;
  return (
    <PlaneOrSpace
      set={set}
      atoms={current?.atoms}
      quantified={isShadow && !body ? current?.question : undefined}
      marks={plotMarks.value ?? marks}
      onPick={plotPicker.value}
      onPlotter={keepPlotter}
      start={evidence ?? bestPoint(lead) ?? set.model}
      target={target}
      link={mainCellLink}
      settings={mainPlotSettings}
      compact={embedded.value}
      stale={answerIsStale.value}
      awaiting={status.value.kind === "running"}
      caption={body && caption(body)}
    />
  );
}
