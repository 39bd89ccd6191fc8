import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { keysOf } from "../sheets/own.ts";
import { goTo } from "../sheets/places.tsx";
import { titleOf, unpackSheet } from "../sheets/sharing.ts";
import { type Kept, keep, remove, shelf } from "../sheets/shelf.ts";
import { openFile } from "../state/workspace.ts";
import { dismiss, notify } from "../ui/notices.tsx";
import { clip, count } from "../ui/text.ts";

const showDate = (date: number): string =>
  new Date(date).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

function Row({ kept }: { kept: Kept }): JSX.Element | null {
  const sheet = useMemo(() => unpackSheet(kept.packed), [kept.packed]);
  if (typeof sheet === "string") return null;
  const title = clip(titleOf(sheet), 80);
  const open = () => goTo(kept.received ? { sheet: kept.packed } : { lesson: "make", ...keysOf(kept) });
  const removeWithUndo = () => {
    // With its date, since each notice has a text of its own and two sheets may share a title.
    const message = `“${title}” of ${showDate(kept.date)} was deleted.`;
    const undo = () => {
      keep(kept);
      dismiss(message);
    };
    remove(kept.id);
    notify(message, { label: "Undo", run: undo });
  };
  return (
    <li>
      <button type="button" class="kept" onClick={open}>
        {title}{" "}
        <span class="aside muted">
          {count(sheet.pages.length, "page")} · {showDate(kept.date)}
        </span>
      </button>
      <button type="button" class="quiet" aria-label={`Delete ${title}`} onClick={removeWithUndo}>
        ×
      </button>
    </li>
  );
}

function Rows({ label, sheets }: { label: string; sheets: Kept[] }): JSX.Element {
  return (
    <ul class="contents" aria-label={label}>
      {sheets.map((kept) => (
        <Row key={kept.id} kept={kept} />
      ))}
    </ul>
  );
}

/** The sheets that were opened in this browser, those made in it, and the ways to more. */
export function Shelf(): JSX.Element {
  const opened = shelf.value.filter(({ received }) => received);
  const own = shelf.value.filter(({ received }) => !received);
  const picker = useRef<HTMLInputElement>(null);
  const pick = (input: HTMLInputElement) => {
    if (input.files?.[0]) openFile(input.files[0]);
    input.value = "";
  };
  return (
    <>
      {opened.length > 0 && (
        <>
          <h3>Sheets that you opened</h3>
          <Rows label="Sheets that you opened" sheets={opened} />
        </>
      )}
      <h3>Your own sheets</h3>
      <p class="muted">
        {own.length > 0
          ? "Only this browser has them, and it may clear its storage. A file is the safe copy."
          : "Teaching? Put notes, formulas and exercises in one link, or edit a copy of any lesson."}
      </p>
      {own.length > 0 && <Rows label="Your own sheets" sheets={own} />}
      <div class="row">
        <button type="button" onClick={() => goTo({ lesson: "new" })}>
          Make a sheet
        </button>
        <button type="button" onClick={() => picker.current?.click()}>
          Open a sheet's file
        </button>
        <input ref={picker} type="file" hidden onChange={(event) => pick(event.currentTarget)} />
      </div>
    </>
  );
}
