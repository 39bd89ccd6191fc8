// The gallery, in the order of what people come for. The page's tests hold each example to its `answer`.

import type { Example } from "./example.ts";
import { COST } from "./topics/cost.ts";
import { LATTICES, SUBSPACES } from "./topics/equations.ts";
import { START } from "./topics/first.ts";
import { INTEGER_REGIONS, REAL_REGIONS, ROUNDING } from "./topics/inequalities.ts";
import { FILES, PROPOSITIONS, QUANTIFIERS } from "./topics/logic.ts";
import { PAPER_EXAMPLES, PAPER_LEMMAS } from "./topics/paper.ts";
import { PARAMETERS } from "./topics/parameters.ts";
import { COINS, PROGRAMMES, REMAINDERS } from "./topics/problems.ts";
import { REASONS } from "./topics/reasons.ts";
import { SPACE } from "./topics/space.ts";

export const GALLERY: [heading: string, examples: Example[]][] = [
  ["Start here", START],
  ["The paper’s examples", PAPER_EXAMPLES],
  ["What it costs: charts", COST],
  ["Constraints and reasons", REASONS],
  ["Programmes", PROGRAMMES],
  ["Coins", COINS],
  ["Formulas in n, and maps", PARAMETERS],
  ["Remainders and sieves", REMAINDERS],
  ["Lattices: equations and congruences over the integers", LATTICES],
  ["Regions: inequalities over the reals", REAL_REGIONS],
  ["Inequalities and boxes over the integers", INTEGER_REGIONS],
  ["Rounding: integers beside reals", ROUNDING],
  ["Quantifiers over the integers", QUANTIFIERS],
  ["Subspaces: equations over the reals", SUBSPACES],
  ["Three variables in space", SPACE],
  ["Propositions", PROPOSITIONS],
  ["The paper’s lemmas and corrections", PAPER_LEMMAS],
  ["Other solvers’ files", FILES],
];
