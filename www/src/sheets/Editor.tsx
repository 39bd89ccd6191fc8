import "./editor.css";
import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { lessonKey, pageKey, paperKey, sheetKey } from "../state/tabKeys.ts";
import { navigate } from "../state/workspace.ts";
import { Menu } from "../ui/Menu.tsx";
import { notify } from "../ui/notices.tsx";
import { clip } from "../ui/text.ts";
import { MOST_PAGES, type Page, type Sheet, writeSheet } from "./format.ts";
import { PageFields } from "./PageFields.tsx";
import { goTo, pageOnShow, Screen } from "./places.tsx";
import { SheetOnPaper } from "./SheetOnPaper.tsx";
import { copySheetLink, packSheet, replaceOwnSheet, saveSheet } from "./sharing.ts";

/** In UTF-16 units of JSON. At three bytes each, the sheet still unpacks from the address. */
const LONGEST_SHEET = 1_000_000;
const KINDS = { note: "Note", formula: "Formula", exercise: "Exercise" };
const BLANKS: Page[] = [
  { kind: "note", text: "" },
  { kind: "formula", text: "", source: "" },
  { kind: "exercise", text: "", source: "", picture: true },
];

/** The address holds the sheet being edited, and the browser's storage a copy, so nothing needs saving. */
function change(sheet: Sheet, at: number): void {
  if (writeSheet(sheet).length > LONGEST_SHEET) {
    notify("That would make the sheet too large, so it was not taken in.");
    return;
  }
  const packed = packSheet(sheet);
  replaceOwnSheet(sheetKey.peek(), packed);
  batch(() => {
    lessonKey.value = "make";
    sheetKey.value = packed;
    pageKey.value = `${at + 1}`;
  });
}

function summary(page: Page): string {
  return clip(page.text.trim() || (page.kind === "note" ? "" : page.source), 100);
}

/** What plainly keeps a page from working, as the end of a sentence about it. */
function lack(page: Page): string | null {
  if (page.kind === "note") return page.text.trim() ? null : "is an empty note";
  if (!page.source.trim()) return page.kind === "exercise" ? "has no right answer" : "has no formula";
  const unposed = page.kind === "exercise" && !page.picture && !page.text.trim();
  return unposed ? "has neither a task nor a picture" : null;
}

/** Makes and changes a sheet. */
export function Editor({ sheet }: { sheet: Sheet }): JSX.Element {
  const { title, pages } = sheet;
  const at = pageOnShow(pages.length);
  const [deleted, setDeleted] = useState<{ page: Page; at: number } | null>(null);
  // Counts the changes to the order of pages, after which the open page's fields must start afresh.
  const [order, setOrder] = useState(0);
  const arrange = (next: Page[], open: number) => {
    setOrder(order + 1);
    change({ title, pages: next }, open);
  };
  const insert = (page: Page, place: number) => arrange(pages.toSpliced(place, 0, page), place);
  const move = (by: number) =>
    arrange(pages.toSpliced(at, 1).toSpliced(at + by, 0, pages[at] as Page), at + by);
  const remove = () => {
    setDeleted({ page: pages[at] as Page, at });
    arrange(pages.toSpliced(at, 1), Math.max(0, at - 1));
  };
  const restore = () => {
    if (deleted) insert(deleted.page, Math.min(deleted.at, pages.length));
    setDeleted(null);
  };

  const openRow = useRef<HTMLButtonElement>(null);
  const before = useRef(`${at} ${order}`);
  useEffect(() => {
    if (before.current === `${at} ${order}`) return;
    before.current = `${at} ${order}`;
    openRow.current?.focus({ preventScroll: true });
    openRow.current?.scrollIntoView({ block: "start" });
  }, [at, order]);

  const full = pages.length >= MOST_PAGES;
  const lacks = pages.flatMap((page, place) => (lack(page) ? [`Page ${place + 1} ${lack(page)}.`] : []));
  const actions = [
    { label: "Save as a file", run: () => saveSheet(sheet) },
    { label: "Print", run: () => navigate({ paper: "1" }) },
  ];
  return (
    <Screen title="Make a sheet" bar={<Menu label="This sheet" items={actions} />}>
      <p class="muted">
        A sheet is a series of notes, formulas and exercises in one link. In its texts, write{" "}
        <code>`x = 1`</code> for a formula, <code>$\frac12$</code> for mathematics and <code>**word**</code>{" "}
        for bold. This browser keeps it as you type.
      </p>
      <label>
        Title
        <input
          type="text"
          maxLength={200}
          value={title}
          onInput={(event) => change({ title: event.currentTarget.value, pages }, at)}
        />
      </label>
      <ol class="pages" aria-label="Pages">
        {pages.map((page, place) => (
          <li key={`${place} ${order}`}>
            <button
              type="button"
              class="quiet page-row"
              ref={place === at ? openRow : undefined}
              aria-expanded={place === at}
              onClick={() => {
                pageKey.value = `${place + 1}`;
              }}
            >
              <strong>
                {place + 1}. {KINDS[page.kind]}
              </strong>{" "}
              <span class="muted">{summary(page)}</span>
            </button>
            {place === at && (
              <div class="fields">
                <PageFields
                  page={page}
                  onChange={(changes) =>
                    change({ title, pages: pages.with(at, { ...page, ...changes } as Page) }, at)
                  }
                />
                <div class="row">
                  <button type="button" disabled={at === 0} onClick={() => move(-1)}>
                    Move up
                  </button>
                  <button type="button" disabled={at === pages.length - 1} onClick={() => move(1)}>
                    Move down
                  </button>
                  <span class="spacer" />
                  <button type="button" onClick={remove}>
                    Delete page
                  </button>
                </div>
              </div>
            )}
          </li>
        ))}
      </ol>
      <div class="row">
        {BLANKS.map((page) => (
          <button type="button" key={page.kind} disabled={full} onClick={() => insert(page, pages.length)}>
            Add {page.kind}
          </button>
        ))}
        {deleted && !full && (
          <button type="button" class="quiet" onClick={restore}>
            Bring back the deleted page
          </button>
        )}
      </div>
      {lacks.length > 0 && <p class="lacks">{lacks.slice(0, 5).join(" ")}</p>}
      <p class="muted">
        The link holds your answers, packed but not secret. Use it for practice, not for exams.
      </p>
      <div class="row turning">
        <button
          type="button"
          disabled={pages.length === 0}
          onClick={() => goTo({ sheet: packSheet(sheet), page: `${at + 1}` })}
        >
          Try it
        </button>
        <span class="spacer" />
        <button
          type="button"
          class="primary"
          disabled={pages.length === 0}
          onClick={() => copySheetLink(sheet)}
        >
          Copy link for students
        </button>
      </div>
      {paperKey.value && <SheetOnPaper sheet={sheet} />}
    </Screen>
  );
}
