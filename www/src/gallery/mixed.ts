// The gallery's examples with floors of reals, and with integers beside reals.
import type { Example } from "./example.ts";

export const MIXED: Example[] = [
  {
    title: "A rounding staircase",
    about: "Each step has its left end and lacks its right, so a half is rounded up.",
    source:
      "# Round to the nearest whole number\ntheory real\nlet shift = 0.5  # from 0 to 1\ny = floor(x + shift)",
    answer: "y = floor(y) and y - 1/2 <= x < y + 1/2",
  },
  {
    title: "Hermite’s identity",
    about: "With a = 1/2 it holds for every x. Slide a, and it fails on a part of each unit.",
    source:
      "# Two floors add up to a third\ntheory real\nlet a = 0.5  # from 0 to 1\nfloor(x) + floor(x + a) = floor(2x)",
    answer: "true",
  },
  {
    title: "Stripes",
    about:
      "Some whole number lies at most half a unit below x + y/2: the plane is striped, and no quantifier is left.",
    source:
      "# Just past a whole number\ntheory real\nlet width = 0.5  # from 0 to 1\nexists k in Z. k <= x + y/2 < k + width",
    answer: "frac(x + y/2) < 1/2",
  },
  {
    title: "Lorries and their load",
    about:
      "Lorries come whole and sand does not, so the plans lie in rows. At 4 tonnes to a lorry, the budget moves 15.",
    source:
      "# n lorries at 7, and x tonnes at 2\nlet budget = 58  # from 0 to 100\nvars x, n\nx in R and n in Z\n  and 0 <= x <= 4n and 7n + 2x <= budget",
    answer: "x in R and n in Z and x >= 0 and (n in [0, 3] and x <= 4n or n in [4, 8] and x <= 29 - 7n/2)",
    keys: { term: "x" },
  },
];
