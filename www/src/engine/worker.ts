// One instance of the engine. The first message sets it up; each later one is a request.
import init from "diffnf";
import { methods, type Reply, type Request, type Setup } from "./methods.ts";

let ready: Promise<unknown> | undefined;

const run = ({ method, args }: Request): unknown => Reflect.apply(methods[method], null, args);

self.onmessage = async ({ data }: MessageEvent<Setup | Request>) => {
  if ("module" in data) {
    ready = init({ module_or_path: data.module }).then(() => data.replay.forEach(run));
    return;
  }
  try {
    await ready;
    self.postMessage({ value: run(data) } satisfies Reply);
  } catch (error) {
    self.postMessage({ crash: String(error) } satisfies Reply);
  }
};
