// What the results that steps cite say, in this project's words. The keys are the steps' `reference`.

const PAPER = "In Haase, Mansutti and Pouly, LMCS 22(1:21), 2026. The wording here is ours.";

const RESULTS = new Map(
  Object.entries({
    "Example 4.3":
      "With bounds on one whole-number variable at a time, cells are boxes. Two boxes meet in a box, and whether a fixed number of boxes cover another can be told in polynomial time.",
    "Lemma 4.4":
      "Suppose that we can meet two cells, and tell whether some cells cover another. Then we can write `true` and `false` as chains, and carry out `and`, `or` and `except` on them. For chains of bounded size it takes polynomial time.",
    "Lemma 4.5":
      "The shadow of `X except Y` is the shadow of X, less the places where Y covers the whole fibre of X: the relative universal projection of Y. A twin rule finds those places when Y has exceptions of its own. Used in turn, the two carry a quantifier down a whole chain.",
    "Example 4.6":
      "A worked case with propositions. The quantifier is carried down a chain by the rules of Lemma 4.5, which leaves only shadows of cells and covering questions.",
    "Example 4.8":
      "The shadow of a box is the box without the bounds on the projected variables. The places where a fixed number of boxes cover its fibres form a chain of boxes, found in polynomial time.",
    "Section 5":
      "Every formula of propositions has a strict chain, whose cells only say that certain propositions are true. The section computes such chains, and carries the method over to any other kind of cell.",
    "Lemma 5.1":
      "Putting a layer in front of a strict chain gives a strict chain for that layer less the chain, at most one layer longer. With ⊤ as the new layer, this is negation.",
    "Lemma 5.2":
      "From two strict chains we can compute one for their `and`, their `or` and their `except`. Each new layer is a union of old layers and of meets of two old layers, so nothing else is needed.",
    "Proposition 7.1":
      "Equations with rational numbers can be brought into echelon form in polynomial time: the numbers on the way need not grow too long. The result is due to Edmonds.",
    "Lemma 7.3":
      "Finitely many affine subspaces cover another only if one of them holds all of it. No list of lines fills a plane.",
    "Lemma 7.8":
      "Over the reals, several cells cover a fibre only where one of them covers it alone. So each can be tried by itself, in polynomial time.",
    "Lemma 8.2":
      "Linear equations in whole numbers have either no solution or a shifted lattice of them. Its base and periods can be found in polynomial time.",
    "Lemma 8.9":
      "Whether some shifted lattices cover others can be decided, although they may have infinitely many points. If the number of lattices is fixed it takes polynomial time, however large their periods are.",
    "Lemma 8.12":
      "Whether shifted lattices cover a fibre depends only on which of them, alone and together, meet that fibre. So the places where they do are built from shadows of their meets. For a fixed number of lattices that takes polynomial time.",
  }),
);

/** Methods from elsewhere, each under a word that its reference holds. */
const METHODS = Object.entries({
  Fourier:
    "To remove a real variable, pair each of its lower bounds with each upper bound, and require the lower to be below the upper. `x <= y and y <= 5` leaves `x <= 5`.",
  Omega:
    "Two bounds may leave room for a real number but for no whole one. If the room is sure to be wide enough, a whole number fits anyway, and the bounds can be paired as for reals.",
  Feautrier:
    "A whole number fits between two bounds just when the upper one, rounded down, is not below the lower one. Writing that with a floor is exact, and needs no list of cases.",
  Weispfenning:
    "A real number is its floor, which is whole, plus a part from 0 up to 1. Once each floor has a name, the reals go by pairing their bounds, and the whole numbers by rounding theirs.",
  Cooper:
    "A variable inside a floor cannot be removed by pairing bounds. Trying each of its remainders in turn takes it out of the floor, at the price of one case for each.",
  Lovász:
    "The same lattice has many sets of periods. Short ones at nearly right angles give smaller numbers, and so fewer cases.",
  simplex:
    "The simplex method finds a real point of a polyhedron by going from corner to corner, or shows that there is none. Where whole numbers are wanted, it is the first step of the search for them.",
  "Lenstra's search":
    "A polyhedron may have real points and no whole-number one. To tell, it is sliced across a direction in which it is thin, and each slice is searched in the same way.",
  "as a cell":
    "The paper's cells have no inequalities but the sides of a box of whole numbers. Here a cell may have any. Bounds on one sum only need to be compared, so this took no search.",
  "echelon and Hermite":
    "An equation fixes one variable in terms of the others, which can then be put in its place. In whole numbers that may bring in a new variable: `2x = 3y` has the solutions `x = 3t and y = 2t`.",
  "Lemma 4.5":
    "The paper's rule holds for any sets: the shadow of `X except Y` is the shadow of X, less the places where Y covers the whole fibre. But for a polyhedron it gives no way to find those, and there is no polynomial bound.",
  "diffnf's own":
    "The paper needs no such step. It changes how a set is cut up or written, and never which points are in it.",
});

/** What a step's reference says, and where that is from. */
export function cited(reference: string): { meaning: string; source?: string } | null {
  const result = RESULTS.get(reference);
  if (result) return { meaning: result, source: PAPER };
  const [, meaning] = METHODS.find(([word]) => reference.includes(word)) ?? [];
  return meaning ? { meaning } : null;
}
