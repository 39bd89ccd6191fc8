// Answers that are formulas in a parameter, and a map.
import type { Example } from "../example.ts";

export const PARAMETERS: Example[] = [
  {
    title: "How often does this loop run?",
    about: "The inner statement of a triangular loop nest runs n(n + 1)/2 times.",
    source:
      "# for (i = 0; i < n; i++) for (j = 0; j <= i; j++)\ncount [n] -> { [i, j] : 0 <= i < n and 0 <= j <= i }",
    answer: "j >= 0 and i >= j and n >= i + 1",
    lead: "n(n + 1)/2",
  },
  {
    title: "Ways to pay n",
    about: "Coins of 1, 2 and 5 pay n in about (n + 4)²/20 ways: 29 for n = 20.",
    source: "# Coins of 1, 2 and 5\ntheory nat\ncount a, b, c: a + 2b + 5c = n",
    answer: "a = n - 2b - 5c",
    keys: { fix: "n:20" },
  },
  {
    title: "Triangles with perimeter n",
    about:
      "Those with whole sides are counted by Alcuin’s sequence: from n = 3 on, 1, 0, 1, 1, 2, 1, 3, 2, 4.",
    source: "# The longest side is n - a - b\ncount a, b: 1 <= a <= b <= n - a - b < a + b",
    answer: "a >= 1 and b >= a and a + 2b <= n and n < 2a + 2b",
  },
  {
    title: "What is a budget worth?",
    about: "Each unit of b gains 3 up to b = 2, then 2 up to b = 5, and then nothing.",
    source: "params b\nmaximize 3x + 2y\nsubject to x + y <= b, 0 <= x <= 2, 0 <= y <= 3",
    answer: "x in [0, 2] and y in [0, 3] and y <= b - x",
    lead: "3b",
  },
  {
    title: "A square, cut at t",
    about: "The area under a moving line grows as t²/2, then ever more slowly, and stops at 4.",
    source: "area x, y: x in [0, 2], y in [0, 2], x + y <= t",
    answer: "0 <= x <= 2 and 0 <= y <= 2 and y <= t - x",
    lead: "t²/2",
  },
  {
    title: "A loop’s dependences",
    about:
      "Each step needs the one to its left and the one below it. A map in isl’s notation is drawn as arrows.",
    source: "[n] -> { [i, j] -> [k, l] :\n  0 <= i <= k < n and 0 <= j <= l < n and k + l = i + j + 1 }",
    answer: "i >= 0 and j >= 0 and k < n and l < n and (k = i + 1 and l = j or k = i and l = j + 1)",
  },
];
