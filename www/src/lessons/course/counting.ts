// From counting dots to Pick and Ehrhart.
import { type Lesson, paragraphs } from "./lesson.ts";

export const COUNTING: Lesson[] = [
  {
    id: "counting",
    title: "Counting dots",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "The triangle with corners $(0, 0)$, $(3, 0)$ and $(0, 2)$ holds 7 dots. Twice as large, it holds 19. How many does it hold when it is $n$ times as large?",
          "The question counts only `x` and `y`. That makes `n` a **parameter**: the answer is a formula in it, and it gets a slider.",
        ),
        source: "count x, y: x >= 0, y >= 0, 2x + 3y <= 6n",
        prompt: "Slide `n` to 1 and to 2, and count the dots. Then compare the table with the area, $3n^2$.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "With `<` and `>`, only the dots inside are counted. They are $6n$ fewer, so $6n$ lie on the boundary.",
          "Take the dots inside and half of those on the boundary, less 1. That is $3n^2$, the area exactly. **Pick’s theorem** says that this works for every polygon with its corners on dots and no holes: $A = i + b/2 - 1$.",
        ),
        source: "count x, y: x > 0, y > 0, 2x + 3y < 6n",
        prompt: "Change `count` to `area`. Then check the theorem on the triangle with `x + y < n`.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "So such a polygon, $n$ times as large, holds $An^2 + bn/2 + 1$ dots. That is its **Ehrhart polynomial**. A solid with its corners on dots has one too, which starts with its volume times $n^3$.",
          "The corners of this triangle are on dots only for every sixth $n$. Its count is a **quasi-polynomial**: the formula also depends on a remainder of $n$, here by way of a floor.",
        ),
        source: "count x, y: x >= 0, y >= 0, 2x + 3y <= n",
        prompt: "Find 7 and 19 in the table. Then try `count x, y, z: x, y, z >= 0, x + y + z <= n`.",
      },
      {
        kind: "exercise",
        text: "A polygon with its corners on dots has the area 6, with `i` dots inside and `b` on its boundary. Which `i` and `b` does Pick’s theorem allow? Remember that a polygon has at least three corners.",
        source: "2i + b = 14 and i >= 0 and b >= 3",
        theory: "int",
        hints: [
          "The theorem gives `i + b/2 - 1 = 6`.",
          "Each corner is a dot on the boundary, and no count is negative.",
        ],
      },
    ],
  },
];
