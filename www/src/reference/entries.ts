// The syntax reference. The page's tests hold the engine to every sample.

export const REFERENCE: [heading: string, rows: [what: string, ...samples: string[]][]][] = [
  [
    "Questions",
    [
      ["Solve", "solve 3x + 7 = 22", "solve for y: 2x + 4y = 8", "integer solutions of 14x + 5y = 3"],
      ["Count", "count: a + b + c = 12, a, b, c >= 0"],
      [
        "The greatest or least value",
        "maximize 3x + 5y subject to x + 2y <= 7, x, y >= 0",
        "minimize n subject to n > 0, 7 | 3n + 2",
      ],
      ["The first or last solution", "first x, y: 3x + 5y = 47, x, y >= 0"],
      ["Area and volume", "area x, y: |x| + |y| <= 3", "volume x, y, z: 0 <= x <= y <= z <= 1"],
      ["A formula in the variables that are not listed", "count i, j: 0 <= j <= i < n"],
      ["Name the parameters", "params b; maximize x subject to x <= b and x <= 2"],
      ["A value", "gcd(84, 30)", "3^100 mod 7"],
    ],
  ],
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
    "What can be said of numbers",
    [
      ["Linear equations and inequalities", "2x + 3y = 7", "x != y", "0 <= x < y", "|x| + |y| <= 2"],
      ["Congruences and remainders", "x ≡ 1 (mod 3)", "3 | x + y", "y = x % 4", "y = floor(x/2)"],
      ["Products and gcd, modulo a small number", "x^2 + y^2 ≡ 1 (mod 5)", "gcd(x, 12) = 1"],
      ["A factor with few values", "x*y = 12 and 1 <= x <= 12", "d | 60 and d > 0"],
      ["A number that is not whole means the reals", "x/2 + 0.25y = 1", "0.2 < x < 0.8"],
      ["Propositions may stand beside numbers", "p", "true", "p -> x = 1"],
    ],
  ],
  [
    "Families and vectors",
    [
      [
        "One copy for each index",
        "forall i in 1..3. 0 <= x[i] <= i",
        "let k = 5; forall i in 2..k. not i | n",
      ],
      ["Sums and runs", "sum(i in 1..3: i*x[i]) = 7", "x1 + ... + x5 = 3", "distinct(x[1..3])"],
      ["Vectors and matrices", "a(1, 2) + b(3, 1) = (9, 8)", "[1 2; 3 4] * [x; y] = [5; 11]"],
      [
        "Lattices, spans and hulls",
        "(x, y) in ℤ(1, 1) + ℤ(0, 2)",
        "(x, y) in span((2, 1))",
        "(x, y) in conv{(0, 0), (4, 0), (0, 2)}",
      ],
    ],
  ],
  [
    "Integers beside reals",
    [
      ["Floors, ceilings and fractional parts", "y = floor(x + 0.5)", "⌈x⌉ = 2.5y", "frac(x) < 1/2"],
      ["Remainders of reals", "x % 1.5 < 0.5"],
      ["Each variable may have its own numbers", "n in Z, x in R, n < x", "x ∈ ℝ, ∃k ∈ ℤ. k ≤ x < k + 1/2"],
      ["Of a real, being whole is an atom", "x ∈ ℝ ∧ (x ∈ ℤ ∨ x > 2.5)"],
    ],
  ],
  [
    "As books write it",
    [
      ["Systems: a comma or a new line is “and”", "x + y = 7, x - y = 1", "x, y >= 0"],
      ["Sets", "x in N", "x in [1, 5]", "(x, y) in {(1, 2), (3, 4)}", "{2k + 1 : k in Z}"],
      ["Words", "x is divisible by 3", "x = 2k for some positive integer k"],
      ["A few values", "x = 2 or 5", "x + y + z = 2, x, y, z binary"],
      ["Exactly one", "∃!k. x = 2k"],
      ["isl, provers and Python", "{ [i] : 0 <= i < 9 }", "EX k. 2 dvd k", "And(x > 0, Eq(y, 1))"],
    ],
  ],
  [
    "Around the formula",
    [
      ["Choose the theory: int, nat, real, mixed, bounds or bool", "theory real; x = 2y"],
      ["Put the free variables in order", "vars y, x; x = 2y"],
      ["Name a formula or a term", "let even(t) = 2 | t; even(x + y)", "f(x) = 2x + 3; f(x) > 7"],
      ["Comment", "x = 2^64 # to the end of the line"],
      [
        "LaTeX, typed or pasted",
        "\\forall y.\\, x \\neq 2y",
        "x \\equiv 1 \\pmod{3}",
        "\\sum_{i=1}^{3} x_i = 6",
      ],
    ],
  ],
];

/** What the engine refuses. */
export const BEYOND: [what: string, ...samples: string[]][] = [
  ["Products of variables, but for those above", "x*y = 1", "x^2 = 4"],
  ["A variable as a modulus or an exponent", "x ≡ 1 (mod m)", "2^n = 8"],
];
