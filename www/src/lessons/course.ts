// The lessons. Formulas stand between backticks, and a word stands between double stars where it is explained.
import type { Theory } from "diffnf";

export interface Page {
  text: string[];
  /** Shown live, for the student to change. */
  source: string;
  theory: Theory;
  /** What to try with it. */
  invitation: string;
  /** What of the computation is shown beside the layers. */
  shows?: "table" | "shadow" | "covering" | "fibres" | "cost";
  /** Whether the student may switch between the integers and the reals. */
  switchable?: true;
}

export interface Exercise {
  task: string;
  /** Any formula with the same solutions is right. */
  source: string;
  theory: Theory;
  picture: boolean;
  hint?: string;
  /** The fewest negations that a right answer needs, where that is the point. */
  fewestNegations?: number;
}

export interface Lesson {
  /** In links and stored progress, so it never changes. */
  id: string;
  title: string;
  pages: Page[];
  exercise: Exercise;
}

export const LESSONS: Lesson[] = [
  {
    id: "equations",
    title: "Sets from equations",
    pages: [
      {
        text: [
          "Give `x` and `y` whole-number values and an equation such as `x + 2y = 4` becomes true or false. The values that make it true are its **solutions**. Each pair of values is a point of the plane, so an equation describes a set of points.",
          "The picture draws the solutions as filled dots. They lie on a line, evenly spaced: from any one, go 2 right and 1 down to reach the next. The card under the formula lists the same set. Pass over the words “layer” and “depth” for now: they come in the next two lessons.",
        ],
        source: "x + 2y = 4",
        theory: "int",
        invitation:
          "The formula is live. Change it to `2x + 4y = 5`. Why is nothing left? The left side is always even.",
      },
      {
        text: [
          "A **congruence** speaks of remainders: `x + y ≡ 1 (mod 3)` says that `x + y` and 1 leave the same remainder on division by 3. You may type `=` for `≡`.",
          "Its solutions repeat like wallpaper. Start at one of them, the **base**, and take any whole number of steps, forwards or back, along a few fixed arrows, the **periods**. Such a set is a **shifted lattice**. On the card, `(0, 1) + ℤ(1, 2) + ℤ(0, 3)` gives the base and two periods; ℤ stands for any whole number.",
        ],
        source: "x + y ≡ 1 (mod 3)",
        theory: "int",
        invitation:
          "Many pairs of periods give the same dots, and the picture draws the shortest. Try `(mod 4)`.",
      },
      {
        text: [
          "Join two conditions with `and`, also written ∧, and you keep the points that satisfy both. Two shifted lattices always meet in another shifted lattice, or not at all.",
          "So however many equations and congruences you join with `and`, one base and a few periods describe the result. A non-empty set of this simplest kind is called a **cell**. Everything in these lessons is built from cells.",
        ],
        source: "x + y ≡ 1 (mod 3) and x ≡ 0 (mod 2)",
        theory: "int",
        invitation:
          "Add `and y = 1`: still one cell. Add `and x = 2` as well, and the conditions contradict each other.",
      },
    ],
    exercise: {
      task: "Write a formula in `x` and `y` whose solutions are the dots in the picture.",
      source: "x ≡ 1 (mod 3) and y ≡ 0 (mod 2)",
      theory: "int",
      picture: true,
      hint: "Which columns have dots? Which rows? Say each with a congruence, and join them with `and`.",
    },
  },
  {
    id: "differences",
    title: "Taking away and putting back",
    pages: [
      {
        text: [
          "With `or`, also written ∨, you get the points that satisfy either condition. The multiples of 2 together with the multiples of 3 are not evenly spaced, so they are not one cell.",
          "We simply keep both cells. A union of cells is called a **layer**. With only one variable, the picture is a number line.",
        ],
        source: "x ≡ 0 (mod 2) or x ≡ 0 (mod 3)",
        theory: "int",
        invitation:
          "Point at each cell on the card to light it. Add `or x ≡ 0 (mod 4)`: a cell inside another adds nothing.",
      },
      {
        text: [
          "No list of cells gives the even numbers other than 4: the gap breaks the pattern. We need to take something away.",
          "`A except B` holds where A does and B does not; it is also written `A ∖ B`. The answer now has two layers: start with the first, and remove the second. Removed points are drawn hollow.",
        ],
        source: "x ≡ 0 (mod 2) except x = 4",
        theory: "int",
        invitation: "Take away `(x = 4 or x = -2)` instead. The second layer gets two cells.",
      },
      {
        text: [
          "What we take away can have exceptions of its own. Start with the even numbers, remove the multiples of 6, but keep 0. A fourth layer would remove again, and so on.",
          "A list of layers read in this way, each inside the one before, is a **chain**, and a set written as `L1 ∖ (L2 ∖ (L3 ∖ …))` is in **difference normal form**. Every formula that you can type here has one.",
        ],
        source: "x ≡ 0 (mod 2) except (x ≡ 0 (mod 6) except x = 0)",
        theory: "int",
        invitation: "Put back `x ≡ 0 (mod 12)` instead of `x = 0`.",
      },
    ],
    exercise: {
      task: "A year `x` is a leap year if it is a multiple of 4, unless it is a multiple of 100; but multiples of 400 are leap years after all. Write a formula for the leap years.",
      source: "x ≡ 0 (mod 4) except (x ≡ 0 (mod 100) except x ≡ 0 (mod 400))",
      theory: "int",
      picture: false,
      hint: "It has the shape `A except (B except C)`.",
    },
  },
  {
    id: "depth",
    title: "Strictness and depth",
    pages: [
      {
        text: [
          "Chains work with other kinds of cell too. In this example a condition bounds one variable: `x in [-6, 6]` means `-6 ≤ x ≤ 6`. The cells are then rectangles, called **boxes**.",
          "A point's **depth** is the number of layers that hold it. At depth 0 it was never in; at depth 1 it is in; at 2 it was removed; at 3 it was put back. So a point is a solution exactly when its depth is odd.",
        ],
        source:
          "(x in [-6, 6] and y in [-6, 6]) except\n((x in [-4, 4] and y in [-4, 4]) except\n(x in [-1, 1] and y in [-1, 1]))",
        theory: "bounds",
        invitation: "Point at places in the picture to read their depth.",
      },
      {
        text: [
          "A chain can be wasteful. This one starts with the even numbers, removes all of them again, and puts back the multiples of 6. No point has depth 1, so the first two layers cancel.",
          "A chain is **strict** when each layer is really smaller than the one before and none is empty. Removing the waste is called **tightening**. The answers on this page are always tightened, so you see one layer, not three.",
        ],
        source: "x ≡ 0 (mod 2) except (x ≡ 0 (mod 2) except x ≡ 0 (mod 6))",
        theory: "int",
        invitation: "Change the middle congruence to `(mod 3)`. What is left?",
      },
      {
        text: [
          "Strictness answers the main question for free. If a strict chain has a first layer, then some point is in it and not in the second. That point has depth 1, so it is a solution.",
          "Hence a formula has no solution exactly when its strict chain has no layers. Here every multiple of 6 is a multiple of 3, so nothing survives.",
        ],
        source: "x ≡ 0 (mod 6) except x ≡ 0 (mod 3)",
        theory: "int",
        invitation: "Swap the 6 and the 3.",
      },
    ],
    exercise: {
      task: "Write a formula in `x` for the whole numbers in the picture. Use bounds such as `x in [1, 5]`, `x <= 2` or `x = 3`.",
      source: "x in [-6, 6] except (x in [-3, 3] except x = 0)",
      theory: "bounds",
      picture: true,
      hint: "Start with one range, remove a smaller one, and put one number back. Or list three ranges with `or`.",
    },
  },
  {
    id: "connectives",
    title: "Connectives",
    pages: [
      {
        text: [
          "Words such as `not`, `and` and `or` that build formulas from formulas are **connectives**. Each can be carried out on chains directly.",
          "For `not`, whose sign is ¬, put a new layer in front that holds everything, written ⊤ and read **top**. Every depth rises by one, so odd and even change places. If the chain already starts with ⊤, take that off instead.",
        ],
        source: "not (x ≡ 0 (mod 2) except x = 4)",
        theory: "int",
        invitation: "Put a second `not` in front, and ⊤ comes off again.",
      },
      {
        text: [
          "To join two formulas, give each point two depths, one in each chain. They tell us whether it is in the result. For `xor` or ⊕, which means one or the other but not both, just one of them must be odd.",
          "The table turns each pair into a single depth. Fill it from the top left: write the least number that is no smaller than the entries above and to the left, and is odd exactly when the pair is in. Layer 2 of the result is then all points whose entry is 2 or more, and likewise for the others.",
        ],
        source: "x ≡ 0 (mod 2) xor y ≡ 0 (mod 3)",
        theory: "int",
        shows: "table",
        invitation: "Point at each entry. Then change `xor` to `and`, and to `or`, and watch the table.",
      },
      {
        text: [
          "The same rule serves every connective. `A -> B`, read **A implies B**, fails only where A holds and B does not. It holds where both depths are 0, so the table starts with 1 and the chain with ⊤.",
          "Longer chains just give a larger table. The chain that comes out is tightened, and is ready for the next connective.",
        ],
        source: "(x ≡ 0 (mod 2) except y = 0) -> y ≡ 0 (mod 3)",
        theory: "int",
        shows: "table",
        invitation: "Try `<->`, which holds where both sides agree.",
      },
    ],
    exercise: {
      task: "In the picture every odd column is full, and each even column keeps only its point on the diagonal. Write a formula in `x` and `y` for it.",
      source: "x ≡ 0 (mod 2) -> x = y",
      theory: "int",
      picture: true,
      hint: "If `x` is even, then …",
    },
  },
  {
    id: "shadows",
    title: "Shadows",
    pages: [
      {
        text: [
          "`exists y. x = 3y + 1` says of `x` that some value of `y` makes the equation true. The word `exists`, or ∃, is a **quantifier**, and what follows the dot is its **body**.",
          "Draw the body's solutions and shine a light along the `y` direction. The values of `x` that we want are the **shadow** on the `x` axis. Taking the shadow is also called **projecting** `y` away. The shadow of a cell is always a cell.",
        ],
        source: "exists y. x = 3y + 1",
        theory: "int",
        shows: "shadow",
        invitation: "Try `2x = 3y + 1`. The shadow is a congruence, though you typed none.",
      },
      {
        text: [
          "What if something has been taken away? The points of a cell with one value of `x` form a **fibre**: here, a column of the box. A value of `x` leaves the shadow only if its whole fibre was removed.",
          "The left cut goes right through, so it leaves a gap. The right one is only a notch, and changes nothing. So the shadow is the cell's shadow, less the places where the next layer holds the whole fibre. We say that it **covers** the fibre.",
        ],
        source:
          "exists y. (x in [-6, 6] and y in [1, 4]) except\n(x in [-4, -2] or (x in [1, 4] and y >= 3))",
        theory: "bounds",
        shows: "shadow",
        invitation: "Choose Covered fibres above the picture. Then deepen the notch to `y >= 1`.",
      },
      {
        text: [
          "The other quantifier is `forall`, or ∀: the body must hold for every value of `y`. It needs nothing new. To hold for every `y` is to fail for none.",
          "So take the points where the body fails, cast their shadow, and keep what lies outside it. Below, `!=` means not equal. The picture shows the failures, where `x = 3y`, and their shadow.",
        ],
        source: "forall y. x != 3y",
        theory: "int",
        shows: "shadow",
        invitation: "Add `and x != 3y + 1`.",
      },
    ],
    exercise: {
      task: "A frog starts at 0 and jumps along the number line by 6 or by 15, in either direction, as often as it likes. Write a formula for the places `x` that it can reach.",
      source: "exists a, b. x = 6a + 15b",
      theory: "int",
      picture: false,
      hint: "Let `a` and `b` count the jumps of each length, negative for leftwards, and begin with `exists a, b.`",
    },
  },
  {
    id: "covering",
    title: "Covering",
    pages: [
      {
        text: [
          "Tightening and shadows rest on one **covering question**: do some cells together hold every point of another cell? We cannot try infinitely many points, so we weigh instead.",
          "What a covering cell has of the cell in question is a **part**, and the fraction that it holds is its **share**. The even numbers are 1/2 of all whole numbers. If the shares add up to less than 1, the answer is no. Otherwise **split** the cell into equal **pieces** by remainders, and ask again in each piece.",
        ],
        source: "x ≡ 0 (mod 2) or x ≡ 1 (mod 4) or x ≡ 3 (mod 4)",
        theory: "int",
        shows: "covering",
        invitation:
          "These three cover everything, so the answer is the one cell ⊤. Point at the parts and pieces to light them.",
      },
      {
        text: [
          "Shares that reach 1 are not enough, because parts can overlap. Here 1/2 + 1/3 + 1/6 = 1, but the multiples of 6 are counted twice, so something must be missed.",
          "A part that cannot help is **dropped**. A single point, for one, has share 0. Known facts about covers also rule out any share whose denominator is large beside the number of parts, which is why dividing by a huge number is no harder than dividing by 3.",
        ],
        source: "not (x ≡ 0 (mod 2) or x ≡ 0 (mod 3) or x ≡ 1 (mod 6))",
        theory: "int",
        shows: "covering",
        invitation:
          "Open the question, and click the point that is left uncovered. Then try `(mod 1000003)` in the last part.",
      },
      {
        text: [
          "A quantifier asks the same question of every fibre at once. For which `x` do these two conditions cover all values of `y`?",
          "Each holds half of every column. Split into even `y` and odd `y`. The first condition covers the even piece everywhere. The second covers the odd piece just where `x` is odd. A column is covered when both of its pieces are.",
        ],
        source: "forall y. y ≡ 0 (mod 2) or y ≡ x (mod 2)",
        theory: "int",
        shows: "fibres",
        invitation: "Change both to `(mod 3)`: two thirds never cover. Then add `or y ≡ 2x (mod 3)`.",
      },
    ],
    exercise: {
      task: "The cells `x ≡ 0 (mod 2)`, `x ≡ 0 (mod 3)`, `x ≡ 1 (mod 4)` and `x ≡ 5 (mod 6)` almost cover the whole numbers. Write a formula for the numbers that they miss. One congruence is enough.",
      source: "x ≡ 7 (mod 12)",
      theory: "int",
      picture: false,
      hint: "All four repeat every 12. Cross off the remainders 0 to 11.",
    },
  },
  {
    id: "reals",
    title: "Integers and reals",
    pages: [
      {
        text: [
          "So far variables have been **integers**, the whole numbers ℤ. Let them be any **real** numbers, ℝ, and the same equation describes an unbroken line.",
          "Congruences now make no sense, and a cell is a point, a line, a plane or the like: an **affine subspace**. It still has a base and periods, but you may go any distance along a period. Chains, tables and shadows work just as before.",
        ],
        source: "x = 2y",
        theory: "real",
        switchable: true,
        invitation: "Switch between Integers and Reals.",
      },
      {
        text: [
          "A formula in which every variable has a quantifier is a **sentence**. It is simply true or false, but which may depend on the numbers that we allow.",
          "This one says that every number can be halved. Over the reals the line's shadow is the whole axis, so it is true. Over the integers the shadow is only the even numbers, so it is false.",
        ],
        source: "forall x. exists y. x = 2y",
        theory: "int",
        switchable: true,
        shows: "shadow",
        invitation: "Switch to Reals and watch the shadow fill in.",
      },
      {
        text: [
          "Covering is easier over the reals. Two halves of the integers make the whole, but no finite number of lines fills a plane, and no finite number of points fills a line. Every smaller part has share 0.",
          "So a cell is covered only if a single part is all of it, and nothing is ever split. In the picture a removed line is dashed, and a point that is put back is filled.",
        ],
        source: "not (x = 2 or y = 1 or x = y) or (x = 2 and y = 2)",
        theory: "real",
        invitation: "Remove as many lines as you like. The first layer stays.",
      },
    ],
    exercise: {
      task: "Over the reals, write a formula in `x` and `y` for these two lines without the point where they cross.",
      source: "(x + y = 2 or y = 1) except (x = 1 and y = 1)",
      theory: "real",
      picture: true,
      hint: "One line is level. On the other, `x + y` is constant. Point at the picture to read off values.",
    },
  },
  {
    id: "negations",
    title: "Why negations are what costs",
    pages: [
      {
        text: [
          "With only `and` and `exists`, the answer is one cell or nothing, however many variables and equations there are and however long their numbers. Finding it is school algebra: eliminate one variable after another.",
          "The work grows only like a fixed power of the formula's length. That is called **polynomial time**, and is the usual meaning of fast.",
        ],
        source: "exists a, b, c. x = 2a + 4b and y = a + b + c and c = 3a - 1",
        theory: "int",
        shows: "cost",
        invitation: "Add more equations and variables. The count of cells never passes 1.",
      },
      {
        text: [
          "Each use of `not` is a **negation**. The other connectives hide some: `A or B` is `not (not A and not B)`, which has three, and `forall y. A` is `not exists y. not A`, which has two. Call their total **k**.",
          "Only negations add layers and cells. Here three conditions joined by `xor` give 7 cells, one for each way in which some of them hold together. Each further condition doubles that, and adds one.",
        ],
        source: "x ≡ 0 (mod 2) xor x ≡ 0 (mod 3) xor x ≡ 0 (mod 5)",
        theory: "int",
        shows: "cost",
        invitation: "Add `xor x ≡ 0 (mod 7)`, then the same with 11, and watch the count.",
      },
      {
        text: [
          "Numbers are not to blame. A **proposition** is a variable that is just true or false, and a cell then says that certain propositions are true. The same doubling appears. Asking whether such a formula has a solution is the famous problem SAT, for which nobody knows a polynomial-time method.",
          "The theorem of Haase, Mansutti and Pouly says that negations are the only obstacle. Fix k, and the number of cells is bounded, whatever else the formula holds. Each cell is quick to compute, so the whole answer takes polynomial time.",
        ],
        source: "p xor q xor r",
        theory: "bool",
        shows: "cost",
        invitation:
          "Each corner of the picture names the propositions that are true there, and ↑ on a card means “these and perhaps more”. Add `xor s`.",
      },
    ],
    exercise: {
      task: "Write a formula for the numbers `x`, other than 8, that leave remainder 2 on division by 3 and remainder 3 on division by 5. Use as few negations as you can.",
      source: "x ≡ 8 (mod 15) and x != 8",
      theory: "int",
      picture: false,
      hint: "Two congruences joined by `and` cost nothing. Only leaving out 8 does.",
      fewestNegations: 1,
    },
  },
];
