import { answer } from "../state/session.ts";

/** Starts the service worker after the first answer, so that its downloads do not delay that. */
export function keepOffline(): void {
  if (!import.meta.env.PROD) return;
  let asked = false;
  answer.subscribe(async (first) => {
    if (!first || asked) return;
    asked = true;
    try {
      await navigator.serviceWorker.register("./service-worker.js");
    } catch {
      // Plain HTTP, a sandboxed frame or blocked storage: the page still works online.
    }
  });
}
