// What the page's words and signs mean. Formulas stand between backticks.

export interface Entry {
  title: string;
  meaning: string;
  /** A pattern for the word in running text. Without one, the word is too common to be picked out there. */
  spelt?: string;
}

export const ENTRIES = {
  solution: {
    title: "Solution",
    meaning: "Values for the free variables that make the formula true. `x = 2, y = 1` solves `x + 2y = 4`.",
  },
  satisfiable: {
    title: "Satisfiable",
    spelt: "(?:un)?satisfiable",
    meaning:
      "The formula has at least one solution, as `x + 1 = 3` has. One with none, such as `2x = 1` in whole numbers, is unsatisfiable.",
  },
  valid: {
    title: "Always true",
    spelt: "valid",
    meaning: "Every point is a solution, as for `x = 0 or x != 0`. Logicians call such a formula valid.",
  },
  atom: {
    title: "Atom",
    spelt: "atoms?",
    meaning:
      "One condition that has no smaller formula in it: an equation, an inequality, a congruence or a proposition. `x = 1 or 3 | y` has two atoms.",
  },
  divides: {
    title: "Divides: |",
    meaning: "`3 | x` is read “3 divides x”. It says that `x` is a multiple of 3, such as −3, 0, 3 or 6.",
  },
  congruence: {
    title: "Congruence: ≡",
    spelt: "congruences?|modulus|modulo",
    meaning:
      "`x ≡ 1 (mod 3)` says that `x` and 1 leave the same remainder on division by 3, which is called the modulus. It holds for −2, 1, 4, 7 and so on. You may type `=` for `≡`.",
  },
  euclid: {
    title: "Euclid’s algorithm",
    spelt: "Euclid's algorithm",
    meaning:
      "It finds the greatest common divisor, or gcd, of two numbers. Divide the larger by the smaller, then the divisor by the remainder, and so on until nothing is left over. The last divisor is the gcd.",
  },
  inverse: {
    title: "Inverse modulo m",
    spelt: "inverse",
    meaning:
      "A number that undoes a multiplication. `5 * 3 ≡ 1 (mod 7)`, so multiplying by 5 turns `3x ≡ 2 (mod 7)` into `x ≡ 10 (mod 7)`. A number has an inverse just when its gcd with m is 1.",
  },
  augmented: {
    title: "Augmented matrix",
    spelt: "augmented matrix",
    meaning:
      "A system’s numbers, with a row for each equation and the right-hand sides after a bar. Swapping rows, scaling one by a number other than 0, or adding a multiple of one to another keeps the solutions.",
  },
  residue: {
    title: "Remainder: %",
    spelt: "residues?",
    meaning: "What is left over on division, also called the residue. `14 % 4` is 2, and `-1 % 4` is 3.",
  },
  floor: {
    title: "Floor: ⌊ ⌋",
    spelt: "floors?",
    meaning: "Rounding down to a whole number. `⌊7/2⌋` is 3, and `⌊-7/2⌋` is −4.",
  },
  ceiling: {
    title: "Ceiling: ⌈ ⌉",
    spelt: "ceilings?",
    meaning: "Rounding up to a whole number, typed `ceil(x)`. `⌈7/2⌉` is 4, and `⌈-7/2⌉` is −3.",
  },
  fractional: {
    title: "Fractional part",
    spelt: "fractional parts?",
    meaning:
      "What rounding down takes off: `x - ⌊x⌋`, typed `frac(x)`. For 2.7 it is 0.7, and for −2.7 it is 0.3.",
  },
  density: {
    title: "Density",
    meaning:
      "The share of all points that are solutions. `3 | x` has density 1/3, and a line in the plane has density 0, though it has infinitely many points.",
  },
  and: { title: "And: ∧", meaning: "`A ∧ B`, typed `A and B`, holds where both do." },
  or: { title: "Or: ∨", meaning: "`A ∨ B`, typed `A or B`, holds where one of them does, or both." },
  xor: { title: "Exclusive or: ⊕", meaning: "`A ⊕ B`, typed `A xor B`, holds where just one of them does." },
  implies: {
    title: "Implies: →",
    meaning: "`A → B`, typed `A -> B`, is read “if A then B”. It fails only where A holds and B does not.",
  },
  iff: {
    title: "If and only if: ↔",
    meaning: "`A ↔ B`, typed `A <-> B`, holds where both hold or both fail.",
  },
  except: { title: "Except: ∖", meaning: "`A ∖ B`, typed `A except B`, holds where A does and B does not." },
  member: {
    title: "Is in: ∈",
    meaning:
      "`x ∈ [1, 5]` says that `x` lies from 1 to 5, and `x ∈ {1, 5}` that it is 1 or 5. `x ∈ ℤ` says that it is whole. Type `in`.",
  },
  connective: {
    title: "Connective",
    spelt: "connectives?",
    meaning:
      "A word that builds a formula from formulas: `not`, `and`, `or`, `xor`, `except`, `->` or `<->`.",
  },
  negation: {
    title: "Negations: ¬",
    spelt: "negations?",
    meaning:
      "A negation is a `not`, and most other connectives hide some. `A -> B` means `not (A and not B)`, so it counts as two, and `forall y. A` means `not exists y. not A`. They are counted because they are what makes a formula slow to solve.",
  },
  exists: {
    title: "There is: ∃",
    meaning:
      "`∃k. x = 2k`, typed `exists k. x = 2k`, says that some value of `k` makes `x = 2k` true. So it says that `x` is even.",
  },
  forall: {
    title: "For all: ∀",
    meaning:
      "`∀k. x ≠ 2k`, typed `forall k. x != 2k`, says that every value of `k` makes `x ≠ 2k` true. So it says that `x` is odd.",
  },
  quantifier: {
    title: "Quantifier",
    spelt: "quantifiers?",
    meaning:
      "`exists` (∃, for some value) or `forall` (∀, for every value). To eliminate one is to say the same without it: `exists k. x = 2k` becomes `2 | x`.",
  },
  body: {
    title: "Body",
    spelt: "body",
    meaning: "What follows a quantifier's dot. The body of `exists k. x = 2k` is `x = 2k`.",
  },
  free: {
    title: "Free variable",
    spelt: "free variables?",
    meaning:
      "A variable that no quantifier speaks of. In `exists k. x = 2k` only `x` is free, so the formula describes a set of values of `x`.",
  },
  sentence: {
    title: "Sentence",
    spelt: "sentences?",
    meaning: "A formula without free variables. It is simply true or false, as `exists x. 2x = 6` is true.",
  },
  witness: {
    title: "Witness and counterexample",
    spelt: "witness(?:es)?|counterexamples?",
    meaning:
      "A witness is a value that shows an `exists` to be true. A counterexample is a value that shows a `forall` to be false.",
  },
  proposition: {
    title: "Proposition",
    spelt: "propositions?(?! \\d)",
    meaning: "A variable that is true or false, and not a number, as `p` and `q` are in `p or q`.",
  },
  entails: {
    title: "Entails",
    spelt: "entails",
    meaning: "One formula entails another if all its solutions solve the other too. `4 | x` entails `2 | x`.",
  },
  theory: {
    title: "Theory",
    spelt: "theory|theories",
    meaning:
      "What the variables stand for and which atoms are allowed. ℤ is the whole numbers, ℕ those from 0 up, and ℝ all numbers on the line. `2x = 1` has a solution only in ℝ. A mixed formula has variables of both ℤ and ℝ.",
  },
  cell: {
    title: "Cell",
    spelt: "cells?",
    meaning:
      "The simplest kind of set: the solutions of some atoms joined by `and`, provided that there are any. Every answer is built from cells.",
  },
  layer: {
    title: "Layer",
    spelt: "layers?",
    meaning:
      "Some cells, joined by `or`. An answer is a list of layers: start with the first, take away the second, put back the third, and so on.",
  },
  chain: {
    title: "Chain",
    spelt: "chains?",
    meaning: "A list of layers, each inside the one before. They are in turn put in and taken away.",
  },
  normalForm: {
    title: "Difference normal form",
    spelt: "difference normal form|SDF",
    meaning:
      "A formula of the shape `L1 except (L2 except (L3 …))`, where each layer uses only atoms, `and` and `or`, with no `or` inside an `and`. SDF is short for strict difference normal form, in which each layer is also smaller than the one before.",
  },
  dnf: {
    title: "Disjunctive normal form",
    spelt: "DNF|disjunctive normal form",
    meaning:
      "Some terms, joined by `or`, as in `(x = 0 and y != 0) or (y = 0 and x != 0)`. DNF is short for it. Every formula without quantifiers has one, but it may be exponentially longer.",
  },
  term: {
    title: "Term of a DNF",
    meaning:
      "Some atoms, each perhaps negated, joined by `and`. `2 | x and not 3 | x` is a term, and is no cell, since it negates an atom.",
  },
  union: {
    title: "Union of cells",
    spelt: "unions? of cells",
    meaning:
      "Some cells, joined by `or`, with nothing negated or taken away. `not 3 | x` is the union of `x ≡ 1 (mod 3)` and `x ≡ 2 (mod 3)`. `x != 0` is no finite union of lattices.",
  },
  depth: {
    title: "Depth",
    spelt: "depths?",
    meaning:
      "How many layers hold a point. At an odd depth the point is a solution, and at an even one it is not.",
  },
  strict: {
    title: "Strict, and tightening",
    spelt: "tighten(?:ing|ed|s)?",
    meaning:
      "A chain is strict if no layer is empty and each is smaller than the one before. Tightening makes it so, by removing layers and cells that change nothing.",
  },
  top: {
    title: "Top: ⊤",
    spelt: "⊤",
    meaning: "The cell that holds every point. As a formula it is `true`.",
  },
  lattice: {
    title: "Shifted lattice",
    spelt: "(?:shifted )?lattices?",
    meaning:
      "Points that repeat evenly, like wallpaper: all that you reach from one base by whole steps along a few periods. Equations and congruences in whole numbers give such cells.",
  },
  period: {
    title: "Base and periods",
    spelt: "periods?",
    meaning:
      "`(1, 0) + ℤ(2, 1)` has the base (1, 0) and the period (2, 1). Start at the base, and go 2 right and 1 up any whole number of times, forwards or back.",
  },
  subspace: {
    title: "Affine subspace",
    spelt: "(?:affine )?subspaces?",
    meaning: "A point, a line, a plane or the like. Equations in real numbers give such cells.",
  },
  box: {
    title: "Box",
    spelt: "box(?:es)?",
    meaning: "A cell that gives each variable its own range. In two variables it is a rectangle.",
  },
  polyhedron: {
    title: "Polyhedron",
    spelt: "polyhedr(?:on|a)",
    meaning:
      "A cell with flat sides, cut out by inequalities such as `x + y <= 5`. In two variables it is a polygon, perhaps an endless one. With floors it may fall into many steps or stripes.",
  },
  hermite: {
    title: "Hermite form",
    spelt: "Hermite form|canonical form",
    meaning:
      "Equations and congruences in whole numbers, tidied so that each settles one more variable from those before it. Two systems with the same solutions have the same Hermite form.",
  },
  echelon: {
    title: "Echelon form",
    spelt: "echelon form",
    meaning:
      "Equations in real numbers after elimination, as at school: each gives one variable in terms of those that stay free.",
  },
  relativeProjection: {
    title: "Relative universal projection: π∀",
    spelt: "relative universal projections?|covered fibres",
    meaning:
      "The shadow of the covered fibres. Of a set X, relative to a set Z, it is the places where Z has a fibre and X covers all of it. Just those places leave the shadow of Z when X is taken away from Z.",
  },
  shadow: {
    title: "Shadow, or projection: π",
    spelt: "shadows?|project(?:ions?|ing|ed)?",
    meaning:
      "What is left of a set when a variable is forgotten. The point (3, 5) casts the shadow 3 on the `x` axis. This is what `exists y` does, and is called projecting `y` away.",
  },
  fibre: {
    title: "Fibre",
    spelt: "fibres?",
    meaning:
      "The points of a cell or a layer that cast the same shadow. In the picture they make one column. The shadow of the fibres that another layer covers is that layer's relative universal projection.",
  },
  cover: {
    title: "Covering",
    spelt: "cover(?:ing questions?|s|ed)?",
    meaning:
      "Some cells cover a set if each of its points is in at least one of them. The even and the odd numbers cover the whole numbers.",
  },
  share: {
    title: "Part and share",
    spelt: "shares?|parts?",
    meaning:
      "In a covering question, a part is what one cell has of the set to be covered. Its share is the fraction that this is: the even numbers have 1/2 of the whole numbers.",
  },
  split: {
    title: "Split and piece",
    spelt: "splits?|pieces?",
    meaning:
      "To split a cell is to cut it into pieces, such as its even and its odd numbers. The cell is covered if every piece is.",
  },
  dropped: {
    title: "Dropped",
    spelt: "dropped",
    meaning: "A part is dropped from a covering question when the answer is sure to be the same without it.",
  },
  polynomial: {
    title: "Polynomial time",
    spelt: "polynomial(?:[ -]time)?",
    meaning:
      "The work grows no faster than a fixed power of the formula's length, such as its square. This is the usual meaning of fast.",
  },
  bound: {
    title: "In the paper’s theories",
    meaning:
      "The formula lies in one of the paper’s four theories. While its number of negations stays fixed, the work is polynomial in its length, however many variables it has.",
  },
  beyond: {
    title: "Beyond the paper",
    meaning:
      "The formula has inequalities or floors that none of the paper’s four theories has. The answer is as exact, but no polynomial bounds the work, even without negations.",
  },
  parameter: {
    title: "Parameter",
    spelt: "parameters?",
    meaning:
      "A variable that the answer is a formula in. With `n` as a parameter, `1 <= x <= n` has `n` whole solutions if `n >= 1`.",
  },
  pick: {
    title: "Pick’s theorem",
    spelt: "Pick’s theorem",
    meaning:
      "A polygon with whole corners and no holes has the area `i + b/2 - 1`, if `i` whole points lie inside it and `b` on its boundary.",
  },
  ehrhart: {
    title: "Ehrhart polynomial",
    spelt: "Ehrhart polynomials?",
    meaning:
      "The number of whole points in a polygon or solid with whole corners, once it is made `n` times as large. For the unit square it is `(n + 1)^2`.",
  },
  quasiPolynomial: {
    title: "Quasi-polynomial",
    spelt: "quasi-polynomials?",
    meaning:
      "A formula in `n` with one sum of powers for each remainder of `n`. `floor(n/2)` is `n/2` for even `n`, and `(n - 1)/2` for odd `n`.",
  },
  hasse: {
    title: "Hasse diagram",
    spelt: "Hasse diagram",
    meaning:
      "A picture with a corner for each way to make the propositions true or false. Going up a line makes one more of them true.",
  },
} satisfies Record<string, Entry>;

export type Word = keyof typeof ENTRIES;
