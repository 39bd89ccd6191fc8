// The few marks in a sheet's text. A sheet may come from anyone, so the work of setting them is bounded.

/**
 * An escaped dollar, a formula, bold, and mathematics on its own line or within one. The last hugs its
 * dollars and has no digit after it, which leaves "from $5 to $7" alone.
 */
const MARKUP = /(\\\$|`[^`]+`|\*\*[^*]+\*\*|\$\$[^$]+\$\$|\$[^\s$](?:[^$]*[^\s$\\])?\$(?!\d))/;

/** A few macros can expand to millions of signs. KaTeX's inner commands, with an @, can define them too. */
const DEFINITION = /\\(?:[gex]?def|(?:future)?let|(?:new|renew|provide)command)(?![a-z])|\\[a-z]*@/i;
/** An environment with a name that is not plainly written, or one that is told to have 100 columns or more. */
const UNBOUNDED_TABLE =
  /\\begin(?![a-z])(?!\s*\{(?:align(?:ed)?at\*?\}\s*\{\d\d?\}|(?!align(?:ed)?at)[a-z]+\*?\}))/i;

/** Words and marks in turn: the marks are at the odd places. */
export const piecesOf = (text: string): string[] => text.split(MARKUP);

export const isRefused = (latex: string): boolean => DEFINITION.test(latex) || UNBOUNDED_TABLE.test(latex);

export const hasRefusedMathematics = (text: string): boolean =>
  piecesOf(text).some((piece, at) => at % 2 === 1 && piece.startsWith("$") && isRefused(piece));
