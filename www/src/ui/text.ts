// Small pieces of wording.

export function clip(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

/** What is done with a layer, counted from 0. */
export const roleOf = (layer: number): string =>
  layer === 0 ? "start with" : layer % 2 === 1 ? "except" : "but keep";

/** A whole number as 12,345. The first use of `toLocaleString` takes a phone a tenth of a second. */
export const withCommas = (number: number | bigint | string): string =>
  `${number}`.replace(/\B(?=(\d{3})+$)/g, ",");

export function count(number: number, noun: string): string {
  return `${withCommas(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export const superscript = (number: number): string =>
  Array.from(String(number), (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻").join("");

/** A run of digits in about `most` characters: 3×10³⁰, 10³⁰ + 7, or with its middle left out. */
function shortDigits(digits: string, most: number): string {
  if (digits.length <= most) return digits;
  const [, head = "", zeros = "", tail = ""] = /^([1-9]\d{0,3}?)(0{4,})(\d{0,6})$/.exec(digits) ?? [];
  if (!head) return digits.length <= most + 4 ? digits : `${digits.slice(0, 6)}…${digits.slice(-6)}`;
  const power = `${head === "1" ? "" : `${head}×`}10${superscript(zeros.length + tail.length)}`;
  return tail ? `(${power} + ${tail})` : power;
}

/** One of the engine's values, for reading: with a true minus sign, and shortened if it is long. */
export function showValue(value: string, most = 20): string {
  const short = value.replace(/(?<![.\d])\d+/g, (digits) => shortDigits(digits, most));
  return short.replace(/^\((.*)\)$/, "$1").replace("-", "−");
}
