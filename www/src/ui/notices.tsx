// Messages about the page rather than the formula. A notice stays until dismissed; a toast fades.
import { signal } from "@preact/signals";
import type { JSX } from "preact";

interface Notice {
  text: string;
  action?: { label: string; run(): void };
}

const notices = signal<Notice[]>([]);
const toastText = signal("");
let toastTimer: ReturnType<typeof setTimeout> | undefined;

export function dismiss(text: string): void {
  notices.value = notices.peek().filter((notice) => notice.text !== text);
}

export function notify(text: string, action?: Notice["action"]): void {
  dismiss(text);
  notices.value = [...notices.peek(), { text, action }];
}

export function toast(text: string): void {
  toastText.value = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => {
    toastText.value = "";
  }, 2200);
}

export function Notices(): JSX.Element {
  return (
    <div class="notices">
      {notices.value.map(({ text, action }) => (
        <div class="notice" role="alert" key={text}>
          <span>{text}</span>
          {action && (
            <button type="button" onClick={action.run}>
              {action.label}
            </button>
          )}
          <button type="button" class="quiet" aria-label="Dismiss" onClick={() => dismiss(text)}>
            ×
          </button>
        </div>
      ))}
      <div aria-live="polite">{toastText.value && <div class="toast">{toastText.value}</div>}</div>
    </div>
  );
}
