// Cells, layers and connectives.
import { type Lesson, paragraphs } from "./lesson.ts";

export const CHAINS: Lesson[] = [
  {
    id: "equations",
    title: "Sets from equations",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "Give `x` and `y` whole-number values and an equation such as `x - 2y = 2` becomes true or false. The values that make it true are its **solutions**. Each pair of values is a point of the plane, so an equation describes a set of points.",
          "The picture draws the solutions as dots. They lie on a line, evenly spaced. Start at one of them, the **base**, and repeat one step, the **period**, forwards or back: here 2 right and 1 up. Tap or click the card at the foot of this page, and an arrow shows it.",
        ),
        source: "x - 2y = 2",
        theory: "int",
        window: "2,0,3.5",
        prompt:
          "The formula is live. Change it to `2x - 4y = 5`. Why is nothing left? The left side is always even.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "A **congruence** speaks of remainders: `x + 2y ≡ 1 (mod 4)` says that `x + 2y` and 1 leave the same remainder on division by 4. You may type `=` for `≡`. For remainder 0 there is a shorthand: `3 | x`, read “3 **divides** x”, says that `x` is a multiple of 3.",
          "These solutions repeat like wallpaper, along two periods. Such a set is a **shifted lattice**. The card below writes it as `(1, 0) + ℤ(2, 1) + ℤ(0, 2)`: from the base (1, 0), take any whole number of steps along each of the two arrows.",
        ),
        source: "x + 2y ≡ 1 (mod 4)",
        theory: "int",
        window: "1,1,4.5",
        prompt: "Try `3 | x`, and then `3 | x + y`.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "A single condition, such as an equation or a congruence, is an **atom**. Join two with `and`, also written ∧, and you keep the points that satisfy both. Two shifted lattices always meet in another shifted lattice, or not at all.",
          "So however many atoms you join with `and`, one base and a few periods describe the result. Many choices of them give the same points: the arrows show the shortest steps, and a card the tidiest numbers. A non-empty set of this simplest kind is called a **cell**. Everything in these lessons is built from cells.",
        ),
        source: "x + y ≡ 1 (mod 3) and x ≡ 0 (mod 2)",
        theory: "int",
        window: "0,0,7",
        prompt:
          "Add `and y = 1`: still one cell. Add `and x = 2` as well, and the conditions contradict each other.",
      },
      {
        kind: "exercise",
        text: "Write a formula in `x` and `y` whose solutions are the dots in the picture.",
        source: "x ≡ 1 (mod 3) and y ≡ 0 (mod 2)",
        theory: "int",
        window: "0,0,6",
        picture: true,
        hints: [
          "Which columns have dots? Which rows?",
          "The columns are …, −2, 1, 4, …, so `x ≡ 1 (mod 3)`. Say the same of the rows with `y`, and join the two with `and`.",
        ],
      },
    ],
  },
  {
    id: "differences",
    title: "Taking away and putting back",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "With `or`, also written ∨, you get the points that satisfy either condition. The multiples of 2 together with the multiples of 3 are not evenly spaced, so they are not one cell.",
          "We simply keep both cells. A union of cells is called a **layer**. With only one variable, the picture is a number line.",
        ),
        source: "x ≡ 0 (mod 2) or x ≡ 0 (mod 3)",
        theory: "int",
        window: "0,0,13",
        prompt:
          "Tap or point at each cell on the card to light it. Add `or x ≡ 0 (mod 4)`: a cell inside another adds nothing.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "No list of cells gives the even numbers other than 4: the gap breaks the pattern. We need to take something away.",
          "`A except B` holds where A does and B does not; it is also written `A ∖ B`. The answer now has two layers: start with the first, and remove the second. Removed points are drawn hollow.",
        ),
        source: "x ≡ 0 (mod 2) except x = 4",
        theory: "int",
        window: "2,0,11",
        prompt: "Take away `(x = 4 or x = -2)` instead. The second layer gets two cells.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "What we take away can have exceptions of its own. Start with the even numbers, remove the multiples of 6, but keep 0. A fourth layer would remove again, and so on.",
          "A list of layers read in this way, each inside the one before, is a **chain**, and a set written as `L1 ∖ (L2 ∖ (L3 ∖ …))` is in **difference normal form**. Every formula that you can type here has one.",
        ),
        source: "x ≡ 0 (mod 2) except (x ≡ 0 (mod 6) except x = 0)",
        theory: "int",
        window: "0,0,15",
        prompt: "Put back `x ≡ 0 (mod 12)` instead of `x = 0`.",
      },
      {
        kind: "exercise",
        text: "A year `x` is a leap year if it is a multiple of 4, unless it is a multiple of 100; but multiples of 400 are leap years after all. Write a formula for the leap years.",
        source: "x ≡ 0 (mod 4) except (x ≡ 0 (mod 100) except x ≡ 0 (mod 400))",
        theory: "int",
        hints: [
          "It has the shape `A except (B except C)`.",
          "“`x` is a multiple of 4” is `4 | x`. That is A. Which years are taken away, and which are put back?",
        ],
      },
    ],
  },
  {
    id: "depth",
    title: "Strictness and depth",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "Chains work with other kinds of cell too. In this example a condition bounds one variable: `x in [-6, 6]` means `-6 ≤ x ≤ 6`. The cells are then rectangles, called **boxes**.",
          "A point's **depth** is the number of layers that hold it. At depth 0 it was never in; at depth 1 it is in; at 2 it was removed; at 3 it was put back. So a point is a solution exactly when its depth is odd.",
        ),
        source:
          "(x in [-6, 6] and y in [-6, 6]) except\n((x in [-4, 4] and y in [-4, 4]) except\n(x in [-1, 1] and y in [-1, 1]))",
        theory: "bounds",
        window: "0,0,7",
        prompt: "Tap or point at places in the picture to read their depth.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "A chain can be wasteful. This one starts with the even numbers, removes all of them again, and puts back the multiples of 6. No point has depth 1, so the first two layers cancel.",
          "A chain is **strict** when each layer is really smaller than the one before and none is empty. Removing the waste is called **tightening**, and gives a strict difference normal form, or **SDF**. The answers on this page are always tightened, so you see one layer, not three.",
        ),
        source: "x ≡ 0 (mod 2) except (x ≡ 0 (mod 2) except x ≡ 0 (mod 6))",
        theory: "int",
        window: "0,0,15",
        prompt: "Change the middle congruence to `(mod 3)`. What is left?",
      },
      {
        kind: "formula",
        text: paragraphs(
          "The main question about a formula is whether it is **satisfiable**: has it any solution? Strictness answers that for free. If a strict chain has a first layer, then some point is in it and not in the second. That point has depth 1, so it is a solution.",
          "Hence a formula has no solution exactly when its strict chain has no layers. Here every multiple of 6 is a multiple of 3, so nothing survives.",
        ),
        source: "x ≡ 0 (mod 6) except x ≡ 0 (mod 3)",
        theory: "int",
        prompt: "Swap the 6 and the 3.",
      },
      {
        kind: "exercise",
        text: "Write a formula in `x` for the whole numbers in the picture. Use bounds such as `x in [1, 5]`, `x <= 2` or `x = 3`.",
        source: "x in [-6, 6] except (x in [-3, 3] except x = 0)",
        theory: "bounds",
        window: "0,0,8.5",
        picture: true,
        hints: [
          "Start with one range, remove a smaller one, and put one number back. Or list three ranges with `or`.",
          "The outer range is `x in [-6, 6]`. The gap runs from −3 to 3, but 0 stays.",
        ],
      },
    ],
  },
  {
    id: "connectives",
    title: "Connectives",
    pages: [
      {
        kind: "formula",
        text: paragraphs(
          "Words such as `not`, `and` and `or` that build formulas from formulas are **connectives**. Each can be carried out on chains directly.",
          "For `not`, whose sign is ¬, put a new layer in front that holds everything, written ⊤ and read **top**. Every depth rises by one, so odd and even change places. If the chain already starts with ⊤, take that off instead.",
        ),
        source: "not (x ≡ 0 (mod 2) except x = 4)",
        theory: "int",
        window: "2,0,11",
        prompt: "Put a second `not` in front, and ⊤ comes off again.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "To join two formulas, give each point two depths, one in each chain. They tell us whether it is in the result. For `xor` or ⊕, which means one or the other but not both, just one of them must be odd.",
          "The table turns each pair into a single depth. Fill it from the top left: write the least number that is no smaller than the entries above and to the left, and is odd exactly when the pair is in. Layer 2 of the result is then all points whose entry is 2 or more, and likewise for the others.",
        ),
        source: "x ≡ 0 (mod 2) xor y ≡ 0 (mod 3)",
        theory: "int",
        window: "0,0,5",
        show: "table",
        prompt:
          "Tap or point at each entry of the table. Then change `xor` to `and`, and to `or`, and watch it.",
      },
      {
        kind: "formula",
        text: paragraphs(
          "The same rule serves every connective. `A -> B`, read **A implies B**, fails only where A holds and B does not. It holds where both depths are 0, so the table starts with 1 and the chain with ⊤.",
          "Longer chains just give a larger table. The chain that comes out is tightened, and is ready for the next connective.",
        ),
        source: "(x ≡ 0 (mod 2) except y = 0) -> y ≡ 0 (mod 3)",
        theory: "int",
        window: "0,0,5",
        show: "table",
        prompt: "Try `<->`, which holds where both sides agree.",
      },
      {
        kind: "exercise",
        text: "In the picture every odd column is full, and each even column keeps only its point on the diagonal. Write a formula in `x` and `y` for it.",
        source: "x ≡ 0 (mod 2) -> x = y",
        theory: "int",
        window: "0,0,5",
        picture: true,
        hints: ["If `x` is even, then …", "“If A then B” is `A -> B`, and on the diagonal `x = y`."],
      },
    ],
  },
];
