import "./unknowns.css";
import { Fragment, type JSX } from "preact";
import type { Parsed, VariableSort } from "../engine/types.ts";
import { dimmedIf } from "../ui/stale.ts";
import { clip, withCommas } from "../ui/text.ts";

/** A list of up to this many is shown whole, and a longer one by its first few. */
const MOST_NAMES = 8;
const FIRST_NAMES = 5;
const MOST_IN_TITLE = 200;

const SETS: Record<VariableSort, string> = { int: "ℤ", real: "ℝ", bool: "{true, false}" };

type Declared = Pick<Parsed, "theory" | "variables" | "sorts">;

function Group({ names, set }: { names: string[]; set: string }): JSX.Element {
  const shown = names.length > MOST_NAMES ? names.slice(0, FIRST_NAMES) : names;
  const more = names.length - shown.length;
  const all = `${names.slice(0, MOST_IN_TITLE).join(", ")}${names.length > MOST_IN_TITLE ? ", …" : ""}`;
  return (
    <span title={more > 0 ? all : undefined}>
      {shown.map((name, at) => (
        <Fragment key={name}>
          {at > 0 && ", "}
          <var>{clip(name, 24)}</var>
        </Fragment>
      ))}
      {more > 0 && ` and ${withCommas(more)} more`}
      <span class="membership">{`\u00a0∈\u00a0${set}`}</span>
    </span>
  );
}

/** The free variables and what they range over, such as x, y ∈ ℤ. A misreading shows here first. */
export function Unknowns({ of, stale }: { of: Declared; stale: boolean }): JSX.Element {
  const groups = Object.entries(SETS)
    .map(([sort, set]) => ({
      names: of.variables.filter((name) => of.sorts[name] === sort),
      set: sort === "int" && of.theory === "nat" ? "ℕ" : set,
    }))
    .filter(({ names }) => names.length > 0);
  return (
    <p {...dimmedIf(stale, "unknowns muted")}>
      {groups.length === 0 ? "No unknowns" : <span class="visually-hidden">Unknowns: </span>}
      {groups.map((group, at) => (
        <Fragment key={group.set}>
          {at > 0 && "; "}
          <Group {...group} />
        </Fragment>
      ))}
    </p>
  );
}
