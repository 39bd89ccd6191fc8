// The words that the editor colours and completes.

/** Never a variable's name. */
export const KEYWORDS =
  "exists forall and or not xor implies iff except mod div in true false let vars theory where divides".split(
    " ",
  );

/** Words that may also name a variable, each with what follows it when it does not. */
export const FORMS = new Map(
  Object.entries({
    solve: " for x: …",
    count: ": …",
    maximize: " … subject to …",
    minimize: " … subject to …",
    "subject to": "",
    first: " x, y: …",
    last: " x, y: …",
    area: " x, y: …",
    volume: " x, y, z: …",
    params: " n, m",
    binary: "",
    sum: "(i in 1..k: …)",
    distinct: "(x, y, z)",
    span: "((1, 2), …)",
    conv: "{(1, 2), …}",
    gcd: "(x, 12)",
    floor: "(x)",
    ceil: "(x)",
    frac: "(x)",
  }),
);

/** A sign of arithmetic or a relation after a word shows it to be a variable. A minus may start a term. */
const NO_OPERATOR = String.raw`(?![\p{L}\p{N}_']|\s*(?:[+*/^%=<>≤≥≠≡∈,)]|!=|[-−]\s|(?:in|and|or|mod|div)\b))`;

/** At the start of a line: a question, its parameters, or a section of an LP file. */
export const OPENING = new RegExp(
  `^(?:solve(?: for)?|count|area|volume|param(?:eter)?s|how many|first|last|lexmin|lexmax|(?:max|min)(?:imi[sz]e|(?!\\s*\\())|(?:bounds|generals?|binaries|end)$)${NO_OPERATOR}`,
  "iu",
);
/** Anywhere: a function before its bracket, and the words within a question. */
export const INNER =
  /^(?:(?:sum|distinct|span|conv|gcd|floor|ceil|frac|min|max)(?=[({])|subject to\b|s\.t\.|binary(?=\s*(?:[,;)]|and\b|$)))/i;
