// The link format: `#v=1&f=<source>&key=value…`. docs/playground.md specifies it.
import { deflateSync, Inflate } from "fflate";

const VERSION = 1;
/** A source whose plain form is longer than this is compressed, if that is shorter. */
const LONGEST_PLAIN = 600;
const MOST_UNPACKED_BYTES = 4_000_000;
/** Deflate expands at most about a thousandfold, so a piece this size cannot overshoot by much. */
const PIECE_BYTES = 256;

export interface Link {
  source: string | null;
  keys: Map<string, string>;
  /** What is wrong with the link, as a sentence for the user. */
  problem: string | null;
}

const DAMAGED = "This link is damaged or was cut off, so the formula may be incomplete.";
const OVERSIZED = "This link unpacks to more than 4 MB, so it was not opened.";
const LATER = "This link was made by a later version of diffnf, so some of it may be missing here.";

const percentEncoded = (mark: string): string => `%${mark.charCodeAt(0).toString(16)}`;

/** Percent-encodes, including the marks at which chat and Markdown would end a link. */
function encode(text: string): string {
  const wellFormed = new TextDecoder("utf-8", { ignoreBOM: true }).decode(new TextEncoder().encode(text));
  return encodeURIComponent(wellFormed).replace(/[!'()*]/g, percentEncoded);
}

/** Unlike a query string, `+` is a plus and a stray `%` a remainder, so links can be written by hand. */
function decode(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split("%"), (hex) => Number.parseInt(hex, 16));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  });
}

export function pack(source: string): string {
  const bytes = deflateSync(new TextEncoder().encode(source));
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function unpack(packed: string): Pick<Link, "source" | "problem"> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let source = "";
  let size = 0;
  const inflate = new Inflate((bytes) => {
    size += bytes.length;
    source += decoder.decode(bytes, { stream: true });
  });
  try {
    const digits = packed.replaceAll("-", "+").replaceAll("_", "/");
    const whole = digits.length % 4 === 1 ? digits.slice(0, -1) : digits;
    const bytes = Uint8Array.from(atob(whole), (character) => character.charCodeAt(0));
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      inflate.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
      if (size > MOST_UNPACKED_BYTES) return { source: null, problem: OVERSIZED };
    }
    return source ? { source, problem: null } : { source: null, problem: DAMAGED };
  } catch {
    return { source: source || null, problem: DAMAGED };
  }
}

/** Reads the part of an address from `#` on. */
export function readLink(fragment: string): Link {
  const keys = new Map<string, string>();
  for (const part of fragment.replace(/^#/, "").split("&")) {
    const equals = part.indexOf("=");
    if (equals > 0) keys.set(part.slice(0, equals), decode(part.slice(equals + 1)));
  }
  const packed = keys.get("z");
  let { source, problem } =
    packed === undefined ? { source: keys.get("f") ?? null, problem: null } : unpack(packed);
  const length = keys.get("n");
  const cutOff = length === undefined ? source?.endsWith("\ufffd") : Number(length) > (source?.length ?? -1);
  if (cutOff) problem ??= DAMAGED;
  const version = Number(keys.get("v") ?? VERSION);
  if (version !== VERSION) problem = version > VERSION ? LATER : DAMAGED;
  return { source, keys, problem };
}

function sourceKey(source: string): string {
  const plain = `f=${encode(source)}`;
  if (plain.length <= LONGEST_PLAIN) return plain;
  const packed = `z=${pack(source)}`;
  return packed.length < plain.length ? packed : plain;
}

/** Sources longer than this are not put in links; at three bytes a character they still unpack. */
const LONGEST_SOURCE = 1_000_000;
/** Browsers refuse much longer addresses. */
const LONGEST_LINK = 200_000;

/** Writes the part of an address from `#` on, or null if the source is too long for a link. */
export function writeLink(source: string, keys: Iterable<[string, string]>): string | null {
  if (source.length > LONGEST_SOURCE) return null;
  const rest = Array.from(keys, ([name, value]) => `&${name}=${encode(value).replace(/%2C|%3A/g, decode)}`);
  const opening = source ? `n=${source.length}&${sourceKey(source)}` : "f=&n=0";
  // Chat and Markdown take a sign at the end of a link for the sentence's own, and drop it.
  const link = `#v=${VERSION}&${opening}${rest.join("")}`.replace(/[^a-z\d]$/i, percentEncoded);
  return link.length > LONGEST_LINK ? null : link;
}

/** Joins values for one key; the values may hold any text. */
export function joinList(items: string[]): string {
  return items.map((item) => item.replace(/[%,]/g, encodeURIComponent)).join(",");
}

export function splitList(text: string): string[] {
  return text ? text.split(",").map(decode) : [];
}
