import { Fragment, type JSX } from "preact";
import type { Point } from "../engine/types.ts";
import { clip, showValue, withCommas } from "./text.ts";

const MOST_SHOWN = 12;

/** `x = 1, y = 2`, in the order of `variables`. */
export function PointText({ point, variables }: { point: Point; variables: string[] }): JSX.Element {
  const more = variables.length - MOST_SHOWN;
  return (
    <span class="point-text">
      {variables.slice(0, MOST_SHOWN).map((name, at) => (
        <Fragment key={name}>
          {at > 0 && ", "}
          <span>
            <var>{clip(name, 24)}</var> = {showValue(point[name] ?? "")}
          </span>
        </Fragment>
      ))}
      {more > 0 && `, and ${withCommas(more)} more`}
    </span>
  );
}
