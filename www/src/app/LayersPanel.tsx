import type { JSX } from "preact";
import type { Solution } from "../engine/types.ts";
import { Term } from "../glossary/Term.tsx";
import { hasEquation } from "../layers/cells.ts";
import { LayerCards } from "../layers/LayerCards.tsx";
import { answer, answerIsStale, depicted, mainCellLink } from "../state/session.ts";
import { dimmedIf } from "../ui/stale.ts";
import { Tex } from "../ui/Tex.tsx";
import { depthColour, palette } from "../ui/theme.ts";

const MOST_NAMED = 6;
const LONGEST_SUMMARY = 200;

/** L₁ ∖ (L₂ ∖ L₃), in the layers' colours. */
function chainLatex(layers: number, depth = 1): string {
  if (depth > MOST_NAMED) return "\\cdots";
  const name = `\\textcolor{${depthColour(palette.value, depth)}}{L_{${depth}}}`;
  if (depth === layers) return name;
  const rest = chainLatex(layers, depth + 1);
  return `${name} \\setminus ${depth + 1 === layers ? rest : `(${rest})`}`;
}

/** Whether the one cell has an equation and more than one point. Otherwise parameters add little. */
function isWorthSolving({ layers, general }: Solution): boolean {
  const cell = layers[0]?.cells[0];
  return Boolean(cell && hasEquation(cell) && general?.parameters);
}

function Reach({ polynomial }: { polynomial: boolean }): JSX.Element {
  const theories = <Term word="theory">theories</Term>;
  const bound = <Term word="polynomial">polynomial</Term>;
  return (
    <p class="reach muted">
      {polynomial ? (
        <>
          This formula is in the paper’s {theories}, so its {bound} bound holds.
        </>
      ) : (
        <>
          This formula is beyond the paper’s {theories}: the answer is exact, but has no {bound} bound.
        </>
      )}
    </p>
  );
}

export function LayersPanel(): JSX.Element {
  const set = depicted.value;
  if (!set) return <p class="muted">The solutions will be listed here, layer by layer.</p>;
  const ofBody = set !== answer.value?.solution;
  return (
    <div {...dimmedIf(answerIsStale.value, "layers-panel")}>
      {(ofBody || set.layers.length > 1) && (
        <p>
          <span class="muted">{ofBody ? "The body of the sentence" : "The formula"} holds on </span>
          <Tex latex={set.layers.length > 0 ? chainLatex(set.layers.length) : "\\emptyset"} />
        </p>
      )}
      <LayerCards
        layers={set.layers}
        link={mainCellLink}
        sorts={set.variables.flatMap((name) => set.sorts[name] ?? [])}
      />
      {set.layers.length > 1 && set.text.length <= LONGEST_SUMMARY && (
        <p class="summary">
          <span class="muted">In short: </span>
          <Tex latex={set.latex} text={set.text} />
        </p>
      )}
      {!ofBody && set.general && isWorthSolving(set) && (
        <p class="summary">
          <span class="muted">In general: </span>
          <Tex {...set.general} />
        </p>
      )}
      {answer.value && <Reach polynomial={answer.value.solution.polynomial} />}
    </div>
  );
}
