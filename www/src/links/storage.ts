// What the page keeps in the browser. Storage may be blocked or full, and may hold anything.

const PREFIX = "diffnf.";

/** The value stored under this name and version, which the caller must check, or undefined. */
export function load(name: string, version: number): unknown {
  try {
    const stored = JSON.parse(localStorage.getItem(PREFIX + name) ?? "null");
    return stored?.version === version ? stored.value : undefined;
  } catch {
    return undefined;
  }
}

/** Stores a value and says whether that worked. */
export function store(name: string, version: number, value: unknown): boolean {
  try {
    localStorage.setItem(PREFIX + name, JSON.stringify({ version, value }));
    return true;
  } catch {
    return false;
  }
}

export function discard(name: string): void {
  try {
    localStorage.removeItem(PREFIX + name);
  } catch {
    // Blocked storage holds nothing to discard.
  }
}

export function storedNames(): string[] {
  try {
    const own = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return own.map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

/** Calls `changed` with each name that another of the browser's tabs stores or discards. */
export function followOtherTabs(changed: (name: string) => void): void {
  addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && changed(key.slice(PREFIX.length)));
}
