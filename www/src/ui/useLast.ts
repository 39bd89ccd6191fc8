import { useRef } from "preact/hooks";

/** The last value that there was, which stays on show while the text is not a formula, until it is to `forget`. */
export function useLast<Value>(value: Value | null, forget = false): Value | null {
  const last = useRef(value);
  if (value || forget) last.current = value;
  return last.current;
}
