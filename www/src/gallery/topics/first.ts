// The gallery's first row, and the formula with which the page opens.
import type { Example } from "../example.ts";

export const FIRST_EXAMPLE: Example = {
  title: "A thinned checkerboard",
  about: "Start with a checkerboard, take away every third column, but keep the diagonal.",
  source: "# A checkerboard, with every third column thinned\n(exists k. x + y = 2k) and (3 | x -> x = y)",
  answer: "x = y (mod 2) and (x % 3 != 0 or x = y)",
};

export const START: Example[] = [
  {
    title: "A system of equations",
    about: "Three equations in three unknowns have just one solution, (5, 3, −2).",
    source: "# One equation to a line\nx + y + z = 6\n2y + 5z = -4\n2x + 5y - z = 27",
    answer: "x = 5 and y = 3 and z = -2",
    lead: "x = 5, y = 3, z = −2",
    keys: { theory: "real" },
  },
  {
    title: "Whole solutions",
    about: "Those of 3x + 5y = 7 are (−1, 2) and all whole steps of (5, −3) from it.",
    source: "# A linear Diophantine equation\n3x + 5y = 7",
    answer: "5y = 7 - 3x",
    lead: "x = −1 + 5t, y = 2 − 3t",
  },
  {
    title: "Change for a dollar",
    about: "There are 29 ways to pay 100 cents in nickels, dimes and quarters.",
    source: "# How many ways are there to pay?\ncount: 5n + 10d + 25q = 100, n, d, q >= 0",
    answer: "n + 2d + 5q = 20 and n >= 0 and d >= 0 and q >= 0",
    lead: "29 solutions",
    keys: { fix: "q:*" },
  },
  {
    title: "A linear programme",
    about: "The best plan earns 36, at the corner (2, 6). Slide the price, and the level line turns.",
    source:
      "# The most that can be earned\nlet price = 3  # from 0 to 12\nmaximize price*x + 5y subject to\n  x <= 4, 2y <= 12, 3x + 2y <= 18, x, y >= 0",
    answer: "x in [0, 4] and y in [0, 6] and y <= 9 - 3x/2",
    lead: "36, at",
  },
];
