import "./app.css";
import "./phone.css";
import "./wide.css";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { asked } from "../glossary/Term.tsx";
import { presenting } from "../state/presenting.ts";
import { address, embedded, openFile } from "../state/workspace.ts";
import { lazy } from "../ui/lazy.tsx";
import { narrow } from "../ui/narrow.ts";
import { Notices } from "../ui/notices.tsx";
import { low, short } from "../ui/viewport.ts";
import { Header } from "./Header.tsx";
import { InputCard } from "./InputCard.tsx";
import { MainPlot } from "./MainPlot.tsx";
import { MainValues } from "./MainValues.tsx";
import { TabCard, TabRow } from "./TabCard.tsx";
import { LAYERS, openStage, openTab } from "./tabs.ts";
import { Verdict } from "./Verdict.tsx";

const Meaning = lazy(async () => (await import("../glossary/Meaning.tsx")).Meaning);

/** Opens a file dropped anywhere on the page. */
function DropTarget(): JSX.Element | null {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const onFiles = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        setOver(type === "dragover");
        handle(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    onFiles("dragover", () => {});
    onFiles("dragleave", () => {});
    onFiles("drop", ({ dataTransfer }) => dataTransfer?.files[0] && openFile(dataTransfer.files[0]));
    return () => listening.abort();
  }, []);
  return over ? (
    <div class="drop-target">Drop a formula, a sheet, or an LP, SMT-LIB or QDIMACS file</div>
  ) : null;
}

function EmbedFooter(): JSX.Element {
  return (
    <footer>
      <h1 class="visually-hidden">diffnf</h1>
      <a href={address({ embed: "" }) ?? "./"} target="_blank" rel="noopener">
        Open in diffnf
      </a>
    </footer>
  );
}

export function App(): JSX.Element {
  const tab = openTab.value;
  const Stage = openStage.value ?? MainPlot;
  const embed = embedded.value;
  const classes = [
    "page",
    embed && "embedded",
    low.value && "low",
    short.value && "short",
    tab.standsAlone && "alone",
    `tab-${tab.id}`,
  ];
  const tabs = !embed || Boolean(openStage.value);
  // In one column the panel is far down, so the tabs go to the top, where they are seen.
  const tabsOnTop = narrow.value;
  // In one column the values stand under the picture and its slider, which they move.
  const values = tab === LAYERS && <MainValues asCard={narrow.value} />;
  return (
    <div class={classes.filter(Boolean).join(" ")}>
      {!embed && <Header />}
      <main>
        {presenting.value && <h1 class="visually-hidden">diffnf</h1>}
        {tabs && tabsOnTop && <TabRow />}
        {!tab.standsAlone && <InputCard />}
        {!tab.standsAlone && <Verdict>{!narrow.value && values}</Verdict>}
        <section class="card stage" aria-label="Picture">
          <Stage />
        </section>
        {narrow.value && values}
        {tabs && <TabCard withRow={!tabsOnTop} />}
      </main>
      {embed && <EmbedFooter />}
      {asked.value && <Meaning />}
      <DropTarget />
      <Notices />
    </div>
  );
}
