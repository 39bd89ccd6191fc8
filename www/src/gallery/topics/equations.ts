// The gallery's lattices and subspaces.
import type { Example } from "../example.ts";
import { FIRST_EXAMPLE } from "./first.ts";

export const LATTICES: Example[] = [
  FIRST_EXAMPLE,
  {
    title: "Euclid, there and back",
    about: "Three divisions and the way back give x = 2 + 5t, y = −5 − 14t, worked as a textbook would.",
    source: "# The working, line by line\nsolve 84x + 30y = 18 in integers",
    answer: "14x + 5y = 3",
    keys: { tab: "steps" },
  },
  {
    title: "A lattice by its periods",
    about: "Whole steps of (3, 1) and (−1, 2) reach one point in seven. Slide a to shear it.",
    source: "# A point, and whole steps from it\nlet a = 3\n(x, y) ∈ (1, 0) + ℤ(a, 1) + ℤ(-1, 2)",
    answer: "2x + y = 2 (mod 7)",
  },
  {
    title: "Knight’s moves",
    about: "A knight with only the moves (2, 1) and (−1, 2), forwards or back, reaches one square in five.",
    source: "# Where can a knight go with two of its moves?\nexists a, b. x = 2a - b and y = a + 2b",
    answer: "2x + y = 0 (mod 5)",
  },
  {
    title: "A lattice to play with",
    about: "Slide the coefficient and the modulus: one point in m is in, whatever a is.",
    source: "# Each let with a number has a slider\nlet a = 3\nlet m = 7\nx + a*y ≡ 0 (mod m)",
    answer: "5x + y = 0 (mod 7)",
  },
  {
    title: "Nested grids",
    about: "Each grid has half the points of the last, and is in turn taken away and put back.",
    source:
      "# Five layers, each inside the one before\n2 | x + y except (2 | x\n  except (4 | x + y except (4 | x\n    except 8 | x + y)))",
    answer: "(x % 2 = 1 and y % 2 = 1) or (x % 4 = 2 and y % 4 = 2) or (4 | x and 8 | x + y)",
  },
  {
    title: "Safe from the queens",
    about: "On an endless board, these are the squares that neither queen attacks, and the queens’ own.",
    source:
      "# Queens at (0, 0) and (2, 1)\nlet attacks(a, b) = x = a or y = b\n  or x - a = y - b or x - a = b - y\nlet queen = x = 2y and (y = 0 or y = 1)\nqueen or not (attacks(0, 0) or attacks(2, 1))",
    answer:
      "(x = 2y and (y = 0 or y = 1)) or (x != 0 and x != 2 and y != 0 and y != 1 and x != y and x != -y and x != y + 1 and x + y != 3)",
  },
  {
    title: "Far from home",
    about: "One point is missing from this lattice, out at 10³⁰, where floating point could not find it.",
    source:
      "# Exact at any distance\nlet here = x = 10^30 and y = 10^30\nx + 3y ≡ 4 * 10^30 (mod 7) and not here",
    answer: "x + 3y = 4 (mod 7) and (x != 10^30 or y != 10^30)",
  },
  {
    title: "A lattice in space",
    about: "Slide z to move through the face-centred cubic lattice less one plane, or project z away.",
    source: "# Three variables: fix one, or project it away\n2 | x + y + z and x + z != 2y",
    answer: "x + y = z (mod 2) and 2y - x != z",
  },
];

export const SUBSPACES: Example[] = [
  {
    title: "A plane less a line plus a point",
    about: "The simplest set that needs three layers.",
    source: "# Everything, except a line, but keep one point\ntheory real\nx + 2y != 3 or (x = 1 and y = 1)",
    answer: "x + 2y = 3 -> y = 1",
  },
  {
    title: "When is a system solvable?",
    about: "Three equations in two unknowns have a solution only when the right-hand sides lie on one line.",
    source:
      "# Eliminating the unknowns leaves the condition\ntheory real\nexists s, t. s + t = a and s - t = b\n  and 3s + t = 2",
    answer: "2a + b = 2",
  },
  {
    title: "Exactly one of three lines",
    about: "The sides of a triangle are in, and its three corners, each on two sides, are out.",
    source: "# An odd number of the three equations\ntheory real\ny = -2 xor y = 2x + 4 xor 2x + 3y = 6",
    answer:
      "(y = -2 and x != -3 and x != 6) or (y = 2x + 4 and x != -3 and x != -3/4) or (2x + 3y = 6 and x != 6 and x != -3/4)",
  },
  {
    title: "Pappus’s hexagon",
    about:
      "Opposite sides of a hexagon drawn between two lines cross at three points, and those lie on one line.",
    source:
      "# The seventh line meets all six at three points\ntheory real\n17y = 2x + 20 xor (y = x or 2x + y = 4\n  or 2y = x or 4x + 5y = 20\n  or 3y = 2x - 4 or 4x + y = 20)",
    answer:
      "(17y = 2x + 20 or y = x or 2x + y = 4 or 2y = x or 4x + 5y = 20 or 3y = 2x - 4 or 4x + y = 20) and not (x = 4/3 and y = 4/3) and not (x = 40/13 and y = 20/13) and not (x = 32/7 and y = 12/7)",
    keys: { w: "4,2,4.5" },
  },
  {
    title: "Halving",
    about: "Every real number has a half; choose Integers, and the same sentence turns false.",
    source: "# Try this over the integers too\nforall x. exists y. x = 2y",
    answer: "true",
    keys: { theory: "real" },
  },
];
