import { useEffect, useMemo, useState } from "preact/hooks";
import { Cancelled, Lane } from "./lane.ts";
import type { Methods } from "./methods.ts";

/** A lane that lives as long as the component. */
export function useLane(): Lane {
  const lane = useMemo(() => new Lane(), []);
  useEffect(() => () => lane.close(), [lane]);
  return lane;
}

export interface Asked<Value> {
  /** The latest reply, which may be to an earlier question: see `stale`. */
  value: Value | null;
  stale: boolean;
  /** A sentence for the user when the engine itself failed. */
  fault: string | null;
}

/** Asks the engine whenever the arguments change, ending the run before. Null asks nothing. */
export function useEngine<Name extends keyof Methods>(
  method: Name,
  args: Parameters<Methods[Name]> | null,
): Asked<ReturnType<Methods[Name]>> {
  type Value = ReturnType<Methods[Name]>;
  const lane = useLane();
  const question = JSON.stringify([method, args]);
  const [reply, setReply] = useState({
    question: "",
    value: null as Value | null,
    fault: null as string | null,
  });
  useEffect(() => {
    if (!args) return;
    lane.call(method, ...args).then(
      (value) => setReply({ question, value, fault: null }),
      (error: Error) =>
        error instanceof Cancelled || setReply({ question, value: null, fault: error.message }),
    );
    return () => lane.cancel();
  }, [lane, question]);
  if (!args) return { value: null, stale: false, fault: null };
  return { value: reply.value, fault: reply.fault, stale: reply.question !== question };
}
