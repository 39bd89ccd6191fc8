/** The 64-bit FNV-1a hash of a text's UTF-8, in hexadecimal. Stored names depend on it, so it never changes. */
export function hash(text: string): string {
  let state = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text))
    state = BigInt.asUintN(64, (state ^ BigInt(byte)) * 0x100000001b3n);
  return state.toString(16);
}
