// Many small jobs, such as typesetting a sheet's formulas, must not add up to a frozen page.

/** Jobs run for this long at a stretch, and then the page gets its turn. */
const STRETCH_MS = 100;

const waiting = new Set<() => void>();
/** The time that jobs have taken in this stretch, or null between stretches. */
let spent: number | null = null;

function run(job: () => void): void {
  if (spent === null) setTimeout(nextStretch);
  const start = performance.now();
  job();
  spent = (spent ?? 0) + performance.now() - start;
}

const hasTime = (): boolean => (spent ?? 0) < STRETCH_MS;

function nextStretch(): void {
  spent = null;
  for (const job of waiting) {
    if (!hasTime()) return;
    waiting.delete(job);
    run(job);
  }
}

/** Runs a job now if there is time. Otherwise it runs `meanwhile` now and the job later, unless called off. */
export function inTurn(job: () => void, meanwhile: () => void): () => void {
  if (hasTime()) {
    run(job);
  } else {
    meanwhile();
    waiting.add(job);
  }
  return () => waiting.delete(job);
}
