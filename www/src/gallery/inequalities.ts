// The gallery's examples with inequalities between variables.
import type { Example } from "./example.ts";

export const REAL_REGIONS: Example[] = [
  {
    title: "A linear programme",
    about:
      "Slide the target up, and the plans that still earn it shrink to the corner (3, 4), which earns 17.",
    source:
      "# Feasible plans that earn enough\ntheory real\nlet target = 12  # from 0 to 18\nx >= 0 and y >= 0 and 2x + y <= 10\n  and x + 3y <= 15 except 3x + 2y < target",
    answer: "y >= 0 and y <= 10 - 2x and y <= 5 - x/3 and y >= 6 - 3x/2",
    keys: { term: "3x + 2y" },
  },
  {
    title: "Open and closed",
    about: "A solid edge or a filled corner is in the set, and a dashed edge or a hollow corner is not.",
    source:
      "# A rectangle with a window cut in it\ntheory real\nlet r = 2.0  # from 0 to 7\n-4 <= x <= 4 and -3 < y <= 3\n  except -r <= x + y <= r and -r < x - y < r",
    answer: "x in [-4, 4] and y in (-3, 3] and (x + y < -2 or x + y > 2 or x - y <= -2 or x - y >= 2)",
  },
  {
    title: "Epsilon and delta",
    about: "A line of slope 3 is continuous at 1: for each ε, just the δ up to ε/3 will do.",
    source:
      "# Which δ answer which ε?\ntheory real\nvars ε, δ\nlet m = 3  # from -5 to 5\nδ > 0 and forall x.\n  |x - 1| < δ -> |m*x - m| < ε",
    answer: "δ > 0 and 3δ <= ε",
  },
  {
    title: "A triangle with no integer point",
    about: "It slips between the points of the grid: choose Integers, and nothing is left of it.",
    source: "# Try this over the integers too\n6x - 6y >= 1 and 6x - 7y <= 2\n  and x + y <= 7",
    answer: "y <= x - 1/6 and y >= (6x - 2)/7 and y <= 7 - x",
    keys: { theory: "real" },
  },
  {
    title: "Intervals and rays",
    about: "Near 1 but not at it, or else from 5 on: two open intervals and a closed ray.",
    source:
      "# A punctured neighbourhood, and a ray\ntheory real\nlet r = 2.5  # from 0 to 6\n0 < |x - 1| < r or x >= 5",
    answer: "(x > -3/2 and x < 1) or (x > 1 and x < 7/2) or x >= 5",
  },
  {
    title: "Slices of a solid",
    about:
      "Slide z, and the slices of a cube with two corners cut off turn from a triangle to a hexagon and back.",
    source:
      "# Slide z, or project it away\ntheory real\nx in [-3, 3] and y in [-3, 3] and z in [-3, 3]\n  and -3 < x + y + z < 3",
    answer: "max(|x|, max(|y|, |z|)) <= 3 and |x + y + z| < 3",
    keys: { fix: "z:0", w: "0,0,4" },
  },
];

export const INTEGER_REGIONS: Example[] = [
  {
    title: "Coins, without change",
    about: "Coins of 6, 9 and 20 pay every amount but twenty-two, of which the largest is 43.",
    source: "# Nobody can hand over fewer than no coins\nexists a, b, c. n = 6a + 9b + 20c",
    answer: "not n in {1, 2, 3, 4, 5, 7, 8, 10, 11, 13, 14, 16, 17, 19, 22, 23, 25, 28, 31, 34, 37, 43}",
    keys: { theory: "nat" },
  },
  {
    title: "Two coins",
    about: "If a and b share no factor, the largest amount that they cannot pay is ab − a − b: here 23.",
    source:
      "# Slide the values of the coins\nlet a = 5  # from 2 to 9\nlet b = 7  # from 2 to 9\nexists i, j. n = a*i + b*j",
    answer: "not n in {1, 2, 3, 4, 6, 8, 9, 11, 13, 16, 18, 23}",
    keys: { theory: "nat" },
  },
  {
    title: "What the money buys",
    about: "Pens at 3 and books at 5: the baskets that use up a budget lie along one side of a triangle.",
    source:
      "# Affordable, with less than 5 to spare\nlet budget = 45  # from 0 to 60\n3x + 5y <= budget\n  except 3x + 5y <= budget - 5",
    answer: "3x + 5y in [41, 45]",
    keys: { theory: "nat" },
  },
  {
    title: "Loop tiling",
    about: "A triangular loop is cut into square tiles, and every other tile is kept.",
    source:
      "# for i in 0..19, for j in 0..i\nlet size = 4  # from 1 to 10\n0 <= j <= i < 20\n  and 2 | i div size + j div size",
    answer: "j >= 0 and i >= j and i <= 19 and (i % 8 < 4 <-> j % 8 < 4)",
  },
  {
    title: "A shadow with holes",
    about:
      "A solid strip casts its shadow on the axis, and over the integers every third number is missing from it.",
    source:
      "# A strip, and beneath it its shadow\nlet step = 3  # from 1 to 5\nlet strip(t) = 2 <= t <= 6\n  and 0 <= x - step*t <= 1\nstrip(y) or (y = 0 and exists t. strip(t))",
    answer: "x in [6, 19] and x % 3 != 2 and (y = 0 or y = x div 3)",
  },
  {
    title: "A line of pixels",
    about: "A thin strip holds one point in each column: the line of slope 3/8, as a screen draws it.",
    source: "# Slide the slope\nlet rise = 3\nlet run = 8\n0 <= rise*x - run*y < run",
    answer: "y = (3x) div 8",
    keys: { w: "0,0,12" },
  },
];
