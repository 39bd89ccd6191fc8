// The sheets that this browser keeps: those made here, and the last few that were opened.
// Each is stored under a name of its own, so that two tabs never write over each other's.
import { signal } from "@preact/signals";
import { discard, followOtherTabs, load, store, storedNames } from "../links/storage.ts";
import { notify } from "../ui/notices.tsx";
import { hash } from "./hash.ts";

const VERSION = 1;
const NAME = "sheet.";
/** Before sheets had an identity, this name held one list of them, packed, the newest first. */
const OLD_LIST = "sheets";
/** Storage holds a few megabytes, and what was only opened must leave room for what is made here. */
const MOST_RECEIVED = 20;
const ROOM_FOR_RECEIVED = 1_000_000;

export interface Kept {
  id: string;
  packed: string;
  /** When it was last changed, or if received, opened. In milliseconds since 1970. */
  date: number;
  /** Whether it came as a link or a file. It is then never changed. */
  received: boolean;
}

function stored(id: string): Kept | null {
  const { packed, date, received } = (load(NAME + id, VERSION) ?? {}) as Record<string, unknown>;
  const isWhole = typeof packed === "string" && typeof date === "number";
  return isWhole && !Number.isNaN(new Date(date).getTime())
    ? { id, packed, date, received: received === true }
    : null;
}

/** The latest first. */
export const shelf = signal<Kept[]>([]);

function place(id: string, kept: Kept | null): void {
  const others = shelf.peek().filter((other) => other.id !== id);
  shelf.value = kept ? [kept, ...others].sort((one, other) => other.date - one.date) : others;
}

function follow(name: string): void {
  const id = name.slice(NAME.length);
  if (name.startsWith(NAME)) place(id, stored(id));
}

/** Says whether it will outlast the visit. */
function put({ id, ...value }: Kept): boolean {
  place(id, { id, ...value });
  return store(NAME + id, VERSION, value);
}

export function remove(id: string): void {
  discard(NAME + id);
  place(id, null);
}

let lastWasStored = true;
let askedToPersist = false;

export function keep(kept: Kept): void {
  const isStored = put(kept);
  if (lastWasStored && !isStored)
    notify("The browser would not store your sheet. Keep its link or its file.");
  lastWasStored = isStored;
  // Unless asked, a browser may clear a site's storage: Safari does after a week without a visit.
  if (!askedToPersist) navigator.storage?.persist?.().catch(() => {});
  askedToPersist = true;
}

/** Keeps a sheet as the user's own: a new one, or the next state of the one with this id. */
export function keepOwn(packed: string, id = crypto.getRandomValues(new Uint32Array(2)).join("")): Kept {
  // Each state is later than the last, whatever the clock does.
  const date = Math.max(Date.now(), (shelf.peek().find((kept) => kept.id === id)?.date ?? 0) + 1);
  const kept = { id, packed, date, received: false };
  keep(kept);
  return kept;
}

/** Lists a sheet that was opened. */
export function keepReceived(packed: string): void {
  if (packed.length > ROOM_FOR_RECEIVED) return;
  put({ id: `received-${hash(packed)}`, packed, date: Date.now(), received: true });
  let room = ROOM_FOR_RECEIVED;
  for (const [at, kept] of shelf
    .peek()
    .filter(({ received }) => received)
    .entries()) {
    room -= kept.packed.length;
    if (at >= MOST_RECEIVED || room < 0) remove(kept.id);
  }
}

/** An id comes from the content, so two tabs that do this at once agree. What finds no room stays in the list. */
function takeOverOldList(): void {
  const list = load(OLD_LIST, 1);
  if (!Array.isArray(list)) return;
  const now = Date.now();
  const unmoved = list.filter((packed, at) => {
    const isThere = shelf.peek().some((kept) => !kept.received && kept.packed === packed);
    if (typeof packed !== "string" || isThere) return false;
    const taken = shelf.peek().map(({ id }) => id);
    let id = hash(packed);
    // An earlier take-over of the same content may have been edited since.
    while (taken.includes(id)) id = hash(id);
    return !put({ id, packed, date: now - at, received: false });
  });
  if (unmoved.length > 0) store(OLD_LIST, 1, unmoved);
  else discard(OLD_LIST);
}

for (const name of storedNames()) follow(name);
takeOverOldList();
followOtherTabs(follow);
