import type { JSX } from "preact";
import type { Diagnostic } from "../engine/types.ts";
import { Prose } from "../ui/Prose.tsx";

/** The engine's errors, each with its place and its fix. */
export function Errors({ errors }: { errors: Diagnostic[] }): JSX.Element {
  return (
    <ul class="errors">
      {errors.slice(0, 5).map(({ span, line, column, message, help }) => (
        <li key={`${line}:${column}:${message}`}>
          {span.end > 0 && (
            <span class="muted">
              Line {line}, column {column}:{" "}
            </span>
          )}
          <Prose text={message} />
          {help && (
            <div class="help">
              <Prose text={help} />
            </div>
          )}
        </li>
      ))}
    </ul>
  );
}
