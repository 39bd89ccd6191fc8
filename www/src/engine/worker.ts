// One instance of the engine. The first message is the compiled module; each later one is a request.
import init from "diffnf";
import { methods, type Reply, type Request } from "./methods.ts";

let ready: Promise<unknown> | undefined;

self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
  if (data instanceof WebAssembly.Module) {
    ready = init({ module_or_path: data });
    return;
  }
  try {
    await ready;
    self.postMessage({ value: Reflect.apply(methods[data.method], null, data.args) } satisfies Reply);
  } catch (error) {
    self.postMessage({ crash: String(error) } satisfies Reply);
  }
};
