// Takes function bodies out of a WebAssembly module and puts them back. Every function keeps its index,
// so no instruction is read or changed. A module is a header and then sections, and its code section is
// a count and then the bodies; a section and a body each start with their length.
//
//   whole:   header, types, ..., code [a b c], data
//   starter: header, types, ..., code [a - c], data     "-" is a body that only traps
//   rest:    header,             code [- b -]

type Bytes = Uint8Array<ArrayBuffer>;

const HEADER_LENGTH = 8;
const CODE_SECTION = 10;
/** No locals, `unreachable`, `end`. It fits a function of any type. */
const TRAP = Uint8Array.of(0x00, 0x00, 0x0b);

/** The unsigned LEB128 number at this place, and the place after it. */
export function readNumber(bytes: Bytes, at: number): [value: number, next: number] {
  for (let value = 0, shift = 0; at < bytes.length; shift += 7) {
    const byte = bytes[at++] as number;
    value += (byte & 0x7f) * 2 ** shift;
    if (byte < 0x80) return [value, at];
  }
  throw new RangeError("The module is cut off.");
}

function leb128(value: number): Bytes {
  const bytes = [];
  for (; value >= 0x80; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  return Uint8Array.of(...bytes, value);
}

const lengthOf = (pieces: Bytes[]): number => pieces.reduce((sum, { length }) => sum + length, 0);

export function concatenated(pieces: Bytes[]): Bytes {
  const all = new Uint8Array(lengthOf(pieces));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}

/** A module's function bodies, and all that stands before and after their section. */
export interface Opened {
  before: Bytes;
  bodies: Bytes[];
  after: Bytes;
}

export function opened(module: Bytes): Opened {
  for (let start = HEADER_LENGTH; ; ) {
    const [size, contents] = readNumber(module, start + 1);
    if (module[start] === CODE_SECTION) {
      const bodies = [];
      for (let [count, at] = readNumber(module, contents); count > 0; count--) {
        const [length, body] = readNumber(module, at);
        at = body + length;
        bodies.push(module.subarray(body, at));
      }
      return { before: module.subarray(0, start), bodies, after: module.subarray(contents + size) };
    }
    start = contents + size;
  }
}

export function closed({ before, bodies, after }: Opened): Bytes {
  const code = [leb128(bodies.length), ...bodies.flatMap((body) => [leb128(body.length), body])];
  return concatenated([before, Uint8Array.of(CODE_SECTION), leb128(lengthOf(code)), ...code, after]);
}

/** The starter has the functions with these indices in the code section, and runs as the whole does until it traps. */
export function split(whole: Bytes, kept: Set<number>): { starter: Bytes; rest: Bytes } {
  const { before, bodies, after } = opened(whole);
  const only = (inStarter: boolean) => bodies.map((body, at) => (kept.has(at) === inStarter ? body : TRAP));
  return {
    starter: closed({ before, bodies: only(true), after }),
    rest: closed({ before: before.subarray(0, HEADER_LENGTH), bodies: only(false), after: new Uint8Array() }),
  };
}

/** The module that was split. */
export function joined(starter: Bytes, rest: Bytes): Bytes {
  const [module, late] = [opened(starter), opened(rest).bodies];
  if (late.length !== module.bodies.length) throw new RangeError("The parts are of different modules.");
  const isTrap = (body: Bytes) => body.length === TRAP.length && body.every((byte, at) => byte === TRAP[at]);
  return closed({
    ...module,
    bodies: module.bodies.map((body, at) => (isTrap(body) ? (late[at] as Bytes) : body)),
  });
}
