// What the page keeps in the browser. Storage may be blocked or full, and may hold anything.

/** The value stored under this name and version, which the caller must check, or undefined. */
export function load(name: string, version: number): unknown {
  try {
    const stored = JSON.parse(localStorage.getItem(`diffnf.${name}`) ?? "null");
    return stored?.version === version ? stored.value : undefined;
  } catch {
    return undefined;
  }
}

/** Stores a value and says whether that worked. */
export function store(name: string, version: number, value: unknown): boolean {
  try {
    localStorage.setItem(`diffnf.${name}`, JSON.stringify({ version, value }));
    return true;
  } catch {
    return false;
  }
}
