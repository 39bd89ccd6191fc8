import type { JSX } from "preact";
import type { Diagnostic, Fix } from "../engine/types.ts";
import { Prose } from "../ui/Prose.tsx";
import { applier } from "./fixes.ts";

const MOST_SHOWN = 5;

function Fixes({ fixes }: { fixes: Fix[] }): JSX.Element {
  return (
    <div class="fixes">
      {fixes.map((fix) => (
        <button type="button" key={fix.label} onClick={applier(fix) ?? undefined}>
          {fix.label.replaceAll("`", "")}
        </button>
      ))}
    </div>
  );
}

/** The engine's errors or warnings, each with its place, and its advice as buttons or else in words. */
export function Errors({ errors }: { errors: Diagnostic[] }): JSX.Element {
  const shown = errors.slice(0, MOST_SHOWN);
  return (
    <ul class="errors">
      {shown.map(({ code, span, line, column, message, help, fixes = [] }, at) => {
        const offered = fixes.filter(applier);
        const isRepeated = shown.slice(at + 1).some((later) => later.help === help);
        return (
          <li key={`${line}:${column}:${message}`} class={code === "ambiguous" ? "warning" : undefined}>
            {span.end > 0 && (
              <span class="muted">
                Line {line}, column {column}:{" "}
              </span>
            )}
            <Prose text={message} />
            {offered.length > 0 && <Fixes fixes={offered} />}
            {offered.length === 0 && help && !isRepeated && (
              <div class="help">
                <Prose text={help} />
              </div>
            )}
          </li>
        );
      })}
    </ul>
  );
}
