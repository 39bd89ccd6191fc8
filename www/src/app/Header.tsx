import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { address, addressOf, navigate, open, openFile, source, theoryKey } from "../state/workspace.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { copy, saveFile } from "../ui/deliver.ts";
import { lazy } from "../ui/lazy.tsx";
import { Menu } from "../ui/Menu.tsx";
import { notify } from "../ui/notices.tsx";
import { isDark, toggleTheme } from "../ui/theme.ts";
import { LESSONS, openTab, showTab } from "./tabs.ts";

const Gallery = lazy(async () => (await import("../gallery/Gallery.tsx")).Gallery);
const Reference = lazy(async () => (await import("../reference/Reference.tsx")).Reference);

/** The address remembers the sheet that was open under Lessons, which is no part of a formula's link. */
const NO_SHEET = { sheet: "", own: "", exercise: "", lesson: "", page: "" };

function openSeminar(): void {
  navigate({ ...NO_SHEET, tab: LESSONS.id, lesson: "seminar" });
}

function saveSource(): void {
  saveFile("formula.txt", new Blob([source.value], { type: "text/plain" }));
}

function share(what: string, embed: string, write: (link: string) => string): void {
  const { sharedKeys, onShared } = openTab.value;
  const link = sharedKeys ? addressOf("", { ...sharedKeys(), embed }) : address({ embed, ...NO_SHEET });
  onShared?.();
  if (link) copy(write(link), what);
  else notify("This text is too long for a link.", { label: "Save as a file", run: saveSource });
}

function frame(link: string): string {
  const quoted = link.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  return `<iframe src="${quoted}" title="diffnf" width="100%" height="560" style="border: 0"></iframe>`;
}

export const SHARING = [
  { label: "Copy link", run: () => share("Link", "", (link) => link) },
  { label: "Copy embed code", run: () => share("Embed code", "1", frame) },
  {
    label: "Make an exercise",
    run: () => open(source.value, { theory: theoryKey.value, tab: "lessons", lesson: "make" }),
  },
  { label: "Make a sheet", run: () => open(source.value, { tab: "lessons", lesson: "new" }) },
  { label: "Save the text", run: saveSource },
];

export function Header(): JSX.Element {
  const [dialog, setDialog] = useState<"Examples" | "Syntax" | null>(null);
  const picker = useRef<HTMLInputElement>(null);
  const close = () => setDialog(null);
  const choose = (text: string, keys?: Record<string, string>) => {
    open(text, keys);
    close();
  };
  const pick = (input: HTMLInputElement) => {
    const file = input.files?.[0];
    if (file) openFile(file);
    input.value = "";
    close();
  };
  return (
    <header>
      <h1>
        <img src="./icon.svg" alt="" />
        diffnf
      </h1>
      <p class="tagline muted">
        A graphing calculator for logic: type a formula, see every solution.{" "}
        {openTab.value !== LESSONS && (
          <>
            <button type="button" class="link" onClick={() => showTab(LESSONS)}>
              New to this? Start here
            </button>
            {" · "}
            <button type="button" class="link" onClick={openSeminar}>
              Why layers?
            </button>
          </>
        )}
      </p>
      <nav aria-label="Main">
        <button type="button" class="quiet" onClick={() => setDialog("Examples")}>
          Examples
        </button>
        <button type="button" class="quiet" onClick={() => setDialog("Syntax")}>
          Syntax
        </button>
        <button
          type="button"
          class="quiet theme"
          aria-label="Dark theme"
          aria-pressed={isDark.value}
          onClick={toggleTheme}
        >
          <span />
        </button>
        <Menu label="Share" items={SHARING} primary />
      </nav>
      <input ref={picker} type="file" hidden onChange={(event) => pick(event.currentTarget)} />
      {dialog && (
        <Dialog title={dialog} onClose={close}>
          {dialog === "Examples" ? (
            <Gallery onOpen={choose} onOpenFile={() => picker.current?.click()} />
          ) : (
            <Reference onOpen={choose} />
          )}
        </Dialog>
      )}
    </header>
  );
}
