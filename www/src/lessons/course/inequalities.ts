// Beyond the paper: inequalities in several variables.
import { type Lesson, paragraphs } from "./lesson.ts";

export const INEQUALITIES: Lesson[] = [
  {
    id: "regions",
    title: "Regions",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "An **inequality** may mention several variables. The line `x + 2y = 4` cuts the plane in two, and `x + 2y <= 4` holds on the line and on one side of it. That is a **half-plane**.",
          "The edge is drawn solid, because its points are solutions. With `<` they are not, and the edge is dashed.",
        ),
        source: "x + 2y <= 4",
        theory: "real",
        window: "2,1,4",
        prompt: "Change `<=` to `<`, and then to `>=`.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "Join inequalities with `and`, and you keep what lies in all their half-planes. That is a cell with flat sides, a **polyhedron**. Three make this triangle. A corner is filled if it is a solution, and hollow if it lies on a dashed edge.",
          "Over the integers the same formula means the dots inside the outline. A thin region may hold none at all, so it can have real solutions and no whole ones.",
        ),
        source: "x >= 0 and y >= 0 and x + 2y < 6",
        theory: "real",
        window: "3,1.5,3.6",
        switchable: true,
        prompt: "Switch to Integers. Then add `and 2x > 2y + 1 and x < y + 1`, and switch back.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "Layers work as before. Start with a square, take away a triangle, but keep the corner of it that lies below a line.",
          "One thing is lost. With equations alone, a fixed number of negations meant polynomial time. With inequalities, even a single cell can be hard: to ask whether it has a whole-number point is as hard as SAT. Small formulas are still quick.",
        ),
        source:
          "(x in [0, 8] and y in [0, 8]) except\n((x >= 1 and y >= 1 and x + y <= 8) except\nx + y <= 4)",
        theory: "real",
        window: "4,4,4.8",
        prompt: "Tap or point at places to read their depth. Then put back `y >= 2x` instead.",
      },
      {
        kind: "exercise",
        text: "Over the reals, write a formula in `x` and `y` for this triangle. Mind which of its edges are in.",
        source: "x >= 0 and y > 0 and x + y <= 4",
        theory: "real",
        window: "2,2,3",
        picture: true,
        form: { atoms: 3 },
        hints: [
          "There is one inequality for each edge. The dashed edge takes `>` or `<`.",
          "Two edges lie on the axes. On the third, `x + y = 4`.",
        ],
      },
    ],
  },
  {
    id: "holes",
    title: "Shadows with holes",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "What shadow does a region cast? Here `y` must be at least `x/3` and at most `(x + 2)/4`. Think of a **window** between a lower bound and an upper one: in the picture it is one column of the wedge.",
          "Over the reals a `y` fits whenever the window is open at all, that is, when `x/3 <= (x + 2)/4`. So the shadow is `x <= 6`, without a gap. Pairing each lower bound with each upper one is called **Fourier–Motzkin elimination**.",
        ),
        source: "exists y. x <= 3y and 4y <= x + 2",
        theory: "real",
        window: "1,0.5,5,2.2",
        show: "shadow",
        prompt: "Change the 2 to 1. Where do the bounds meet now?",
      },
      {
        kind: "formula",
        text: paragraphs(
          "Over the integers an open window is not enough: a whole number has to fit in it. At `x = 4` the window runs from 4/3 to 3/2, and none does. Near the tip of the wedge the shadow has holes, at 1, 4 and 5.",
          "To test a window, round one end inwards to a whole number. Rounding down is the **floor**, written ⌊ ⌋, so some `y` fits just when `⌊(x + 2)/4⌋` is still at least `x/3`. Further left the window is wide, and that never fails.",
        ),
        source: "exists y. x <= 3y and 4y <= x + 2",
        theory: "int",
        window: "1,0.5,5,2.2",
        show: "shadow",
        switchable: true,
        prompt: "Switch between Integers and Reals, and watch the holes close.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "Which amounts `n` can you pay exactly with coins of 3 and 5? Take `b` coins of 5; what is left must be a multiple of 3, and not below 0. Each row of the picture is one choice of `b`.",
          "From 8 on, every column has a dot. So the shadow is every amount from 0 up, except the holes 1, 2, 4 and 7. Start with, except: layers say that in one line.",
        ),
        source: "exists b. b >= 0 and 5b <= n and 3 | n - 5b",
        theory: "int",
        window: "7,1.2,6,2.4",
        show: "shadow",
        prompt: "Try coins of 3 and 7: change each 5. Which is the last hole?",
      },
      {
        kind: "exercise",
        text: "You have plenty of stamps worth 4 and 5. Write a formula for the amounts `n` that you can make exactly. No stamps make 0.",
        source: "n >= 0 except n in {1, 2, 3, 6, 7, 11}",
        theory: "int",
        form: { quantifierFree: true },
        hints: [
          "Try the amounts from 0 up. Once four in a row work, all later ones do: add a stamp of 4.",
          "It has the shape `n >= 0 except n in {1, 2, …}`, with six holes.",
        ],
      },
    ],
  },
];
