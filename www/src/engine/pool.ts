// Workers and the calls that wait for them. WebAssembly cannot be interrupted, so the only way to end a
// run is to end its worker. A call that the starter cannot finish is made again on the whole engine.
import type { Reply, Request, Setup } from "./methods.ts";
import { type Engine, quickestEngine, wholeEngine } from "./module.ts";

/** The rejection of a call that was cancelled. It needs no message to the user. */
export class Cancelled extends Error {}

const NOT_LOADED = "The engine could not be loaded. Check the connection and try again.";
const DIED = "The engine stopped unexpectedly. A fresh one is ready.";

/** Most runs end sooner than a new worker could start, so a cancelled one gets this long. */
const GRACE_MS = 40;
/** A run is moved off the starter after this long, since it could trap at its very end. */
const STARTER_MS = 500;

/** The calls that leave something in their worker. Each undoes the last of its kind, and those listed after it. */
const KEPT: Request["method"][] = ["load", "prepare"];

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
  /** What the worker runs, once it has been sent. */
  engine?: Engine;
  /** The calls whose effects the worker keeps. */
  kept: Request[];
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
    this.#seats = Array.from({ length: size }, () => ({ kept: [] }));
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

  /** Starts a worker ahead of the first task. */
  warmUp(): void {
    const [seat] = this.#seats;
    if (seat && !seat.worker) this.#startWorker(seat, quickestEngine());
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
    if (seat.worker) this.#send(seat);
    else this.#startWorker(seat, quickestEngine());
  }

  #send(seat: Seat): void {
    const { worker, engine, task } = seat;
    if (!worker || !engine || !task) return;
    worker.postMessage(task.request);
    if (engine.isWhole) return;
    const isRunning = () => seat.worker === worker && seat.task === task;
    const move = () => isRunning() && this.#startWorker(seat, wholeEngine());
    // Without the rest, the run goes on where it is.
    setTimeout(() => isRunning() && wholeEngine().then(move, () => {}), STARTER_MS);
  }

  /** In place of the seat's worker, if it has one. The new one takes over its task and what it keeps. */
  #startWorker(seat: Seat, coming: Promise<Engine>): void {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    seat.worker?.terminate();
    seat.worker = worker;
    seat.engine = undefined;
    const fail = (message: string) => seat.worker === worker && this.#endWorker(seat, new Error(message));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (seat.worker !== worker) return;
      if ("value" in data) this.#answer(seat, data.value);
      else if (seat.engine?.isWhole) fail(DIED);
      else this.#startWorker(seat, wholeEngine());
    };
    worker.onmessageerror = () => fail(DIED);
    worker.onerror = (event) => {
      event.preventDefault();
      fail(event instanceof ErrorEvent ? DIED : NOT_LOADED);
    };
    coming.then(
      (engine) => {
        if (seat.worker !== worker) return;
        seat.engine = engine;
        worker.postMessage({ module: engine.module, replay: seat.kept } satisfies Setup);
        this.#send(seat);
      },
      () => fail(NOT_LOADED),
    );
  }

  #answer(seat: Seat, value: unknown): void {
    const { request, resolve } = seat.task as Task;
    const rank = KEPT.indexOf(request.method);
    if (rank >= 0) seat.kept = [...seat.kept.filter(({ method }) => KEPT.indexOf(method) < rank), request];
    resolve(value);
    this.#vacate(seat);
  }

  #endWorker(seat: Seat, reason: Error): void {
    seat.worker?.terminate();
    seat.worker = undefined;
    seat.kept = [];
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
