// Any text as LaTeX that pdflatex sets without packages, and that stays text.

/** From α and from Α on. A single letter looks like that Latin one. */
const SMALL_GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";
const CAPITAL_GREEK =
  "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P Sigma Sigma T Upsilon Phi X Psi Omega";

const IN_MATHEMATICS = {
  "−": "-",
  "<": "<",
  ">": ">",
  "|": "|",
  "≡": "\\equiv",
  "≢": "\\not\\equiv",
  "≠": "\\ne",
  "≤": "\\le",
  "≥": "\\ge",
  "∧": "\\land",
  "∨": "\\lor",
  "¬": "\\lnot",
  "→": "\\to",
  "∀": "\\forall",
  "∃": "\\exists",
  "∈": "\\in",
  "∉": "\\notin",
  "∖": "\\setminus",
  "∣": "\\mid",
  "∤": "\\not\\mid",
  "·": "\\cdot",
  "×": "\\times",
  "∅": "\\emptyset",
  "∞": "\\infty",
  "⌊": "\\lfloor",
  "⌋": "\\rfloor",
  "⌈": "\\lceil",
  "⌉": "\\rceil",
  ℤ: "\\mathbf{Z}",
  ℕ: "\\mathbf{N}",
  ℝ: "\\mathbf{R}",
};

const IN_TEXT = {
  "«": "``",
  "»": "''",
  "’": "'",
  '"': "''",
  "…": "\\dots{}",
  "[": "{[}",
  "]": "{]}",
  "\\": "\\textbackslash{}",
  "^": "\\^{}",
  "~": "\\~{}",
};

function alphabet(first: string, names: string): [string, string][] {
  return names
    .split(" ")
    .map((name, at) => [
      String.fromCharCode(first.charCodeAt(0) + at),
      name.length === 1 ? name : `$\\${name}$`,
    ]);
}

const SPELLINGS = new Map([
  ...alphabet("α", SMALL_GREEK),
  ...alphabet("Α", CAPITAL_GREEK),
  ...Object.entries(IN_MATHEMATICS).map(([symbol, command]): [string, string] => [symbol, `$${command}$`]),
  ...Object.entries(IN_TEXT),
  ...Array.from("#$%&_{}", (special): [string, string] => [special, `\\${special}`]),
]);

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** The Western letters that LaTeX's standard font has. */
const ACCENTED = /[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/;

/** A letter that LaTeX lacks is given by its number, so that two names never look alike. */
export function texText(text: string): string {
  return text.replace(/[⁰¹²³⁴-⁹]+|[^\w ,.:;()+*/='!?@-]|_/gu, (found) => {
    if (SUPERSCRIPTS.includes(found.charAt(0)))
      return `$^{${Array.from(found, (digit) => SUPERSCRIPTS.indexOf(digit)).join("")}}$`;
    const code = (found.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    return SPELLINGS.get(found) ?? (ACCENTED.test(found) ? found : `\\scalebox{0.7}{U+${code}}`);
  });
}
