// Handing things to the user: the clipboard and saved files.
import { notify, toast } from "./notices.tsx";

export function saveFile(name: string, content: Blob): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(content);
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 10_000);
}

/** Copies text, calling it `what` in the confirmation. */
export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast(`${what} copied`);
  } catch {
    const run = () => saveFile("diffnf.txt", new Blob([text], { type: "text/plain" }));
    notify("The browser would not let the page use the clipboard.", { label: "Save as a file", run });
  }
}
