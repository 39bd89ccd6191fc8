// Keeps words whole: a label that would run over an edge is moved in, and one that is too long is shortened.
import { fontOf } from "./canvas.ts";
import type { Item, Label } from "./drawing.ts";
import { holds, inset, type Rect } from "./window.ts";

/** In pixels: the least type that can still be read, and the gap kept to an edge. */
const SMALLEST_TYPE = 10.5;
const EDGE_GAP = 2;
/** How far outside a panel a label may be anchored and still belong to something in it. */
const LEASH = 26;
/** How much of a label lies left of its anchor. */
const SHARE_BEFORE = { start: 0, middle: 0.5, end: 1 };

const gauge = document.createElement("canvas").getContext("2d");

/** No letter is wider than the type is high. */
const widthAtMost = ({ text, size }: Label): number => text.length * size;

export function widthOf(label: Label): number {
  if (!gauge) return widthAtMost(label);
  gauge.font = fontOf(label);
  return gauge.measureText(label.text).width;
}

export function boxOf(label: Label): Rect {
  const width = widthOf(label);
  return {
    x: label.x - width * SHARE_BEFORE[label.anchor],
    y: label.y - label.size / 2,
    width,
    height: label.size,
  };
}

/** The label within this width: in smaller type, and if that is not enough, with its end left out. */
export function narrowed(label: Label, room: number): Label {
  const width = widthAtMost(label) <= room ? 0 : widthOf(label);
  if (width <= room) return label;
  const size = Math.min(label.size, Math.max(SMALLEST_TYPE, Math.floor((2 * label.size * room) / width) / 2));
  const letters = Array.from(label.text);
  let shorter = { ...label, size };
  for (let kept = letters.length - 1; kept > 0 && widthOf(shorter) > room; kept--) {
    shorter = { ...shorter, text: `${letters.slice(0, kept).join("").trimEnd()}…` };
  }
  return shorter;
}

function movedIn(given: Label, rect: Rect): Label {
  const room = inset(rect, EDGE_GAP);
  const label = narrowed(given, room.width);
  const within = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));
  const y = within(label.y, rect.y + label.size / 2, rect.y + rect.height - label.size / 2);
  const placed = (width: number) => {
    const before = width * SHARE_BEFORE[label.anchor];
    return within(label.x, room.x + before, room.x + room.width - width + before);
  };
  // Measuring is slow, and most labels are plainly clear of the edges.
  return { ...label, x: placed(widthAtMost(label)) === label.x ? label.x : placed(widthOf(label)), y };
}

/** The items, with every label wholly inside `rect` or inside the clip that it belongs to. */
export function withWholeLabels(items: Item[], rect: Rect): Item[] {
  return items.flatMap((item): Item[] => {
    if (item.kind === "clip") return [{ ...item, items: withWholeLabels(item.items, item.rect) }];
    if (item.kind !== "text") return [item];
    return holds(inset(rect, -LEASH), item.x, item.y) ? [movedIn(item, rect)] : [];
  });
}

/** What an entry of a key must be given. TeX sets small type and signs much wider than the page does. */
export const roomFor = (entry: Label): number => 1.35 * widthOf(entry);
