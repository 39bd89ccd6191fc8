// Beyond the paper: integers beside reals.
import { type Lesson, paragraphs } from "./lesson.ts";

export const ROUNDING: Lesson[] = [
  {
    id: "rounding",
    title: "Rounding",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "Any real number has a floor: `floor(x)` is the greatest whole number that is at most `x`. So `floor(2.7)` is 2, and `floor(-0.5)` is −1.",
          "Its picture is a staircase. Each step has its left end, which is filled, and lacks its right end, which is hollow. Rounding up gives the **ceiling**, typed `ceil(x)`.",
        ),
        source: "y = floor(x)",
        theory: "real",
        window: "0,0,3.5",
        prompt: "Try `ceil(x)`, and watch the ends. Then `floor(x + 1/2)`: which way does it round 1/2?",
      },
      {
        kind: "formula",
        text: paragraphs(
          "What rounding down takes off is the **fractional part**, `x - floor(x)`, or `frac(x)` for short. It climbs from 0 towards 1, and drops back at each whole number.",
          "So whatever is said of it repeats, as a congruence does. These are the numbers in the first half of each unit: endlessly many intervals, and yet one cell.",
        ),
        source: "frac(x) < 1/2",
        theory: "real",
        window: "0.25,0,3",
        prompt: "Try `frac(x) = 0`, and `frac(x/2) < 1/2`. Then `frac(x + y) < 1/2` stripes the plane.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "One formula can have both kinds of number. Here `k` is whole and `x` is real, so the body is a row for each `k`, with nothing between the rows.",
          "Only `floor(x)` can serve as `k`. So the shadow of the rows is the set of the page before. That is why floors are needed: with them, any quantifier of either kind can be eliminated.",
        ),
        source: "exists k in Z. k <= x < k + 1/2",
        theory: "mixed",
        window: "0,0,3.5",
        show: "shadow",
        prompt: "Widen each row: change `1/2` to `3/4`, and then to `1`.",
      },
      {
        kind: "exercise",
        text: "Write a formula for the real numbers `x` that are less than 1/4 away from some whole number.",
        source: "frac(x) < 1/4 or frac(x) > 3/4",
        theory: "real",
        window: "0,0,2.5",
        picture: true,
        form: { quantifierFree: true },
        hints: [
          "Such an `x` is just above a whole number, or just below one. What is its fractional part in each case?",
          "Just above means `frac(x) < 1/4`. Just below, the fractional part is nearly 1.",
        ],
      },
    ],
  },
];
