// Workers and the calls that wait for them. WebAssembly cannot be interrupted, so the only way to end a
// run is to end its worker.
import wasmUrl from "diffnf/diffnf_bg.wasm?url";
import type { Reply, Request } from "./methods.ts";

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

export interface Task {
  /** Whoever may cancel it. */
  owner: object;
  request: Request;
  resolve(value: unknown): void;
  reject(reason: Error): void;
}

/** The place of one worker, which is started when it is needed. */
interface Seat {
  worker?: Worker;
  task?: Task;
  /** Ends the worker: after the grace for a cancelled task, or when it has long been idle. */
  timer?: ReturnType<typeof setTimeout>;
}

export class Pool {
  readonly #seats: Seat[];
  #queue: Task[] = [];

  /** With `idleMs`, a worker that has had nothing to do for so long gives its memory back. */
  constructor(
    size: number,
    readonly idleMs?: number,
  ) {
    this.#seats = Array.from({ length: size }, () => ({}));
  }

  submit(task: Task): void {
    this.#queue.push(task);
    this.#advance();
  }

  /** Rejects this owner's unanswered tasks with `Cancelled`, and ends those that are running. */
  cancel(owner: object): void {
    for (const task of this.#queue) if (task.owner === owner) task.reject(new Cancelled());
    this.#queue = this.#queue.filter((task) => task.owner !== owner);
    for (const seat of this.#seats.filter(({ task }) => task?.owner === owner)) {
      seat.task?.reject(new Cancelled());
      seat.timer ??= setTimeout(() => this.#endWorker(seat, new Cancelled()), GRACE_MS);
    }
  }

  /** Starts the workers ahead of the first task. */
  warmUp(): void {
    for (const seat of this.#seats) seat.worker ??= this.#startWorker(seat);
  }

  endWorkers(): void {
    for (const seat of this.#seats) this.#endWorker(seat, new Cancelled());
  }

  #advance(): void {
    const free = this.#seats.filter(({ task }) => !task);
    const seat = free.find(({ worker }) => worker) ?? free[0];
    const task = seat && this.#queue.shift();
    if (!seat || !task) return;
    clearTimeout(seat.timer);
    seat.timer = undefined;
    seat.task = task;
    seat.worker ??= this.#startWorker(seat);
    // This follows the module's own message, which waits on the same promise.
    engineModule().then(
      () => seat.task === task && seat.worker?.postMessage(task.request),
      (error: Error) => seat.task === task && this.#endWorker(seat, error),
    );
  }

  #startWorker(seat: Seat): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const fail = (message: string) => seat.worker === worker && this.#endWorker(seat, new Error(message));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (seat.worker !== worker) return;
      if ("crash" in data) return fail(DIED);
      seat.task?.resolve(data.value);
      this.#vacate(seat);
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

  #endWorker(seat: Seat, reason: Error): void {
    seat.worker?.terminate();
    seat.worker = undefined;
    seat.task?.reject(reason);
    this.#vacate(seat);
  }

  #vacate(seat: Seat): void {
    clearTimeout(seat.timer);
    const endsWhenIdle = seat.worker && this.idleMs !== undefined;
    seat.timer = endsWhenIdle
      ? setTimeout(() => this.#endWorker(seat, new Cancelled()), this.idleMs)
      : undefined;
    seat.task = undefined;
    this.#advance();
  }
}
