import type { JSX } from "preact";
import { FormulaEditor } from "../editor/FormulaEditor.tsx";
import type { Theory } from "../engine/types.ts";
import { reading, readingIsStale, status } from "../state/session.ts";
import { edit, embedded, markedSpan, options, source, theoryKey } from "../state/workspace.ts";
import { Segmented } from "../ui/Segmented.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { Tex } from "../ui/Tex.tsx";

const THEORIES: { value: Theory; label: string; title: string }[] = [
  { value: "int", label: "Integers", title: "Linear equations and congruences over ℤ" },
  { value: "real", label: "Reals", title: "Linear equations over ℝ" },
  { value: "bounds", label: "Bounds", title: "Inequalities in one variable each, over ℤ" },
  { value: "bool", label: "Boolean", title: "Propositions, with quantifiers" },
];

function TheoryChoice(): JSX.Element {
  const chosen = options.value.theory ?? "";
  const inUse = reading.value?.parsed.theory;
  const overruled = chosen && inUse && inUse !== chosen && !readingIsStale.value;
  return (
    <div class="row theories">
      <Segmented
        label="Theory"
        value={chosen}
        options={[
          { value: "", label: "Auto", title: "Choose the theory from the formula" },
          ...THEORIES.map((theory) => ({ ...theory, hinted: theory.value === inUse && inUse !== chosen })),
        ]}
        onChange={(theory) => {
          theoryKey.value = theory;
          edit(source.value);
        }}
      />
      {overruled && <span class="muted">The text sets its own theory.</span>}
    </div>
  );
}

/** The editor, and under it the formula as it was understood. */
export function InputCard(): JSX.Element {
  const parsed = reading.value?.parsed;
  const now = status.value;
  return (
    <section class="card input-card" aria-label="Input">
      {!embedded.value && <TheoryChoice />}
      <FormulaEditor
        label="Formula"
        value={source.value}
        onChange={edit}
        errors={now.kind === "refused" ? now.failure.errors : undefined}
        mark={markedSpan.value}
        placeholder="exists k. x + y = 3k"
        symbols={!embedded.value}
      />
      {parsed && !embedded.value && (
        <section {...dimmedIf(readingIsStale.value, "reading")} aria-label="As understood" tabIndex={0}>
          <Tex latex={parsed.latex} text={parsed.text} />
        </section>
      )}
    </section>
  );
}
