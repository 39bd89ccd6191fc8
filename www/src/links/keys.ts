// The state that links carry beside the source. Each feature registers its own keys.
import { batch, type Signal, signal } from "@preact/signals";

const registered = new Map<string, Signal<string>>();
let opened = new Map<string, string>();

/**
 * The value of a link key, empty when the link has none. Setting it changes the address, and opening a
 * link or an example changes it. The value is untrusted text.
 */
export function linkKey(name: string): Signal<string> {
  const key = registered.get(name) ?? signal(opened.get(name) ?? "");
  registered.set(name, key);
  return key;
}

/** Sets every key: to its value here, or else to empty. */
export function setKeys(keys: Map<string, string>): void {
  opened = keys;
  batch(() => {
    for (const [name, key] of registered) key.value = keys.get(name) ?? "";
  });
}

/** The keys that are not empty. */
export function currentKeys(): Map<string, string> {
  const entries = Array.from(registered, ([name, key]): [string, string] => [name, key.value]);
  return new Map(entries.filter(([, value]) => value !== ""));
}
