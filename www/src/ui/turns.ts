// Many small jobs, such as typesetting a sheet's formulas, must not add up to a frozen page.

/** Jobs run for this long at a stretch, and then the page gets its turn. */
const STRETCH_MS = 100;
/** Under a dragged slider the picture needs every frame, and what is typeset can lag by this much. */
const HOLD_MS = 120;

const waiting = new Set<() => void>();
/** The time that jobs have taken in this stretch, or null between stretches. */
let spent: number | null = null;
let hold: ReturnType<typeof setTimeout> | undefined;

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

/** For a moment, the jobs that can lag wait, and then run together. */
export function holdJobs(): void {
  hold ??= setTimeout(releaseJobs, HOLD_MS);
}

export function releaseJobs(): void {
  clearTimeout(hold);
  hold = undefined;
  if (spent === null) nextStretch();
}

/** Runs a job now if there is time. Otherwise it runs `meanwhile` now and the job later, unless called off. */
export function inTurn(job: () => void, meanwhile: () => void, canLag: boolean): () => void {
  if (canLag && hold !== undefined) {
    waiting.add(job);
  } else if (hasTime()) {
    run(job);
  } else {
    meanwhile();
    waiting.add(job);
  }
  return () => waiting.delete(job);
}
