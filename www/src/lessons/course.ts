import { CHAINS } from "./course/chains.ts";
import { COUNTING } from "./course/counting.ts";
import { INEQUALITIES } from "./course/inequalities.ts";
import type { Lesson } from "./course/lesson.ts";
import { PROJECTIONS } from "./course/projections.ts";
import { QUANTIFIERS } from "./course/quantifiers.ts";
import { ROUNDING } from "./course/rounding.ts";
import { SPACE } from "./course/space.ts";

export const LESSONS: Lesson[] = [
  ...CHAINS,
  ...QUANTIFIERS,
  ...PROJECTIONS,
  ...INEQUALITIES,
  ...ROUNDING,
  ...SPACE,
  ...COUNTING,
];
