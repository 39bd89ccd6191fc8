// The choice of parameters, and the answers that are formulas in them.
import type { JSX } from "preact";
import type { Asked, Inquiry, Theory } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import { Term } from "../glossary/Term.tsx";
import { Values } from "../parameters/lazyValues.ts";
import { useTabulated } from "../parameters/tabulated.ts";
import { describePoint } from "../parameters/words.ts";
import { plotFixed } from "../state/overlay.ts";
import { mainPlotSettings } from "../state/workspace.ts";
import { copy } from "../ui/deliver.ts";
import { LeadLine, leadLatex, leadText } from "../ui/LeadLine.tsx";
import { LeftOut } from "../ui/LeftOut.tsx";
import { Menu } from "../ui/Menu.tsx";
import { clip } from "../ui/text.ts";
import { useLast } from "../ui/useLast.ts";
import { Answer, isFailure, type Subject } from "./asking.tsx";

const MOST_OFFERED = 12;

interface ChoiceProps {
  numbers: string[];
  chosen: string[];
  /** Whether one more would leave nothing to ask about. */
  isFull: boolean;
  onChange(chosen: string[]): void;
}

export function ParameterChoice({ numbers, chosen, isFull, onChange }: ChoiceProps): JSX.Element {
  const [first, last] = [numbers.slice(0, MOST_OFFERED / 2), numbers.slice(-MOST_OFFERED / 2)];
  const offered = numbers.filter((name) => [first, last, chosen].some((names) => names.includes(name)));
  const toggle = (name: string) =>
    onChange(numbers.filter((other) => chosen.includes(other) !== (other === name)));
  return (
    <fieldset class="row parameter-choice" aria-label="Parameters">
      <span class="muted">
        <Term word="parameter">Parameters</Term>:
      </span>
      {offered.map((name) => (
        <label key={name}>
          <input
            type="checkbox"
            checked={chosen.includes(name)}
            disabled={isFull && !chosen.includes(name)}
            onChange={() => toggle(name)}
          />
          <var>{clip(name, 24)}</var>
        </label>
      ))}
    </fieldset>
  );
}

/** The values that are fixed in the question that a reply is to, such as "With n = 20". Empty if there are none. */
export function useGiven({ fixed = {} }: Asked, { stale }: { stale: boolean }): string {
  const values = describePoint(useLast(stale ? null : fixed) ?? {});
  return values && `With ${values}`;
}

export const inquiryOf = ({ asked, parameters }: Subject): Inquiry => ({
  of: { ...asked, fixed: {} },
  parameters,
});

/** With `hasValues`, its table and graph stand under it. */
export function Formula(props: { inquiry: Inquiry; theory: Theory; hasValues?: boolean }): JSX.Element {
  const { inquiry, theory, hasValues } = props;
  const reply = useEngine("leadOf", [inquiry]);
  const { value: tabulated, stale } = useTabulated(hasValues ? inquiry : null);
  const { fixed } = mainPlotSettings;
  const item = (label: string, text: string | null) =>
    text ? [{ label, run: () => copy(text, "Formula") }] : [];
  return (
    <>
      <Answer reply={reply}>
        {(lead) => (
          <div class="formula-in-parameters">
            <div>
              <LeadLine lead={lead} theory={theory} />
              <LeftOut lead={lead} />
            </div>
            {lead.cases.length > 0 && (
              <Menu
                label="Copy"
                items={[
                  ...item("Text", leadText(lead)),
                  ...item("LaTeX", leadLatex(lead)),
                  ...item("isl", lead.isl),
                ]}
              />
            )}
          </div>
        )}
      </Answer>
      {tabulated && (
        <Values
          tabulated={tabulated}
          lead={reply.value && !isFailure(reply.value) ? reply.value : null}
          fixed={fixed}
          inPlot={plotFixed.value}
          stale={stale}
        />
      )}
    </>
  );
}
