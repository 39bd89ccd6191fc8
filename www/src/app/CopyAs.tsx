import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Solution, Standalone } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import { lead } from "../state/lead.ts";
import { answer, answerIsStale, isStale } from "../state/session.ts";
import { copy } from "../ui/deliver.ts";
import { leadLatex, leadText } from "../ui/LeadLine.tsx";
import { Menu } from "../ui/Menu.tsx";
import { notify } from "../ui/notices.tsx";

const FORMATS = { Formula: "text", LaTeX: "latex", "SMT-LIB": "smtlib" } as const satisfies Record<
  string,
  keyof Standalone
>;
type Format = keyof typeof FORMATS;

function printedSet({ theory, variables, sorts, text, latex, smtlib }: Solution) {
  return { theory, variables, sorts, text, latex, smtlib };
}

/** An item of the menu, if there is anything for it to copy. */
const offer = (label: string, text?: string | null) =>
  text ? [{ label, run: () => copy(text, label) }] : [];

/** Copies the answer in words, or the solution set with what it needs to be read back: its numbers, its variables, their declarations. */
export function CopyAs(): JSX.Element {
  const solution = answerIsStale.value || answer.value?.isValue ? undefined : answer.value?.solution;
  const said = lead.value && !isStale(lead.value.question) ? lead.value.lead : null;
  // The engine is asked as the menu opens, since Safari gives the clipboard only to the click itself.
  const [openedOn, setOpenedOn] = useState<Solution>();
  const [awaited, setAwaited] = useState<Format | null>(null);
  const isAsked = solution !== undefined && solution === openedOn;
  const { value, stale, fault } = useEngine("standalone", isAsked ? [printedSet(solution)] : null);
  const isReady = isAsked && !stale;

  const deliver = (format: Format) => {
    if (value && "text" in value) copy(value[FORMATS[format]], format);
    else notify(fault ?? "The solutions could not be written out.");
  };
  useEffect(() => {
    if (!awaited || (isAsked && stale)) return;
    setAwaited(null);
    if (isReady) deliver(awaited);
  }, [awaited, isAsked, stale]);

  const ofSet = [
    ...(Object.keys(FORMATS) as Format[]).map((label) => ({
      label,
      run: () => (isReady ? deliver(label) : setAwaited(label)),
    })),
    ...offer("isl", solution?.isl),
    { label: "JSON", run: () => solution && copy(JSON.stringify(solution, null, 2), "JSON") },
  ];
  const items = [
    ...offer("Answer", said && leadText(said)),
    ...offer("Answer in LaTeX", said && leadLatex(said)),
    ...offer("Answer for isl", said?.isl),
    ...(solution ? ofSet : []),
  ];
  return (
    <Menu label="Copy as" items={items} disabled={items.length === 0} onOpen={() => setOpenedOn(solution)} />
  );
}
