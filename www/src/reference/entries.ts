// The syntax reference. The page's tests check that the engine reads every sample.

export const REFERENCE: [heading: string, rows: [what: string, ...samples: string[]][]][] = [
  [
    "Connectives, loosest first",
    [
      ["Quantifiers reach as far right as they can", "exists k. x = 2k", "∀y. x ≠ 3y", "forall a, b. a = b"],
      ["If and only if", "p <-> q", "p iff q", "p ↔ q"],
      ["Implies", "p -> q", "p implies q", "p → q"],
      ["Difference: p and not q", "p except q", "p \\ q"],
      ["Or, and exclusive or", "p or q", "p || q", "p ∨ q", "p xor q"],
      ["And", "p and q", "p && q", "p ∧ q"],
      ["Not", "not p", "!p", "¬p"],
    ],
  ],
  [
    "What each theory can say",
    [
      [
        "Integers: linear equations and congruences",
        "2x + 3y = 7",
        "x != y",
        "x ≡ 1 (mod 3)",
        "3 | x + y",
        "y = x % 4",
      ],
      ["Reals: linear equations", "x/2 + 0.25y = 1", "y != 1/3"],
      ["Bounds: one variable against a constant", "x <= 5", "0 < y < 9", "x in [1, 5]"],
      ["Boolean: propositions, which may stand beside numbers", "p", "true", "p -> x = 1"],
    ],
  ],
  [
    "Around the formula",
    [
      ["Choose the theory: int, real, bounds or bool", "theory real; x = 2y"],
      ["Put the free variables in order", "vars y, x; x = 2y"],
      ["Name a formula", "let even(t) = 2 | t; even(x + y)"],
      ["Comment", "x = 2^64 # to the end of the line"],
      ["LaTeX, typed or pasted", "\\forall y.\\, x \\neq 2y", "x \\equiv 1 \\pmod{3}"],
    ],
  ],
];
