import type { Explanation, Step } from "diffnf";
import type { JSX } from "preact";
import { useEngine } from "../engine/useEngine.ts";
import { Paper, Pictures } from "../paper/Paper.tsx";
import { Code } from "../ui/Prose.tsx";
import { Tex } from "../ui/Tex.tsx";
import { Display } from "./ByHand.tsx";
import { bySteps, drawSteps, MOST_PICTURED } from "./handout.ts";

function Line({ text }: { text: string }): JSX.Element {
  return <>{text.split("`").map((piece, at) => (at % 2 === 1 ? <Code key={at} text={piece} /> : piece))}</>;
}

function Table({ lines }: { lines: string[] }): JSX.Element {
  const [head = [], , ...rows] = lines.map((line) => line.split("|").slice(1, -1));
  return (
    <table>
      <tbody>
        {[head, ...rows].map((row, u) => (
          <tr key={u}>
            {row.map((entry, v) =>
              u === 0 || v === 0 ? <th key={v}>{entry}</th> : <td key={v}>{entry}</td>,
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** One block of the engine's Markdown, which has only paragraphs, lists, tables and the step's displays. */
function Block({ text, step }: { text: string; step: Step }): JSX.Element {
  const lines = text.split("\n");
  const fenced = step.byHand.find(({ display }) => display?.text === lines.slice(1, -1).join("\n"));
  if (fenced?.display) return <Display {...fenced.display} />;
  if (text.startsWith("|")) return <Table lines={lines} />;
  if (!text.startsWith("- "))
    return (
      <p>
        <Line text={text} />
      </p>
    );
  return (
    <ul>
      {lines.map((line, at) => (
        <li key={at} style={{ marginLeft: `${0.7 * line.indexOf("-")}em` }}>
          <Line text={line.replace(/^ *- /, "")} />
        </li>
      ))}
    </ul>
  );
}

/** The whole derivation with its pictures, to print. */
export function StepsOnPaper({
  explanation,
  window,
}: {
  explanation: Explanation;
  window: string;
}): JSX.Element {
  const {
    value: drawn,
    stale,
    fault,
    retry,
  } = useEngine(() => drawSteps(explanation, window), [explanation.handouts.markdown, window]);
  const { steps, closing } = bySteps(explanation.handouts.markdown, /^(?=### )/m);
  return (
    <Paper title="A derivation in difference normal form" busy={stale} fault={fault} retry={retry}>
      {explanation.steps.map((step, at) => (
        <div class="passage" key={at}>
          <h2>
            Step {at + 1}: <Tex {...step.formula} />
          </h2>
          {steps[at]
            ?.trim()
            .split("\n\n")
            .slice(1)
            .map((block, place) => (
              <Block key={place} text={block} step={step} />
            ))}
          <Pictures drawn={drawn?.[at] ?? []} />
        </div>
      ))}
      <p class="passage">
        {closing} {steps.length > MOST_PICTURED + 1 && `After step ${MOST_PICTURED}, only the last is drawn.`}
      </p>
    </Paper>
  );
}
