// Presenting: the whole screen, large type, and nothing but the words and their picture.
import { effect, signal } from "@preact/signals";

export const presenting = signal(false);

export function present(on: boolean): void {
  presenting.value = on;
  // Phones and frames may have no full screen to give. The large type is still worth having.
  if (on) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
}

effect(() => {
  document.documentElement.classList.toggle("presenting", presenting.value);
});
document.addEventListener("fullscreenchange", () => {
  if (!document.fullscreenElement) presenting.value = false;
});
addEventListener("keydown", ({ key, target }) => {
  if (key === "Escape" && presenting.peek() && !(target as Element).closest?.("dialog")) present(false);
});
