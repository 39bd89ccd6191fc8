// Which of the engine's functions some calls run. Each body is made to start by setting a byte of its own,
// at the far end of the stack, which lies at the bottom of the memory.
import type * as Engine from "diffnf";
import { closed, concatenated, opened, readNumber } from "../src/engine/splice.ts";

/** wasm-opt is told that the first kilobyte is not used. */
const FIRST_FLAG = 1024;

/** `i32.const address`, `i32.const 1`, `i32.store8`. The address is a signed LEB128 number, padded to three bytes. */
const settingByte = (address: number) =>
  Uint8Array.of(
    0x41,
    (address & 0x7f) | 0x80,
    ((address >> 7) & 0x7f) | 0x80,
    address >> 14,
    0x41,
    1,
    0x3a,
    0,
    0,
  );

/** The instructions follow a list of locals, each item of which is a count and a type. */
function firstInstruction(body: Uint8Array<ArrayBuffer>): number {
  let [items, at] = readNumber(body, 0);
  for (; items > 0; items--) at = readNumber(body, at)[1] + 1;
  return at;
}

/** The indices, in the code section, of the functions that `run` enters. The bindings must be unused so far. */
export function functionsRun(
  engine: typeof Engine,
  whole: Uint8Array<ArrayBuffer>,
  run: () => void,
): Set<number> {
  const module = opened(whole);
  const bodies = module.bodies.map((body, at) => {
    const start = firstInstruction(body);
    return concatenated([body.subarray(0, start), settingByte(FIRST_FLAG + at), body.subarray(start)]);
  });
  const { memory } = engine.initSync({ module: closed({ ...module, bodies }) });
  run();
  const flags = new Uint8Array(memory.buffer, FIRST_FLAG, bodies.length);
  return new Set([...flags.keys()].filter((at) => flags[at]));
}
