// The one way to ask the engine. A worker queue is a series of calls that are cancelled together.
import type { Methods } from "./methods.ts";
import { Cancelled, Pool, type Task } from "./pool.ts";

export { Cancelled };

/** Three, so that a hard question or two do not hold up the easy ones. */
const shared = new Pool(3, 30_000);

export class WorkerQueue {
  readonly #pool: Pool;
  #isClosed = false;

  /** A worker of its own is for work that must never wait, or that leaves a figure in the worker. */
  constructor({ ownWorker = false } = {}) {
    this.#pool = ownWorker ? new Pool(1) : shared;
  }

  call<Name extends keyof Methods>(
    method: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<ReturnType<Methods[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.#isClosed) return reject(new Cancelled());
      this.#pool.submit({
        owner: this,
        request: { method, args },
        resolve: resolve as Task["resolve"],
        reject,
      });
    });
  }

  /** Rejects every unanswered call with `Cancelled`, and ends the run in progress. */
  cancel(): void {
    this.#pool.cancel(this);
  }

  /** Cancels these calls and all later ones, and frees a worker of its own. */
  close(): void {
    this.#isClosed = true;
    this.cancel();
    if (this.#pool !== shared) this.#pool.endWorkers();
  }

  /** Starts a worker ahead of the first call. */
  warmUp(): void {
    this.#pool.warmUp();
  }
}
