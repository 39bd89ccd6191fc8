import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Inquiry, Point } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import type { WorkerQueue } from "../engine/workerQueue.ts";
import type { Mark } from "../plot/marks.ts";
import { dimmedIf } from "../ui/stale.ts";
import { marksOf, openingOf, type Sample, sample, startOf, type Tabulated, valuesOf } from "./tabulated.ts";
import { sentence } from "./words.ts";

/** A plot lags behind its slider, so it keeps the marks of so many values, and shows those of its own. */
const KEPT = 4;

/** What a plot needs of the answer at its sliders' values. */
export interface Present {
  marks: Mark[];
  /** Where the unknowns that have no axis are fixed. */
  start: Point | null;
  /** It names the values that it is about, which may be earlier ones while `isBehind`. */
  caption: string;
  isBehind: boolean;
}

async function sampleOne(queue: WorkerQueue, asked: { inquiry: Inquiry; given: Point }) {
  return {
    about: JSON.stringify(asked.inquiry),
    found: (await sample(queue, asked.inquiry, [asked.given]))[0],
  };
}

export function usePresent(tabulated: Tabulated | null, fixedSetting: string): Present | null {
  const given = tabulated && valuesOf(tabulated, fixedSetting);
  const isAtStart = !tabulated || JSON.stringify(given) === JSON.stringify(startOf(tabulated));
  const reply = useEngine(sampleOne, given && !isAtStart ? { inquiry: tabulated.inquiry, given } : null);
  const recent = useRef<{ of: Tabulated | null; samples: Sample[] }>({ of: null, samples: [] });
  const present = useMemo(() => {
    if (!tabulated) return null;
    const isOwn = reply.value?.about === JSON.stringify(tabulated.inquiry);
    const latest = isAtStart ? openingOf(tabulated) : isOwn ? reply.value?.found : undefined;
    const isOther = (other: Sample) => JSON.stringify(other.given) !== JSON.stringify(latest?.given);
    const earlier = recent.current.of === tabulated ? recent.current.samples.filter(isOther) : [];
    const samples = [...(latest ? [latest] : []), ...earlier].slice(0, KEPT);
    recent.current = { of: tabulated, samples };
    const [shown] = samples;
    return {
      marks: samples.flatMap((each) => marksOf(tabulated, each)),
      start: (tabulated.unknowns.length > 2 && shown?.at) || null,
      caption: shown ? sentence(tabulated, shown) : "Working…",
    };
  }, [tabulated, reply.value, isAtStart]);
  return present && { ...present, caption: reply.fault ?? present.caption, isBehind: reply.stale };
}

export function PresentLine({ caption, isBehind }: Present): JSX.Element {
  return (
    <span class="at-present" aria-live="polite">
      <span {...dimmedIf(isBehind)}>{caption}</span>
    </span>
  );
}
