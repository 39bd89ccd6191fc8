// Three variables.
import { type Lesson, paragraphs } from "./lesson.ts";

export const SPACE: Lesson[] = [
  {
    id: "space",
    title: "Planes and lattices in space",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "With three real unknowns, an equation is a plane in space. Two planes meet in a line, and a third cuts that line in one point: here $(2, 2, 2)$. Drag the picture to turn it.",
          "But the third may run parallel to the line. The planes are then the sides of a **prism**, and there is no solution, although any two of them meet.",
        ),
        source: "x + y + z = 6, x = y, z = 2",
        theory: "real",
        space: {},
        prompt:
          "Make the last equation `2x + z = 3`. Then find the number in place of 3 that closes the prism.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "Over the integers, only the whole points of the plane count. They are a shifted lattice with two periods, which the arrows show.",
          "A congruence is many parallel planes at once, so its lattice has three periods. If one point in 6 satisfies it, they span a volume of 6.",
        ),
        source: "x + 2y + 3z = 6",
        theory: "int",
        space: {},
        prompt: "Add `and x = y` to leave one period. Then try `x + 2y + 3z = 0 (mod 6)` alone.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "`exists z` drops each point to the ground. Over the reals this plane would shade all of it. Over the integers only every third place has a point above it, where `x + y` leaves the remainder 1.",
          "So the shadow of a lattice is a lattice, and an equation has become a congruence.",
        ),
        source: "exists z. x + y + 3z = 1",
        theory: "int",
        space: { box: "0,0,-2,3.5,3.5,5", turn: "19,27" },
        prompt: "Turn it until you look straight down. Then change `3z` to `2z`, and to `z`.",
      },
      {
        kind: "exercise",
        text: "Describe the shadow of another plane without a quantifier: `exists z. 2x + y + 4z = 1`.",
        source: "2x + y = 1 (mod 4)",
        theory: "int",
        form: { quantifierFree: true },
        hints: [
          "Solve for `4z`. When is the other side a multiple of 4?",
          "`1 - 2x - y` must be a multiple of 4. Write that with `|`, or as a congruence.",
        ],
      },
    ],
  },
];
