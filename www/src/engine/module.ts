// The engine comes in two files, so that a first answer waits for less. The starter is the module without
// the functions that few first answers call: it answers as the whole module does, or else traps. The rest
// follows at once, and is joined to it when it is first needed. `build/engine.ts` makes both.
import { restUrl, starterUrl } from "virtual:engine";
import { joined } from "./splice.ts";

export interface Engine {
  module: WebAssembly.Module;
  isWhole: boolean;
}

/** Runs `make` once for all callers, and again after a failure. */
function shared<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () => {
    made ??= make().catch((error) => {
      made = undefined;
      throw error;
    });
    return made;
  };
}

/** As bytes, since hosts often mislabel wasm. */
async function download(url: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

let earlyRest: Promise<Uint8Array<ArrayBuffer> | null> | undefined;
let whole: Engine | undefined;

/** Has the event `load` once the whole engine is there, for the calls that failed without it. */
export const arrival = new EventTarget();

const starter = shared(async () => {
  const bytes = await download(starterUrl);
  earlyRest = download(restUrl).catch(() => null);
  return { bytes, module: await WebAssembly.compile(bytes), isWhole: false };
});

export const wholeEngine = shared(async (): Promise<Engine> => {
  const { bytes } = await starter();
  const early = await earlyRest;
  // If these bytes are no good, the next try must fetch others.
  earlyRest = undefined;
  const module = await WebAssembly.compile(joined(bytes, early ?? (await download(restUrl))));
  whole = { module, isWhole: true };
  arrival.dispatchEvent(new Event("load"));
  return whole;
});

/** The whole engine if it has been needed before, and otherwise the starter. */
export const quickestEngine = async (): Promise<Engine> => whole ?? starter();
