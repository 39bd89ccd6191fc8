// The question in parameters that the text asks, and the one that Ask makes of it.
import { computed } from "@preact/signals";
import type { Inquiry } from "../engine/types.ts";
import { joinList, splitList } from "../links/format.ts";
import { type Answer, answer, answerIsStale, reading, readingIsStale, status } from "./session.ts";
import { parametersKey } from "./tabKeys.ts";

/** The link key's value where Ask has taken all of the source's parameters for unknowns. No name is a number. */
const NONE = "0";

/** Those that Ask works with. */
export function parametersInAsk({ parameters, solution }: Answer): string[] {
  const named = splitList(parametersKey.value);
  const chosen = solution.variables.filter((name) => named.includes(name) && solution.sorts[name] !== "bool");
  return chosen.length > 0 || parametersKey.value === NONE ? chosen : parameters;
}

export function chooseParameters({ parameters }: Answer, chosen: string[]): void {
  parametersKey.value = joinList(chosen) === joinList(parameters) ? "" : joinList(chosen) || NONE;
}

/** The source's own question if it has one in just these parameters, and otherwise the count of its solutions. */
export function inquiryInto(
  { question, asksMore, parameters: own }: Answer,
  parameters = own,
): Inquiry | null {
  const isOwn = asksMore && joinList(parameters) === joinList(own);
  const of = { ...question, ofFailures: false };
  return parameters.length === 0 ? null : { of, parameters: isOwn ? [] : parameters };
}

/** What the table under the answer is about. It does not wait for layers that are too large. */
export const askedInParameters = computed((): Inquiry | null => {
  const [last, read] = [answer.value, readingIsStale.value ? null : reading.value];
  const question = read?.parsed.question;
  if (read && answerIsStale.value && status.value.kind !== "empty") {
    const hasTable = question && question.asked !== "solutions" && question.parameters.length > 0;
    return hasTable ? { of: { ...read.question, ofFailures: false }, parameters: [] } : null;
  }
  return last?.asksMore ? inquiryInto(last) : null;
});
