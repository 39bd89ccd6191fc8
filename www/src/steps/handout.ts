// A derivation as a whole document: the engine's own handout, with each step's pictures after it.
import type { Explanation } from "diffnf";
import { type Drawn, drawAll, KEY } from "../paper/drawings.ts";
import { texText } from "../plot/export/texText.ts";
import { toTikz } from "../plot/export/tikz.ts";
import { alone, figureOf, stepFigures } from "../working/figures.ts";

/** Nobody reads a longer handout, and each picture is tens of kilobytes. The last step has one in any case. */
export const MOST_PICTURED = 60;

const PREAMBLE = String.raw`\documentclass[a4paper]{article}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath,amssymb,tikz}
\sloppy
\raggedbottom
\begin{document}
\section*{A derivation in difference normal form}
${KEY}

`;

/** Each step's pictures. Its inputs were drawn at their own steps. */
export function drawSteps(explanation: Explanation, window: string): Promise<Drawn[][]> {
  const { steps } = explanation;
  return drawAll(
    steps.map(({ projection }, at) => {
      if (at >= MOST_PICTURED && at < steps.length - 1) return {};
      const figures = projection ? stepFigures(explanation, at) : alone(figureOf(explanation, at, "Result"));
      return { figures, window };
    }),
  );
}

/** A handout's text for each step, and its closing line. No name can start a line or hold a line break. */
export function bySteps(handout: string, heading: RegExp): { steps: string[]; closing: string } {
  const end = handout.trimEnd().lastIndexOf("\n") + 1;
  return { steps: handout.slice(0, end).split(heading), closing: handout.slice(end) };
}

function latexFigure({ caption, drawings }: Drawn): string {
  // Without its last line break, a picture leaves no gap before the number line under it.
  const pictures = drawings.map((drawing) => `${toTikz(drawing).trimEnd()}\\par\\nointerlineskip\n`).join("");
  const words = caption ? `\\smallskip{\\small ${texText(caption)}}\n` : "";
  return `\\begin{center}\\begin{minipage}{\\linewidth}\\centering\n${pictures}${words}\\end{minipage}\\end{center}\n\n`;
}

export function latexDocument({ handouts }: Explanation, drawn: Drawn[][]): string {
  const { steps, closing } = bySteps(handouts.latex, /^(?=\\medskip\\noindent\\textbf\{Step )/m);
  const body = steps.map((step, at) => step + (drawn[at] ?? []).map(latexFigure).join(""));
  return `${PREAMBLE}${body.join("")}${closing}\\end{document}\n`;
}
