import { decide, explain, type FigureRequest, type LoadRequest, Playground, parse, solve } from "diffnf";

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
  play: internal("play"),
  load: internal("load"),
  prepare: internal("prepare"),
  /** In one message, since the page is busy typesetting when the reply to the first would come. */
  loadAndPrepare: (layers: LoadRequest, figure: FigureRequest) => {
    const extremes = playground().load(layers);
    return { extremes, outline: "errors" in extremes ? extremes : playground().prepare(figure) };
  },
  scene: internal("scene"),
  probe: internal("probe"),
  space: internal("space"),
};

export type Methods = typeof methods;
export type Request = { method: keyof Methods; args: unknown[] };
export type Reply = { value: unknown } | { crash: string };
