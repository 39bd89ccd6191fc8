// Shadows, covering, and what they cost.
import { type Lesson, paragraphs } from "./lesson.ts";

export const QUANTIFIERS: Lesson[] = [
  {
    id: "shadows",
    title: "Shadows",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "`exists y. x = 3y + 1` says of `x` that some value of `y` makes the equation true. The word `exists`, or ∃, is a **quantifier**, and what follows the dot is its **body**.",
          "Draw the body's solutions and shine a light along the `y` direction. The values of `x` that we want are the **shadow** on the `x` axis, drawn again on the line below. The shadow of a cell is always a cell.",
        ),
        source: "exists y. x = 3y + 1",
        theory: "int",
        window: "1,0,7,4",
        show: "shadow",
        prompt: "Try `exists y. 2x = 3y + 1`. The shadow is a congruence, though you typed none.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "Taking a shadow is also called **projecting** `y` away. What if something has been removed first? The points of a cell with one value of `x` form a **fibre**: here, a column of the box. A value of `x` leaves the shadow only if its whole fibre was removed.",
          "The left cut goes right through, so it leaves a gap. The right one is only a notch, and changes nothing. So the shadow is the cell's shadow, less the places where the next layer holds the whole fibre. We say that it **covers** the fibre.",
        ),
        source:
          "exists y. (x in [-6, 6] and y in [1, 4]) except\n(x in [-4, -2] or (x in [1, 4] and y >= 3))",
        theory: "bounds",
        window: "0,2,6,3.5",
        show: "shadow",
        prompt: "Choose Covered fibres under the picture. Then deepen the notch to `y >= 1`.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "The other quantifier is `forall`, or ∀: the body must hold for every value of `y`. It needs nothing new. To hold for every `y` is to fail for none.",
          "So take the points where the body fails, cast their shadow, and keep what lies outside it. Below, `!=` means not equal. The picture shows the failures, where `x = 3y`. Under them is their shadow, the multiples of 3, and under that the answer: all the other numbers.",
        ),
        source: "forall y. x != 3y",
        theory: "int",
        window: "0,0,7,4",
        show: "shadow",
        prompt: "Add `and x != 3y + 1`.",
      },
      {
        kind: "exercise",
        text: "A frog starts at 0 and jumps along the number line by 6 or by 15, in either direction, as often as it likes. Write a formula for the places `x` that it can reach.",
        source: "exists a, b. x = 6a + 15b",
        theory: "int",
        hints: [
          "Let `a` and `b` count the jumps of each length, negative for leftwards. Where is the frog then?",
          "It is at `x = 6a + 15b`. Say that there are such numbers: begin with `exists a, b.`",
        ],
      },
    ],
  },
  {
    id: "covering",
    title: "Covering",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "Tightening and shadows rest on one **covering question**: do some cells together hold every point of another cell? We cannot try infinitely many points, so we weigh instead.",
          "Here three cells are to cover all whole numbers. What each has of them is a **part**, drawn on a line of its own, and the fraction that it holds is its **share**: 1/2, 1/4 and 1/4. If the shares add up to less than 1, the answer is no. These add up to 1, and the last line shows no gap.",
        ),
        source: "x ≡ 0 (mod 2) or x ≡ 1 (mod 4) or x ≡ 3 (mod 4)",
        theory: "int",
        window: "0,0,10",
        show: "covering",
        prompt: "Change the last `(mod 4)` to `(mod 8)`. The shares now add up to 7/8, and gaps open.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "Shares that reach 1 are not enough, because parts can overlap. Here 1/2 + 1/3 + 1/6 = 1, but the multiples of 6 are counted twice, so something must be missed: see the gaps in the last line. The `not` in front makes those gaps the solutions.",
          "A part that cannot help is **dropped**. A single point, for one, has share 0. Known facts about covers also rule out any share whose denominator is large beside the number of parts, which is why dividing by a huge number is no harder than dividing by 3.",
        ),
        source: "not (x ≡ 0 (mod 2) or x ≡ 0 (mod 3) or x ≡ 1 (mod 6))",
        theory: "int",
        window: "0,0,10",
        show: "covering",
        prompt:
          "Open the question below, and tap the point that is left uncovered. Then try `(mod 1000003)` in the last part.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "When weighing cannot tell, **split** the cell into equal **pieces** by remainders, and ask again in each. A quantifier does so for every fibre at once. For which `x` do these two conditions cover all values of `y`?",
          "Split into even `y` and odd `y`. The first condition covers the even piece everywhere. The second covers the odd piece just where `x` is odd. So the filled dots, where both fail, lie in the even columns, and the last line has the answer: the odd numbers.",
        ),
        source: "forall y. y ≡ 0 (mod 2) or y ≡ x (mod 2)",
        theory: "int",
        window: "0,0,4.5,3.5",
        show: "fibres",
        prompt: "Change both to `(mod 3)`: two thirds never cover. Then add `or y ≡ 2x (mod 3)`.",
      },
      {
        kind: "exercise",
        text: "The cells `x ≡ 0 (mod 2)`, `x ≡ 0 (mod 3)`, `x ≡ 1 (mod 4)` and `x ≡ 5 (mod 6)` almost cover the whole numbers. Write a formula for the numbers that they miss. One congruence is enough.",
        source: "x ≡ 7 (mod 12)",
        theory: "int",
        hints: [
          "All four repeat every 12. Cross off the remainders 0 to 11.",
          "Without the even ones and the multiples of 3, there are 1, 5, 7 and 11. Which of them is missed by the other two cells?",
        ],
      },
    ],
  },
  {
    id: "reals",
    title: "Integers and reals",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "So far variables have been **integers**, the whole numbers ℤ. Let them be any **real** numbers, ℝ, and the same equation describes an unbroken line.",
          "Congruences now make no sense, and a cell is a point, a line, a plane or the like: an **affine subspace**. It still has a base and periods, but you may go any distance along a period. Chains, tables and shadows work just as before.",
        ),
        source: "x = 2y",
        theory: "real",
        window: "0,0,5",
        switchable: true,
        prompt: "Switch between Integers and Reals.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "A formula in which every variable has a quantifier is a **sentence**. It is simply true or false, but which may depend on the numbers that we allow.",
          "This one says that every number can be halved. Over the reals the line's shadow is the whole axis, so it is true. Over the integers the shadow is only the even numbers, so it is false.",
        ),
        source: "forall x. exists y. x = 2y",
        theory: "int",
        window: "0,0,5,3.5",
        show: "shadow",
        switchable: true,
        prompt: "Switch to Reals and watch the shadow fill in.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "Covering is easier over the reals. Two halves of the integers make the whole, but no finite number of lines fills a plane, and no finite number of points fills a line. Every smaller part has share 0.",
          "So a cell is covered only if a single part is all of it, and nothing is ever split. In the picture a removed line is dashed, and a point that is put back is filled.",
        ),
        source: "not (x = 2 or y = 1 or x = y) or (x = 2 and y = 2)",
        theory: "real",
        window: "1.5,1,3",
        prompt: "Remove as many lines as you like. The first layer stays.",
      },
      {
        kind: "exercise",
        text: "Over the reals, write a formula in `x` and `y` for these two lines without the point where they cross.",
        source: "(x + y = 2 or y = 1) except (x = 1 and y = 1)",
        theory: "real",
        window: "1,1,3.5",
        picture: true,
        hints: [
          "One line is level. On the other, `x + y` is constant. Tap or point at the picture to read off values.",
          "It has the shape `(A or B) except C`, and the lines cross where `x = 1 and y = 1`.",
        ],
      },
    ],
  },
  {
    id: "negations",
    title: "Why negations are what costs",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "With only `and` and `exists`, the answer is one cell or nothing, however many variables and equations there are and however long their numbers. Finding it is school algebra: eliminate one variable after another. For whole numbers, the tidy system that is left is called the **Hermite form**.",
          "The work grows only like a fixed power of the formula's length. That is called **polynomial time**, and is the usual meaning of fast.",
        ),
        source: "exists a, b, c. x = 2a + 4b and y = a + b + c and c = 3a - 1",
        theory: "int",
        show: "cost",
        prompt: "Add more equations and variables. The count of cells never passes 1.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "Each use of `not` is a **negation**. The other connectives hide some: `A or B` is `not (not A and not B)`, which has three, and `forall y. A` is `not exists y. not A`, which has two. Call their total **k**.",
          "Only negations add layers and cells. Here three conditions joined by `xor` give 7 cells, one for each way in which some of them hold together. In the picture a point's depth is how many of the three hold there. Each further condition doubles the number of cells, and adds one. An `xor` hides several negations, as the count below shows.",
        ),
        source: "x ≡ 0 (mod 2) xor y ≡ 0 (mod 2) xor x + y ≡ 0 (mod 3)",
        theory: "int",
        window: "0,0,6.5",
        show: "cost",
        prompt: "Add `xor x ≡ 0 (mod 5)`, then the same with 7, and watch the count.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "Numbers are not to blame. A **proposition** is a variable that is just true or false, and a cell then says that certain propositions are true. The same doubling appears. Asking whether such a formula has a solution is the famous problem SAT, for which nobody knows a polynomial-time method.",
          "The theorem of Haase, Mansutti and Pouly says that negations are the only obstacle. Fix k, and the number of cells is bounded, whatever else the formula holds. Each cell is quick to compute, so the whole answer takes polynomial time.",
        ),
        source: "p xor q xor r",
        theory: "bool",
        show: "cost",
        prompt:
          "Each corner of the picture names the propositions that are true there, and ↑ on a card means “these and perhaps more”. Add `xor s`.",
      },
      {
        kind: "exercise",
        text: "Write a formula for the numbers `x`, other than 8, that leave remainder 2 on division by 3 and remainder 3 on division by 5.",
        source: "x ≡ 2 (mod 3) and x ≡ 3 (mod 5) and x != 8",
        theory: "int",
        form: { negations: 1 },
        hints: [
          "Two congruences joined by `and` cost nothing. Only leaving out 8 does.",
          "`x != 8` is one negation. Join it to the two congruences with `and`.",
        ],
      },
    ],
  },
];
