// Examples whose constraints and reasons say more than their solutions do.
import type { Example } from "../example.ts";

export const REASONS: Example[] = [
  {
    title: "Between the points",
    about:
      "The lines cross at (13/2, 7/2), so there is no whole solution. With an even difference there is one.",
    source:
      "# Two whole numbers, from their sum and difference\nlet d = 3  # from 0 to 10\nx + y = 10, x - y = d",
    answer: "2x = 13 and 2y = 7",
    lead: "No whole solutions",
  },
  {
    title: "Three that cannot agree",
    about: "Three of the four constraints add up to 5 ≤ 4. The fourth has no part in it.",
    source:
      "# Slide the total up to 5\ntheory real\nlet total = 4  # from 0 to 9\nx + y <= total, x >= 3, y >= 2, y <= x + 1",
    answer: "x + y <= 4 and x + y >= 5",
    lead: "No solution",
  },
  {
    title: "The integer hull",
    about: "The constraints meet at (11/4, 21/10), but the whole points keep to x + y ≤ 4 and x + 2y ≤ 6.",
    source: "# The least convex set round the whole points\n2x + 5y <= 16, 6x + 5y <= 27, x, y >= 0",
    answer: "x >= 0 and y >= 0 and x + y <= 4 and x + 2y <= 6",
    keys: { hull: "1" },
  },
];
