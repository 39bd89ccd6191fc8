import { useEffect, useState } from "preact/hooks";
import { Cancelled, type Lane } from "../engine/lane.ts";
import { type Asked, useLane } from "../engine/useEngine.ts";

/** As `useEngine`, for a job of several calls. It starts again whenever its input's JSON changes. */
export function useWork<Input, Value>(
  work: (lane: Lane, input: Input) => Promise<Value>,
  input: Input | null,
): Asked<Value> {
  const lane = useLane();
  const question = JSON.stringify(input);
  const [reply, setReply] = useState({
    question: "",
    value: null as Value | null,
    fault: null as string | null,
  });
  useEffect(() => {
    if (input === null) return;
    work(lane, input).then(
      (value) => setReply({ question, value, fault: null }),
      (error: Error) =>
        error instanceof Cancelled || setReply({ question, value: null, fault: error.message }),
    );
    return () => lane.cancel();
  }, [lane, question]);
  if (input === null) return { value: null, stale: false, fault: null };
  return { value: reply.value, fault: reply.fault, stale: reply.question !== question };
}
