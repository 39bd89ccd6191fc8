import "./lead.css";
import type { JSX } from "preact";
import type { Headline, Lead, Point, Theory } from "../engine/types.ts";
import { DOMAINS } from "./domains.ts";
import { Tex } from "./Tex.tsx";
import { clip } from "./text.ts";
import { depthColour, palette } from "./theme.ts";

/** Typeset, a number or a name of this length could not wrap. */
const UNBREAKABLE = /\w{25}/;
/** Stacked in a line, its digits would be the smallest there. */
const LONE_FRACTION = /\\frac\{(\d+)\}\{(\d+)\}(?=[,)]| = | \\approx|$)/g;
const LONGEST_PART = 400;
const MOST_CASES = 12;
const LONGEST_FORMULA = 700;
/** A point of more characters than this may not have fitted the line. */
const LONGEST_POINT = 80;

/** The engine's words and formulas. A screen reader gets them as one plain sentence. Tall, it has full-size fractions. */
export function Line({ of: { text, parts }, isTall }: { of: Headline; isTall?: boolean }): JSX.Element {
  const style = isTall ? "\\displaystyle " : "";
  return (
    <span class={isTall ? "lead-line tall" : "lead-line"}>
      <span class="visually-hidden">{clip(text, LONGEST_PART)}</span>
      <span aria-hidden="true">
        {parts.map(({ text, latex }, at) =>
          latex === null || UNBREAKABLE.test(text) ? (
            clip(text, LONGEST_PART)
          ) : (
            <Tex key={at} latex={style + latex.replace(LONE_FRACTION, "$1/$2")} text={text} />
          ),
        )}
      </span>
    </span>
  );
}

export const namesNumbers = ({ text }: Headline): boolean => /[ℤℝ]/.test(text);

export function Domain({ of }: { of: Theory }): JSX.Element | null {
  const words = DOMAINS[of].trim();
  return words ? (
    <>
      {" "}
      <span class="domain">{words}</span>
    </>
  ) : null;
}

/** Such a formula would bury all that stands under it, so its line only says what kind it is. */
export const isTooLong = (lead: Lead): boolean =>
  lead.cases.length > MOST_CASES || (lead.cases.length > 0 && leadText(lead).length > LONGEST_FORMULA);

/** A single formula reads best as a line, if that has room for it. */
function needsRows(lead: Lead): boolean {
  const [first, second] = lead.cases;
  // The line leaves an optimum's point to its aside.
  const isInLine = !second && lead.line.text.startsWith(first?.says.text.split(", at ")[0] ?? "");
  return !isInLine && !isTooLong(lead);
}

/** Whether its cases have numbers, by which a map of them is read. */
export const hasNumberedCases = (lead: Lead): boolean =>
  lead.parameters.length > 1 && lead.cases.length > 1 && needsRows(lead);

function Cases({ lead }: { lead: Lead }): JSX.Element {
  const areNumbered = hasNumberedCases(lead);
  return (
    <span class="cases">
      {lead.cases.map(({ says, when }, at) => (
        <span class="case" key={at}>
          {areNumbered && (
            <span class="case-number" style={{ color: depthColour(palette.value, at + 1) }}>
              {at + 1}
              <span class="visually-hidden">: </span>
            </span>
          )}
          <span class="case-words">
            <Line of={says} isTall />{" "}
            {when && (
              <span class="case-when">
                if <Line of={when} />
              </span>
            )}
          </span>{" "}
        </span>
      ))}
    </span>
  );
}

/** The first line of an answer, with the numbers that it is about. */
export function LeadLine({ lead, theory }: { lead: Lead; theory: Theory }): JSX.Element {
  const isPlain = lead.form === "value" || namesNumbers(lead.line);
  return (
    <>
      {needsRows(lead) ? <Cases lead={lead} /> : <Line of={lead.line} isTall={lead.form === "formula"} />}
      {!isPlain && <Domain of={theory} />}
    </>
  );
}

export const valuesOf = (point: Point): string[] =>
  Object.entries(point).map(([name, value]) => `${name} = ${value}`);

/** The one point that the lead is about, if it is so long that the line may lack it. */
export function longPoint({ points: [point, other] }: Lead): Point | null {
  return point && !other && valuesOf(point).join(", ").length > LONGEST_POINT ? point : null;
}

/** The whole answer as plain text. */
export function leadText(lead: Lead): string {
  if (lead.cases.length > 0)
    return lead.cases.map(({ says, when }) => (when ? `${says.text} if ${when.text}` : says.text)).join("\n");
  const point = longPoint(lead);
  return [lead.line.text, lead.aside?.text, point && valuesOf(point).join(", ")].filter(Boolean).join("\n");
}

const latexOf = ({ parts }: Headline): string =>
  parts.map(({ text, latex }) => latex ?? `\\text{${text}}`).join("");

/** An answer in parameters, for math mode. */
export function leadLatex({ cases }: Lead): string {
  const joint = cases.length > 1 ? " & " : " \\quad ";
  const rows = cases.map(
    ({ says, when }) => latexOf(says) + (when ? `${joint}\\text{if } ${latexOf(when)}` : ""),
  );
  return cases.length > 1 ? `\\begin{cases}\n${rows.join(" \\\\\n")}\n\\end{cases}` : rows.join();
}
