// Three variables in space.
import type { Example } from "../example.ts";

export const SPACE: Example[] = [
  {
    title: "Three planes and no point",
    about: "Each two of them meet in a line, but the three lines are parallel, so there is no solution.",
    source: "# The first less the second is x - z = 0\nx + y = 2\ny + z = 2\nx - z = 3",
    answer: "x + y + z != x + y + z",
    lead: "No solution",
    keys: { theory: "real" },
  },
  {
    title: "A lattice in a plane",
    about:
      "The whole points of a plane repeat with two periods, which the arrows show. One row is taken away.",
    source: "# Whole points of a plane, without those of a line\nx + 2y + 3z = 6 and z != 1",
    answer: "x = 6 - 2y - 3z and (z <= 0 or z >= 2)",
    keys: { dim: "3" },
  },
  {
    title: "Lemma 4.5 in space",
    about:
      "A shaft through a block leaves a hole in its shadow. A pit does not, since it covers no whole fibre.",
    source:
      "# A block, less a shaft and a pit\nexists z. (0 <= x <= 7 and 0 <= y <= 4 and 3 <= z <= 5) except (\n  (1 < x < 3 and 1 < y < 3) or\n  (4 < x < 6 and 1 < y < 3 and z > 4))",
    answer: "x in [0, 7] and y in [0, 4] and (x <= 1 or x >= 3 or y <= 1 or y >= 3)",
    keys: { theory: "real", dim: "3", view: "solutions" },
  },
];
