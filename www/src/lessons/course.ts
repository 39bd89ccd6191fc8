import { CHAINS } from "./course/chains.ts";
import type { Lesson } from "./course/lesson.ts";
import { QUANTIFIERS } from "./course/quantifiers.ts";

export const LESSONS: Lesson[] = [...CHAINS, ...QUANTIFIERS];
