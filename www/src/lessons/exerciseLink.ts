// A teacher's exercise in a link. It is packed so that the answer cannot be read off the address; it is no secret.
import { pack, unpack, writeLink } from "../links/format.ts";
import type { Exercise } from "./course.ts";

const VERSION = 1;
const THEORIES: unknown[] = ["int", "real", "bounds", "bool"] satisfies Exercise["theory"][];

export function packExercise({ task, source, theory, picture }: Exercise): string {
  return pack(JSON.stringify({ version: VERSION, task, source, theory, picture }));
}

/** Null if the link is damaged or of a later version. */
export function unpackExercise(packed: string): Exercise | null {
  try {
    const { version, task, source, theory, picture } = JSON.parse(unpack(packed).source ?? "");
    const sound =
      version === VERSION &&
      typeof task === "string" &&
      typeof source === "string" &&
      THEORIES.includes(theory);
    return sound ? { task, source, theory, picture: picture === true } : null;
  } catch {
    return null;
  }
}

/** Null if the exercise is too long for a link. */
export function exerciseAddress(exercise: Exercise): string | null {
  const fragment = writeLink("", Object.entries({ tab: "lessons", exercise: packExercise(exercise) }));
  return fragment && new URL(fragment, location.href).href;
}
