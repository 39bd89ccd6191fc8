import type { JSX } from "preact";
import type { Solution } from "../engine/types.ts";
import { Signs } from "../glossary/Signs.tsx";
import { answer, answerIsStale, reading } from "../state/session.ts";
import { copy } from "../ui/deliver.ts";
import { Menu } from "../ui/Menu.tsx";
import { openTab, showTab, TABS } from "./tabs.ts";

const FORMATS: [string, (solution: Solution) => string][] = [
  ["Formula", ({ text }) => text],
  ["LaTeX", ({ latex }) => latex],
  ["SMT-LIB", ({ smtlib }) => smtlib],
  ["JSON", (solution) => JSON.stringify(solution, null, 2)],
];

function moveAlongTabs(event: KeyboardEvent): void {
  const at = TABS.indexOf(openTab.value);
  const moves: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
  const tab = event.key in moves && TABS.at((moves[event.key] as number) % TABS.length);
  if (!tab) return;
  event.preventDefault();
  event.stopPropagation();
  showTab(tab);
  document.getElementById(`tab-${tab.id}`)?.focus();
}

export function TabRow(): JSX.Element {
  const open = openTab.value;
  const solution = answerIsStale.value ? undefined : answer.value?.solution;
  const copies = FORMATS.map(([label, write]) => ({
    label,
    run: () => solution && copy(write(solution), label),
  }));
  return (
    <div class="tab-row">
      <div role="tablist" aria-label="Working" onKeyDown={moveAlongTabs}>
        {TABS.map((tab) => (
          <button
            type="button"
            role="tab"
            key={tab.id}
            id={`tab-${tab.id}`}
            aria-selected={tab === open}
            aria-controls="tab-panel"
            tabIndex={tab === open ? 0 : -1}
            onClick={() => showTab(tab)}
          >
            {tab.title}
          </button>
        ))}
      </div>
      {!open.standsAlone && <Menu label="Copy as" items={copies} disabled={!solution} />}
    </div>
  );
}

/** The open tab's panel, under the row of tabs unless that stands elsewhere. */
export function TabCard({ withRow }: { withRow: boolean }): JSX.Element {
  const open = openTab.value;
  const printed = `${reading.value?.parsed.text ?? ""} ${answer.value?.solution.text ?? ""}`;
  return (
    <section class="card tab-card" aria-label="Working">
      {withRow && <TabRow />}
      <div id="tab-panel" role="tabpanel" aria-labelledby={`tab-${open.id}`} tabIndex={0}>
        <open.Panel key={open.id} />
        {!open.Stage && <Signs text={printed} />}
      </div>
    </section>
  );
}
