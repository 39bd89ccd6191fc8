import { decide, explain, Playground, parse, solve } from "diffnf";

let instance: Playground | undefined;

function playground(): Playground {
  instance ??= new Playground();
  return instance;
}

function internal<Name extends Exclude<keyof Playground, "free" | symbol>>(name: Name): Playground[Name] {
  const call = (...args: unknown[]) => Reflect.apply(playground()[name], playground(), args);
  return call as Playground[Name];
}

/** Everything that a worker can be asked. */
export const methods = {
  parse,
  solve,
  explain,
  decide,
  solveWithLead: internal("solveWithLead"),
  lead: internal("lead"),
  compareAbout: internal("compareAbout"),
  solveAbout: internal("solveAbout"),
  parseAbout: internal("parseAbout"),
  why: internal("why"),
  body: internal("body"),
  underExists: internal("underExists"),
  form: internal("form"),
  cost: internal("cost"),
  layerwise: internal("layerwise"),
  standalone: internal("standalone"),
  count: internal("count"),
  list: internal("list"),
  ranges: internal("ranges"),
  reach: internal("reach"),
  leadOf: internal("leadOf"),
  tabulation: internal("tabulation"),
  readings: internal("readings"),
  borders: internal("borders"),
  play: internal("play"),
  load: internal("load"),
  prepare: internal("prepare"),
  scene: internal("scene"),
  probe: internal("probe"),
  space: internal("space"),
};

export type Methods = typeof methods;
export type Request = { method: keyof Methods; args: unknown[] };
/** A worker that takes over from another first repeats the calls whose effects that one kept. */
export type Setup = { module: WebAssembly.Module; replay: Request[] };
export type Reply = { value: unknown } | { crash: string };
