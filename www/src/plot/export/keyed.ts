// A saved picture leaves the page's key and controls behind, so what they say is drawn under it.
import type { Palette } from "../../ui/theme.ts";
import { type Drawing, depthMarkers, discs, type Item, label } from "../drawing.ts";
import { describeSlice, keyedDepths, notesOn, sideOf } from "../key.ts";
import { roomFor, widthOf } from "../labels.ts";
import type { View } from "../layout.ts";
import type { Shown } from "../plotter.ts";

/** In pixels. */
const LINE = 20;
const MARGIN = 10;
const MARK = 16;
const GAP = 18;

/** A mark, and what it stands for. */
export interface KeyEntry {
  text: string;
  draw(place: number[]): Item;
}

export const depthEntry = (depth: number, view: View, colours: Palette): KeyEntry => ({
  text: view === "solutions" ? "solution" : `depth ${depth}: ${sideOf(depth)}`,
  draw: (place) => depthMarkers(place, depth, 5, colours),
});

export function withKey(drawing: Drawing, shown: Shown, view: View, colours: Palette): Drawing {
  const { byCell } = shown;
  const entries = [
    ...keyedDepths(shown, view).map((depth) => depthEntry(depth, view, colours)),
    ...(byCell?.keyOf(shown).map(({ mark, text }) => ({
      text,
      draw: (place: number[]) =>
        mark ? byCell.stamps(place, mark, 6, colours) : discs(place, 6.5, { fill: colours.shade }),
    })) ?? []),
  ];
  const sentences = [describeSlice(shown.subject.slice), ...notesOn(shown, view).map(([remark]) => remark)];
  return withWordsUnder(drawing, entries, sentences, colours);
}

/** The first sentence joins the drawing's description as well. */
export function withWordsUnder(
  drawing: Drawing,
  entries: KeyEntry[],
  sentences: string[],
  colours: Palette,
): Drawing {
  const items: Item[] = [];
  const written = (text: string, x = 0, y = 0) =>
    label(x, y, text, colours, { colour: colours.ink, anchor: "start" });
  // TeX and other viewers set wider type than the page measures, so each line leaves some room.
  const fits = (width: number) => width <= 0.88 * (drawing.width - 2 * MARGIN);
  let y = drawing.height - LINE / 2 + 4;

  let used = Number.POSITIVE_INFINITY;
  for (const { text, draw } of entries) {
    const width = MARK + roomFor(written(text));
    if (!fits(used + width)) [used, y] = [0, y + LINE];
    items.push(draw([MARGIN + used + 5, y]), written(text, MARGIN + used + MARK, y));
    used += width + GAP;
  }

  const lines: string[] = [];
  for (const word of sentences.filter(Boolean).flatMap((sentence) => sentence.split(/(?<!=) (?!=)/))) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && fits(widthOf(written(longer)))) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  items.push(...lines.map((line, at) => written(line, MARGIN, y + (at + 1) * LINE)));
  return {
    ...drawing,
    height: y + (lines.length + 1) * LINE - 4,
    description: [drawing.description, sentences[0]].filter(Boolean).join(" "),
    items: [...drawing.items, ...items],
  };
}
