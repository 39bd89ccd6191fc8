import "./reference.css";
import type { JSX } from "preact";
import { BEYOND, REFERENCE } from "./entries.ts";

interface SectionProps {
  heading: string;
  rows: typeof BEYOND;
  children(sample: string): JSX.Element;
}

function Section({ heading, rows, children }: SectionProps): JSX.Element {
  return (
    <section>
      <h3>{heading}</h3>
      <dl>
        {rows.map(([what, ...samples]) => (
          <div key={what}>
            <dt>{what}</dt>
            <dd class="row">{samples.map(children)}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function Reference({ onOpen }: { onOpen(source: string): void }): JSX.Element {
  return (
    <div class="reference">
      <p class="muted">Choose an example to run it.</p>
      {REFERENCE.map(([heading, rows]) => (
        <Section key={heading} heading={heading} rows={rows}>
          {(sample) => (
            <button type="button" key={sample} onClick={() => onOpen(sample)}>
              <code>{sample}</code>
            </button>
          )}
        </Section>
      ))}
      <Section heading="What cannot be solved" rows={BEYOND}>
        {(sample) => <code key={sample}>{sample}</code>}
      </Section>
      <h3>Files</h3>
      <p>
        LP files of CPLEX and lp_solve, SMT-LIB scripts and QDIMACS files are recognised when pasted or
        dropped.
      </p>
      <h3>Reading the answer</h3>
      <p>
        The solutions are given as layers, each inside the one before: start with the first, except the
        second, but keep the third. A point’s depth is the number of layers that hold it, and it is a solution
        when that is odd. In the plot, filled or solid is in, and hollow or dashed is out.
      </p>
      <p class="muted">
        The method is from Haase, Mansutti and Pouly,{" "}
        <cite>On Polynomial-Time Decidability of k-Negations Fragments of First-Order Theories</cite>, LMCS
        22(1:21), 2026. Everything runs in your browser.{" "}
        <a href="./notices.txt" target="_blank" rel="noopener">
          Licences
        </a>
      </p>
    </div>
  );
}
