// A lane is one worker and its queue. WebAssembly cannot be interrupted, so the only way to end a run
// is to end its worker; work that must not wait for other work therefore takes a lane of its own.
import wasmUrl from "diffnf/diffnf_bg.wasm?url";
import type { Methods, Reply, Request } from "./methods.ts";

/** The rejection of a call that was cancelled. It needs no message to the user. */
export class Cancelled extends Error {}

const NOT_LOADED = "The engine could not be loaded. Check the connection and try again.";
const DIED = "The engine stopped unexpectedly. A fresh one is ready.";

/** Most runs end sooner than a new worker could start, so a cancelled one gets this long. */
const GRACE_MS = 40;

let compiled: Promise<WebAssembly.Module> | undefined;

/** Fetched and compiled once for all workers, and from bytes since hosts often mislabel wasm. */
function engineModule(): Promise<WebAssembly.Module> {
  compiled ??= fetch(wasmUrl)
    .then((response) => response.arrayBuffer())
    .then((bytes) => WebAssembly.compile(bytes))
    .catch(() => {
      compiled = undefined;
      throw new Error(NOT_LOADED);
    });
  return compiled;
}

interface Task {
  request: Request;
  resolve(value: unknown): void;
  reject(reason: Error): void;
}

export class Lane {
  #worker: Worker | undefined;
  #active: Task | undefined;
  #queue: Task[] = [];
  #grace: ReturnType<typeof setTimeout> | undefined;

  /** Runs one of the engine's functions after those already asked for. */
  call<Name extends keyof Methods>(
    method: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<ReturnType<Methods[Name]>> {
    return new Promise((resolve, reject) => {
      this.#queue.push({ request: { method, args }, resolve: resolve as Task["resolve"], reject });
      this.#advance();
    });
  }

  /** Rejects every unanswered call with `Cancelled`, and ends the run in progress. */
  cancel(): void {
    for (const task of this.#queue.splice(0)) task.reject(new Cancelled());
    if (!this.#active) return;
    this.#active.reject(new Cancelled());
    this.#grace ??= setTimeout(() => this.#replaceWorker(new Cancelled()), GRACE_MS);
  }

  /** Cancels and frees the worker. A later call starts another. */
  close(): void {
    for (const task of this.#queue.splice(0)) task.reject(new Cancelled());
    this.#replaceWorker(new Cancelled());
  }

  /** Starts the worker ahead of the first call. */
  warmUp(): void {
    this.#worker ??= this.#startWorker();
  }

  #advance(): void {
    if (this.#active) return;
    const task = this.#queue.shift();
    if (!task) return;
    this.#active = task;
    this.warmUp();
    // This follows the module's own message, which waits on the same promise.
    engineModule().then(
      () => this.#active === task && this.#worker?.postMessage(task.request),
      (error: Error) => this.#active === task && this.#replaceWorker(error),
    );
  }

  #startWorker(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const fail = (message: string) => this.#worker === worker && this.#replaceWorker(new Error(message));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (this.#worker !== worker) return;
      if ("crash" in data) return fail(DIED);
      this.#active?.resolve(data.value);
      this.#finish();
    };
    worker.onmessageerror = () => fail(DIED);
    worker.onerror = (event) => {
      event.preventDefault();
      fail(event instanceof ErrorEvent ? DIED : NOT_LOADED);
    };
    engineModule().then(
      (module) => worker.postMessage(module),
      () => fail(NOT_LOADED),
    );
    return worker;
  }

  #replaceWorker(reason: Error): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#active?.reject(reason);
    this.#finish();
  }

  #finish(): void {
    clearTimeout(this.#grace);
    this.#grace = undefined;
    this.#active = undefined;
    this.#advance();
  }
}
