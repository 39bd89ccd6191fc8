import { signal } from "@preact/signals";
import type { ComponentType, JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** A component whose code is fetched when it is first shown, so that the first answer does not wait for it. */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  const loaded = signal<ComponentType<Props> | "failed" | null>(null);
  const fetchCode = async () => {
    loaded.value = await load().catch(() => "failed" as const);
  };
  return function Lazy(props: Props): JSX.Element {
    useLayoutEffect(() => void fetchCode(), []);
    const Loaded = loaded.value;
    if (Loaded === "failed")
      return <p role="alert">This part of the page could not be loaded. Check the connection and reload.</p>;
    return Loaded ? <Loaded {...props} /> : <div aria-busy="true" />;
  };
}
