// The gallery. The page's tests solve each example and compare it with its `answer`.

import type { Example } from "./example.ts";
import { INTEGER_REGIONS, REAL_REGIONS } from "./inequalities.ts";
import { MIXED } from "./mixed.ts";

export const FIRST_EXAMPLE: Example = {
  title: "A thinned checkerboard",
  about: "Start with a checkerboard, take away every third column, but keep the diagonal.",
  source: "# A checkerboard, with every third column thinned\n(exists k. x + y = 2k) and (3 | x -> x = y)",
  answer: "x = y (mod 2) and (x % 3 != 0 or x = y)",
};

const LATTICES: Example[] = [
  FIRST_EXAMPLE,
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
    title: "A sieve in the plane",
    about:
      "The points whose coordinates share none of the factors 2, 3 and 5 are nearly those visible from the origin.",
    source:
      "# No common factor of 2, 3 or 5\nnot (2 | x and 2 | y)\nand not (3 | x and 3 | y)\nand not (5 | x and 5 | y)",
    answer: "(x % 2 = 1 or y % 2 = 1) and (3 ∤ x or 3 ∤ y) and (5 ∤ x or 5 ∤ y)",
    keys: { w: "0,0,16" },
  },
  {
    title: "A circle modulo 13",
    about: "The equation of a circle has twelve solutions modulo 13, and each repeats as a square grid.",
    source: "# Not linear, but still a union of lattices\nx^2 + y^2 ≡ 1 (mod 13)",
    answer:
      "let on(a, b) = (a % 13 = 0 and b % 13 in {1, 12}) or (a % 13 in {2, 11} and b % 13 in {6, 7})\non(x, y) or on(y, x)",
    keys: { w: "0,0,20" },
  },
  {
    title: "Coprime to 30",
    about:
      "Points whose sum and difference share no factor with 30 are what is left when the diagonals of 2, 3 and 5 are struck out.",
    source: "# Two diagonal sieves by 2, 3 and 5\ngcd(x + y, 30) = 1\ngcd(x - y, 30) = 1",
    answer: "2 ∤ x + y and 3 ∤ x + y and 5 ∤ x + y and 3 ∤ x - y and 5 ∤ x - y",
    keys: { w: "0,0,20" },
  },
  {
    title: "Sunzi’s remainders",
    about: "Counted in threes, fives and sevens, they leave 2, 3 and 2: there are 23 things, or 105 more.",
    source: "# The Chinese remainder problem\nx ≡ 2 (mod 3) and x ≡ 3 (mod 5)\nand x ≡ 2 (mod 7)",
    answer: "x = 23 (mod 105)",
  },
  {
    title: "Coins, with change",
    about:
      "Coins of 6 and 10 pay the even amounts and coins of 6 and 15 the multiples of 3, which leaves 2 and 4 modulo 6.",
    source:
      "# Payable in 6s and 10s, but not in 6s and 15s\n(exists a, b. n = 6a + 10b)\nand not (exists a, b. n = 6a + 15b)",
    answer: "n = 2 (mod 6) or n = 4 (mod 6)",
  },
  {
    title: "Leap years",
    about:
      "Every fourth year, except every hundredth, but keep every four-hundredth: the calendar is in difference normal form.",
    source: "# The Gregorian calendar\n4 | year and (100 | year -> 400 | year)",
    answer: "year % 400 = 0 or (year % 4 = 0 and year % 100 != 0)",
    keys: { w: "2000,0,130" },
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

const QUANTIFIERS: Example[] = [
  {
    title: "Avoiding three progressions",
    about: "What is not 2y, 3y or 4y + 1 for any y is 7 or 11 modulo 12.",
    source: "# A universal quantifier over three lattices\nforall y. x != 2y and x != 3y and x - 1 != 4y",
    answer: "x = 7 (mod 12) or x = 11 (mod 12)",
  },
  {
    title: "A covering system",
    about: "Erdős’s five congruences, with five different moduli, leave no integer out.",
    source:
      "# Every integer is in one of five classes\nforall x. x ≡ 0 (mod 2) or x ≡ 0 (mod 3)\n  or x ≡ 1 (mod 4) or x ≡ 5 (mod 6)\n  or x ≡ 7 (mod 12)",
    answer: "true",
  },
  {
    title: "A covering with a hole",
    about: "Without the last of those congruences the sentence is false, and 7 modulo 12 is what is missed.",
    source:
      "# Four classes are not enough\nforall x. x ≡ 0 (mod 2) or x ≡ 0 (mod 3)\n  or x ≡ 1 (mod 4) or x ≡ 5 (mod 6)",
    answer: "false",
  },
  {
    title: "Accesses that never collide",
    about: "A loop that writes a[4i + p] and reads a[6j + q] is safe exactly when p − q is odd.",
    source: "# At which offsets can they never meet?\nforall i, j. 4i + p != 6j + q",
    answer: "p - q = 1 (mod 2)",
  },
  {
    title: "Enormous moduli",
    about:
      "Nothing is factored and no residues are listed, so moduli of sixty digits cost no more than small ones.",
    source: "# The work depends on the digits, not the size\nforall y. x != 2^200 y + 1 and x != 3^150 y",
    answer: "x ≢ 1 (mod 2^200) and x ≢ 0 (mod 3^150)",
  },
];

const SUBSPACES: Example[] = [
  {
    title: "A plane less a line plus a point",
    about: "The simplest set that needs three layers.",
    source: "# Everything, except a line, but keep one point\ntheory real\nx + 2y != 3 or (x = 1 and y = 1)",
    answer: "x + 2y = 3 -> y = 1",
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
    title: "When is a system solvable?",
    about: "Three equations in two unknowns have a solution only when the right-hand sides lie on one line.",
    source:
      "# Eliminating the unknowns leaves the condition\ntheory real\nexists s, t. s + t = a and s - t = b\n  and 3s + t = 2",
    answer: "2a + b = 2",
  },
  {
    title: "Halving",
    about: "Every real number has a half; choose Integers, and the same sentence turns false.",
    source: "# Try this over the integers too\nforall x. exists y. x = 2y",
    answer: "true",
    keys: { theory: "real" },
  },
];

const BOXES: Example[] = [
  {
    title: "A moat and an island",
    about: "A field, except a moat, but keep the island, except its well.",
    source:
      "# Four layers of boxes\nx in [-9, 9] and y in [-7, 7]\nexcept (x in [-6, 6] and y in [-4, 4]\nexcept (x in [-3, 3] and y in [-2, 2]\nexcept (x in [0, 1] and y = 0)))",
    answer:
      "x in [-9, 9] and y in [-7, 7] and (x < -6 or x > 6 or y < -4 or y > 4 or (x in [-3, 3] and y in [-2, 2] and (x < 0 or x > 1 or y != 0)))",
  },
  {
    title: "A staircase",
    about: "The points that beat none of four rivals on both counts lie under a staircase without end.",
    source:
      "# Not above and right of any corner\nlet beats(a, b) = x >= a and y >= b\nnot (beats(-6, 5) or beats(-2, 2)\n  or beats(1, -1) or beats(5, -4))",
    answer: "x < -6 or (x < -2 and y < 5) or (x < 1 and y < 2) or (x < 5 and y < -1) or y < -4",
  },
  {
    title: "Covering an interval",
    about: "Two boxes together cover every y from 0 to 9 exactly when x is from 1 to 7.",
    source:
      "# Neither box is enough alone\nforall y. y in [0, 9] ->\n  (y <= 4 and x >= 1) or (y >= 5 and x <= 7)",
    answer: "x in [1, 7]",
  },
  {
    title: "Finding a free hour",
    about: "Office hours less lunch and two meetings leave 9, 11, 14 and 17 o’clock.",
    source:
      "# When can we meet?\nhour in [9, 17] and not hour in [12, 13]\nand hour != 10 and not hour in [15, 16]",
    answer: "hour = 9 or hour = 11 or hour = 14 or hour = 17",
  },
];

const PROPOSITIONS: Example[] = [
  {
    title: "The paper’s running example",
    about:
      "Three clauses with two models, written as one set less another, neither of which needs a negation.",
    source: "# Each layer is closed upwards in the cube\n(a or b) and (not a or c) and (not b or not c)",
    answer: "(a and not b and c) or (not a and b and not c)",
  },
  {
    title: "Parity",
    about: "An odd number of four: the worst case, with a layer for every level of the cube.",
    source: "# A layer for each level of the cube\na xor b xor c xor d",
    answer: "not ((a <-> b) <-> (c <-> d))",
  },
  {
    title: "Knights and knaves",
    about: "A says that B lies, B that C lies, and C that both the others do: only B tells the truth.",
    source:
      "# A is true if A is truthful, and so on\n(A <-> not B) and (B <-> not C)\nand (C <-> not A and not B)",
    answer: "not A and B and not C",
  },
  {
    title: "A game in two moves",
    about: "Whatever a is, some b and c satisfy the paper’s three clauses, so the sentence is true.",
    source:
      "# A quantified Boolean formula\nforall a. exists b, c.\n  (a or b) and (not a or c) and (not b or not c)",
    answer: "true",
  },
];

const FILES: Example[] = [
  {
    title: "An SMT-LIB script",
    about: "The replies are a solver’s, and the picture is of the assertions at the last check-sat.",
    source:
      "; Paste or drop any script\n(declare-const x Int)\n(declare-const y Int)\n(assert (= (mod (+ x (* 2 y)) 4) 1))\n(assert (distinct x 1))\n(check-sat)\n(get-model)",
    answer: "x + 2y = 1 (mod 4) and x != 1",
  },
  {
    title: "A QDIMACS file",
    about: "For every x1 there is an x2 that differs from it, so this formula is true.",
    source: "c For all 1 there is a 2\np cnf 2 2\na 1 0\ne 2 0\n1 2 0\n-1 -2 0",
    answer: "true",
  },
];

export const GALLERY: [heading: string, examples: Example[]][] = [
  ["Lattices: equations and congruences over the integers", LATTICES],
  ["Regions: inequalities over the reals", REAL_REGIONS],
  ["Inequalities over the integers", INTEGER_REGIONS],
  ["Rounding: integers beside reals", MIXED],
  ["Quantifiers over the integers", QUANTIFIERS],
  ["Subspaces: equations over the reals", SUBSPACES],
  ["Boxes: bounds on integers", BOXES],
  ["Propositions", PROPOSITIONS],
  ["Other solvers’ files", FILES],
];
