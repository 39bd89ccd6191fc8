import "./reference.css";
import type { JSX } from "preact";
import { BEYOND, REFERENCE } from "./entries.ts";

const SECTIONS: typeof REFERENCE = [...REFERENCE, ["What cannot be solved", BEYOND]];

export function Reference(): JSX.Element {
  return (
    <div class="reference" tabIndex={0}>
      {SECTIONS.map(([heading, rows]) => (
        <section key={heading}>
          <h3>{heading}</h3>
          <dl>
            {rows.map(([what, ...samples]) => (
              <div key={what}>
                <dt>{what}</dt>
                <dd class="row">
                  {samples.map((sample) => (
                    <code key={sample}>{sample}</code>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
      <h3>Files</h3>
      <p>SMT-LIB scripts and QDIMACS files are recognised when pasted or dropped.</p>
      <h3>Reading the answer</h3>
      <p>
        The solutions are given as layers, each inside the one before: start with the first, except the
        second, but keep the third. A point’s depth is the number of layers that hold it, and it is a solution
        when that is odd. In the plot, filled or solid is in, and hollow or dashed is out.
      </p>
      <p class="muted">
        The method is from Haase, Mansutti and Pouly,{" "}
        <cite>On Polynomial-Time Decidability of k-Negations Fragments of First-Order Theories</cite>, LMCS
        22(1:21), 2026. Everything runs in your browser.
      </p>
    </div>
  );
}
