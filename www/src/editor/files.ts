/** The engine's limit on a source, with room for UTF-16. */
export const LARGEST_FILE = 64_000_000;

function wideEncoding(bytes: Uint8Array): string | null {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Without a byte-order mark, UTF-16 shows in the zero halves of ASCII characters.
  const head = bytes.subarray(0, 200);
  const zeros = (parity: number) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > head.length / 4) return "utf-16le";
  return zeros(0) > head.length / 4 ? "utf-16be" : null;
}

/** The text of a file saved as UTF-8, UTF-16 or Latin-1, or null if it is not text. */
export function decodeFile(bytes: Uint8Array): string | null {
  let text: string;
  try {
    text = new TextDecoder(wideEncoding(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("latin1").decode(bytes).replace(/^ï»¿/, "");
  }
  return text.includes("\0") ? null : text;
}
