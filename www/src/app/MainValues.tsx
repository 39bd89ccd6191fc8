import type { JSX } from "preact";
import { Values } from "../parameters/lazyValues.ts";
import { useTabulated } from "../parameters/tabulated.ts";
import { lead } from "../state/lead.ts";
import { askedInParameters } from "../state/parameters.ts";
import { status } from "../state/session.ts";
import { mainPlotSettings, source } from "../state/workspace.ts";

/** The table and the graph of the question in the editor, if it has parameters. */
export function MainValues({ asCard }: { asCard: boolean }): JSX.Element | null {
  const { value: tabulated, stale } = useTabulated(askedInParameters.value);
  if (!tabulated || status.value.kind === "empty") return null;
  const { fixed } = mainPlotSettings;
  const { of } = tabulated.inquiry;
  const led = lead.value;
  return (
    <section class={asCard ? "card main-values" : "main-values"} aria-label="Values">
      <Values
        tabulated={tabulated}
        lead={led?.question.source === of.source ? led.lead : null}
        fixed={fixed}
        stale={stale || of.source !== source.value}
      />
    </section>
  );
}
