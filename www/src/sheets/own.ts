// Which of the user's own sheets the address is about. The address also holds the sheet itself, for a
// browser that has lost it or never had it. Otherwise the shelf's is the one, so Back and a second tab
// show its latest state.
import { batch, computed } from "@preact/signals";
import { ownKey, sheetKey } from "../state/tabKeys.ts";
import { readSheet, type Sheet, writeSheet } from "./format.ts";
import { unpackSheet } from "./sharing.ts";
import { type Kept, shelf } from "./shelf.ts";

export function keysOf({ id, date, packed }: Kept): { own: string; sheet: string } {
  return { own: `${id},${date}`, sheet: packed };
}

/** An address that is later than the shelf was made elsewhere, or could not be stored. It is another sheet. */
export const ownSheet = computed((): Kept | undefined => {
  const [id, date] = ownKey.value.split(",");
  return shelf.value.find((kept) => !kept.received && kept.id === id && kept.date >= Number(date));
});

export function putInAddress(kept: Kept): void {
  const { own, sheet } = keysOf(kept);
  batch(() => {
    ownKey.value = own;
    sheetKey.value = sheet;
  });
}

/** One of the user's own with the same content. Packed, the two may differ in the order of their fields. */
export function ownCopyOf(sheet: Sheet): Kept | undefined {
  const written = writeSheet(readSheet(writeSheet(sheet)));
  return shelf.peek().find(({ received, packed }) => {
    const other = received ? "" : unpackSheet(packed);
    return typeof other !== "string" && writeSheet(other) === written;
  });
}
