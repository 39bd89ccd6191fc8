// How many points there are, and which.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Asked, Count, Failure } from "../engine/types.ts";
import { type Asked as Reply, useEngine } from "../engine/useEngine.ts";
import { Term } from "../glossary/Term.tsx";
import { copy } from "../ui/deliver.ts";
import { showValue, withCommas } from "../ui/text.ts";
import { Answer, type Subject } from "./asking.tsx";
import { useGiven } from "./Parameters.tsx";
import { PointButton } from "./pointing.tsx";

const FIRST_LISTED = 10;
const LONGEST_COUNT = 60;

/** A share as a percentage, where three digits of it say something. */
function percentage(share: string): string {
  const [above = 0n, below = 1n] = share.split("/").map(BigInt);
  const percent = Number((above * 10n ** 9n) / below) / 1e7;
  if (below === 1n || percent < 0.01 || percent > 99.9) return "";
  const rounded = Number(percent.toPrecision(3));
  return `, or ${rounded === percent ? "" : "about "}${rounded}%`;
}

/** `given` names the values that are fixed. A share of all points would not be one of those that have them. */
function Size({ count, density, given }: Count & { given: string }): JSX.Element {
  const isLong = count !== null && count.length > LONGEST_COUNT;
  const digits = count && (isLong ? showValue(count) : withCommas(count));
  return (
    <p>
      {given && <span class="muted">{given}: </span>}
      <strong class="figure">{count === "0" ? "None" : (digits ?? "Infinitely many")}</strong>
      {isLong && (
        <>
          , a number of {withCommas(count.length)} digits{" "}
          <button type="button" class="link" onClick={() => copy(count, "Count")}>
            Copy them all
          </button>
        </>
      )}
      {!given && density !== null && (count === null || density !== "0") && (
        <>
          {" "}
          with <Term word="density">density</Term> {showValue(density)}
          {percentage(density)}
        </>
      )}
    </p>
  );
}

export function HowMany({ reply, asked }: { reply: Reply<Count | Failure>; asked: Asked }): JSX.Element {
  const given = useGiven(asked, reply);
  return <Answer reply={reply}>{(size) => <Size {...size} given={given} />}</Answer>;
}

export function HowManyInPlot({ asked }: { asked: Asked }): JSX.Element {
  return <HowMany reply={useEngine("count", [asked])} asked={asked} />;
}

export function Which({ asked, variables, noun }: Subject): JSX.Element {
  // A request for more holds only for the set that it was made of.
  const about = JSON.stringify(asked);
  const [wanted, setWanted] = useState({ about, most: FIRST_LISTED });
  const most = wanted.about === about ? wanted.most : FIRST_LISTED;
  const reply = useEngine("list", [{ ...asked, options: { ...asked.options, most } }]);
  return (
    <Answer reply={{ ...reply, stale: reply.stale && most === FIRST_LISTED }}>
      {({ points, complete }) => (
        <ul class="members" aria-label={`The ${noun}s`}>
          {points.length === 0 && <li class="muted">There is no {noun}.</li>}
          {points.map((point) => (
            <li key={JSON.stringify(point)}>
              <PointButton point={point} variables={variables} />
            </li>
          ))}
          {!complete && (
            <li key="more">
              <button
                type="button"
                class="link"
                onClick={() => setWanted({ about, most: 2 * points.length })}
              >
                More
              </button>
            </li>
          )}
        </ul>
      )}
    </Answer>
  );
}
