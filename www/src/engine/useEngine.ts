import { useLayoutEffect, useState } from "preact/hooks";
import type { Methods } from "./methods.ts";
import { arrival } from "./module.ts";
import { WorkerQueue } from "./workerQueue.ts";

export interface Asked<Value> {
  /** The latest reply, which may be to an earlier question: see `stale`. */
  value: Value | null;
  stale: boolean;
  /** A sentence for the user when the engine itself failed. */
  fault: string | null;
  /** Asks again. After a fault, so does a connection that comes back, or the rest of the engine. */
  retry(): void;
}

/** Work that takes several calls. */
type Job<Input, Value> = (queue: WorkerQueue, input: Input) => Promise<Value>;

/** Makes one call, or does a job, whenever the input's JSON changes, and ends the run before. Null asks nothing. */
export function useEngine<Name extends keyof Methods>(
  method: Name,
  args: Parameters<Methods[Name]> | null,
): Asked<ReturnType<Methods[Name]>>;
export function useEngine<Input, Value>(job: Job<Input, Value>, input: Input | null): Asked<Value>;
export function useEngine(work: keyof Methods | Job<never, unknown>, input: unknown): Asked<unknown> {
  const [tries, setTries] = useState(0);
  const retry = () => setTries((before) => before + 1);
  const question = JSON.stringify([work, input, tries]);
  const [reply, setReply] = useState({ question: "", value: null as unknown, fault: null as string | null });
  // Before the paint, so that the engine works meanwhile.
  useLayoutEffect(() => {
    if (input === null) return;
    const queue = new WorkerQueue();
    const fail = (error: Error) => {
      setReply({ question, value: null, fault: error.message });
      addEventListener("online", retry);
      arrival.addEventListener("load", retry);
    };
    const asking =
      typeof work === "string"
        ? queue.call(work, ...(input as Parameters<Methods[typeof work]>))
        : work(queue, input as never);
    let isCurrent = true;
    asking.then(
      (value) => isCurrent && setReply({ question, value, fault: null }),
      (error: Error) => isCurrent && fail(error),
    );
    return () => {
      isCurrent = false;
      queue.close();
      removeEventListener("online", retry);
      arrival.removeEventListener("load", retry);
    };
  }, [question]);
  if (input === null) return { value: null, stale: false, fault: null, retry };
  const stale = reply.question !== question;
  return { value: reply.value, fault: stale ? null : reply.fault, stale, retry };
}
