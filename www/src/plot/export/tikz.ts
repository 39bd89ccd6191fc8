import { type Drawing, type Ink, type Item, type Label, mapPoints, markerCorners } from "../drawing.ts";

/** TeX points to a pixel, which makes a plot about as wide as a page's text. */
const SCALE = 0.45;
const ANCHORS = { start: "west", middle: "center", end: "east" };
const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega";
const SPELLINGS = new Map([
  ...GREEK.split(" ").map((name, at): [string, string] => [
    String.fromCharCode(0x3b1 + at),
    name === "o" ? name : `$\\${name}$`,
  ]),
  ...Object.entries({
    "−": "$-$",
    "≡": "$\\equiv$",
    "≤": "$\\le$",
    "≥": "$\\ge$",
    "∧": "$\\land$",
    "·": "$\\cdot$",
    "∣": "$\\mid$",
    "«": "``",
    "»": "''",
    "×": "$\\times$",
    "∅": "$\\emptyset$",
    "…": "\\dots{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
  }),
  ...Object.entries({ "\\": "\\textbackslash{}", "^": "\\^{}", "~": "\\~{}" }),
]);
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Text that stays text and that any LaTeX can set. */
function escaped(text: string): string {
  return text.replace(/[⁰¹²³⁴-⁹]+|[^\w ,.:;()+*/='!?@-]|_/gu, (found) => {
    if (SUPERSCRIPTS.includes(found.charAt(0)))
      return `$^{${Array.from(found, (digit) => SUPERSCRIPTS.indexOf(digit)).join("")}}$`;
    return SPELLINGS.get(found) ?? ("#$%&_{}".includes(found) ? `\\${found}` : "?");
  });
}

const points = (pixels: number): string => `${(pixels * SCALE).toFixed(2)}pt`;
const colourName = (colour: string): string => `diffnf${colour.slice(1)}`;
/** TeX's lengths overflow at about 16,000 points, and only what is clipped away lies that far out. */
const coordinate = (x: number, y: number): string =>
  `(${[x, y].map((value) => Math.max(-9000, Math.min(9000, value)).toFixed(1)).join(",")})`;
const polygon = (corners: number[]): string => `${mapPoints(corners, coordinate).join(" -- ")} -- cycle`;

function path({ fill, stroke, width = 1, dashed }: Ink, shapes: string[], opacity = 1): string[] {
  const options = [
    fill && `fill=${colourName(fill)}`,
    stroke && `draw=${colourName(stroke)}, line width=${points(width)}`,
    dashed && "dashed",
    opacity < 1 && `opacity=${opacity}`,
  ];
  return shapes.length === 0
    ? []
    : [`\\path[${options.filter(Boolean).join(", ")}]`, ...shapes.map((shape) => `  ${shape}`), ";"];
}

function node({ x, y, text, colour, size, anchor, italic, halo }: Label): string {
  const font = `\\fontsize{${points(size * 1.2)}}{0pt}\\selectfont${italic ? "\\itshape" : ""}`;
  const backing = halo ? `, fill=${colourName(halo)}` : "";
  const options = `anchor=${ANCHORS[anchor]}, inner sep=0.5pt, text=${colourName(colour)}${backing}, font=${font}`;
  return `\\node[${options}] at ${coordinate(x, y)} {${escaped(text)}};`;
}

function commands(item: Item): string[] {
  switch (item.kind) {
    case "clip": {
      const { x, y, width, height } = item.rect;
      const clip = `\\clip ${coordinate(x, y)} rectangle ${coordinate(x + width, y + height)};`;
      return ["\\begin{scope}", clip, ...item.items.flatMap(commands), "\\end{scope}"];
    }
    case "lines": {
      const ends = mapPoints(item.points, coordinate);
      return path(
        item.ink,
        ends.flatMap((end, at) => (at % 2 === 1 ? [`${ends[at - 1]} -- ${end}`] : [])),
      );
    }
    case "polygon":
      return path(item.ink, [polygon(item.points)], item.opacity);
    case "markers": {
      const { marker, radius } = item;
      const shape = (x: number, y: number) =>
        marker
          ? polygon(markerCorners(marker, x, y, radius))
          : `${coordinate(x, y)} circle[radius=${points(radius)}]`;
      return path(item.ink, mapPoints(item.points, shape));
    }
    case "text":
      return [node(item)];
  }
}

export function toTikz({ items }: Drawing): string {
  const body = items.flatMap(commands).join("\n");
  const colours = new Set(Array.from(body.matchAll(/=diffnf([0-9a-f]{6})/g), ([, hex = ""]) => hex));
  return [
    "% Needs \\usepackage{tikz}.",
    `\\begin{tikzpicture}[x=${SCALE}pt, y=-${SCALE}pt, line join=round]`,
    ...Array.from(colours, (hex) => `\\definecolor{diffnf${hex}}{HTML}{${hex.toUpperCase()}}`),
    body,
    "\\end{tikzpicture}\n",
  ].join("\n");
}
