import type { JSX } from "preact";
import { Signs } from "../glossary/Signs.tsx";
import { answer, reading } from "../state/session.ts";
import { CopyAs } from "./CopyAs.tsx";
import { openTab, showTab, TABS } from "./tabs.ts";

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
      {!open.standsAlone && <CopyAs />}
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
