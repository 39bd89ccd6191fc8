// Keeps a plot's scene up to date. The engine works out what lies in the window, with a margin; while
// the next scene is on its way the last is drawn shifted, so panning never waits for the worker.
import { batch, computed, effect, signal } from "@preact/signals";
import type {
  FigureRequest,
  Focus,
  LoadRequest,
  Outline,
  PlotLayer,
  PlotSet,
  Point,
  Probe,
  Scene,
  TypedAtom,
} from "../engine/types.ts";
import { Cancelled, WorkerQueue } from "../engine/workerQueue.ts";
import type { CellLink } from "../layers/cellLink.ts";
import { cellMarks } from "../layers/cellMarks.ts";
import { constraintsRequest, drawnAtoms } from "./constraints/choice.ts";
import { layOut, type Panel, partsOf, type Size, stackLines } from "./layout.ts";
import type { Terms } from "./renderer.ts";
import { type PlotSettings, viewOf } from "./settings.ts";
import { fixedIn, readFixed, type Slice, writeFixed } from "./slice.ts";
import { SteadyFit } from "./steadyFit.ts";
import {
  type Pair,
  type Rect,
  readWindow,
  type Viewport,
  viewportOver,
  viewportRequest,
  type Window,
  writeWindow,
} from "./window.ts";

/** In pixels: how far a pan can go before it runs out of the last scene. */
const MARGIN = 60;
/** A picture that is overtaken may go on for this long. Otherwise a quick slider would never let one finish. */
const PATIENCE_MS = 60;

/** What the worker keeps of a subject. */
const LOADED = ["set", "highlight", "terms", "atoms"] as const;

/** What to draw. */
export interface Subject {
  set: PlotSet;
  slice: Slice;
  highlight: PlotLayer[] | null;
  terms?: Terms;
  /** The formula's own, over the set's variables. */
  atoms?: TypedAtom[];
}

export interface Shown {
  subject: Subject;
  outline: Outline;
  scene: Scene;
  seenThrough: Viewport;
  /** The code of the view by cell, if the scene is for that. */
  byCell: typeof import("./byCell/index.ts") | null;
}

const fetchByCell = (): Promise<Shown["byCell"]> =>
  import("./byCell/index.ts").catch(() => {
    throw new Error("The view by cell could not be loaded. Check the connection and reload.");
  });

/** A projection has layers of its own, which no card shows. Terms are projected one by one. */
const hasOwnCells = (subject: Subject, { projected }: Outline): boolean => projected && !subject.terms;

export class Plotter {
  readonly subject = signal<Subject | null>(null);
  readonly size = signal<Size>({ width: 0, height: 0 });
  /** The page's pixels to each of the drawing's: more than one where the page's type is large. */
  magnification = 1;
  /** The place asked about, in pixels right and up from the middle of a panel. */
  readonly pointer = signal<Pair<number> | null>(null);
  /** On a number line, the atom in whose row the pointer is. */
  pointedRow: number | null = null;
  readonly shown = signal<Shown | null>(null);
  readonly probe = signal<Probe | null>(null);
  readonly fault = signal<string | null>(null);
  /** What a number line of the whole chain is called. */
  readonly title = signal("Result");
  /** A plot directly above this one and as wide, with the same `settings.window`. */
  readonly above = signal<Plotter | null>(null);
  /** Where the plot above has its horizontal axis, if that is this plot's only one. It then lines up. */
  readonly guide = computed((): { window: Window; viewport: Viewport } | null => {
    const [above, axes] = [this.above.value, this.subject.value?.slice.axes];
    const shown = above?.shown.value;
    if (!above || !shown || axes?.length !== 1 || axes[0] !== shown.subject.slice.axes[0]) return null;
    return { window: above.window(shown.outline), viewport: above.viewport(shown.outline) };
  });

  readonly #queue = new WorkerQueue({ ownWorker: true });
  readonly #chosenWindow = computed(() => readWindow(this.settings.window.value));
  /** The layers that the worker has. Another slice of them needs only its axes and values sent. */
  #loaded: Pick<Subject, (typeof LOADED)[number]> | null = null;
  #prepared: { subject: Subject; outline: Outline } | null = null;
  readonly #steady = new SteadyFit();
  #working: Subject | null = null;
  #wanted = { scene: false, probe: false };
  /** The values that `holdStill` has fixed, and the user has not. */
  readonly #held = new Map<string, string | null>();

  constructor(
    readonly settings: PlotSettings,
    readonly link: CellLink,
    /** For one of several small pictures, whose rows are named elsewhere. */
    readonly small = false,
  ) {}

  /** Follows the inputs until the returned function is called. */
  start(): () => void {
    const want = (what: "scene" | "probe", _inputs: unknown[]) => {
      this.#wanted[what] = true;
      queueMicrotask(() => this.#work());
    };
    const { settings, link } = this;
    const stops = [
      effect(() => {
        const overtaken = this.#working;
        if (overtaken && overtaken !== this.subject.value)
          setTimeout(() => this.#working === overtaken && this.#queue.cancel(), PATIENCE_MS);
        want("scene", [
          this.subject.value,
          this.size.value,
          this.guide.value,
          settings.window.value,
          settings.view.value,
          link.pointed.value,
          link.chosen.value,
          link.typedAtom.value,
          settings.constraints.value,
          settings.hull.value,
        ]);
      }),
      effect(() => want("probe", [this.pointer.value, this.subject.value, settings.window.value])),
    ];
    this.#queue.warmUp();
    return () => {
      for (const stop of stops) stop();
      this.subject.value = null;
      link.marks.value = [];
      link.drawnAtom.value = null;
      this.#queue.close();
    };
  }

  /** The user's window, or else the one that the engine fitted. */
  window(outline: Outline): Window {
    return (
      this.guide.value?.window ?? this.#chosenWindow.value ?? (readWindow(outline.fit.join(",")) as Window)
    );
  }

  panels(outline: Outline): Panel[] {
    const constraints = drawnAtoms(outline, this.settings).length;
    const panels = layOut(outline, viewOf(this.settings), this.size.value, this.small, constraints);
    const { x, width } = this.guide.value?.viewport.rect ?? {};
    if (x === undefined || width === undefined) return panels;
    return panels.map((panel) => ({ ...panel, rect: { ...panel.rect, x, width } }));
  }

  /** Where the wheel of residues is, if there is one. */
  wheel(outline: Outline): Rect | null {
    return this.#stack(outline)?.wheel ?? null;
  }

  /** Where the constraints' rows are, above a number line. */
  constraintRows(outline: Outline): Rect | null {
    return this.#stack(outline)?.constraints ?? null;
  }

  #stack(outline: Outline): ReturnType<typeof stackLines> | null {
    if (outline.form !== "line") return null;
    return stackLines(
      outline,
      viewOf(this.settings),
      this.size.value,
      drawnAtoms(outline, this.settings).length,
    );
  }

  viewport(outline: Outline, panel = this.panels(outline).at(-1) as Panel): Viewport {
    if (this.guide.value) return { ...this.guide.value.viewport, rect: panel.rect };
    return viewportOver(this.window(outline), panel.rect, outline.form === "line");
  }

  /** Shows, or clears, what is known about one place. */
  reveal(probe: Probe | null): void {
    batch(() => {
      this.probe.value = probe;
      const shown = this.shown.peek();
      this.link.holding.value =
        probe && shown && !hasOwnCells(shown.subject, shown.outline) ? probe.cells : [];
      const pointed = shown?.outline.form === "line" ? this.pointedRow : probe?.pointed;
      this.link.drawnAtom.value = (probe && shown?.subject.atoms?.[pointed ?? -1]) ?? null;
    });
  }

  /** Keeps the window and the slice as they are on show, whatever set comes next. */
  holdStill({ slice }: { slice: boolean }): void {
    const shown = this.shown.peek();
    if (!shown || shown.outline.form === "cube") return;
    const { window, fixed } = this.settings;
    const chosen = readFixed(fixed.peek());
    const others = slice ? shown.subject.slice.others : chosen;
    for (const [name, value] of others) if (!chosen.has(name)) this.#held.set(name, value);
    batch(() => {
      window.value ||= writeWindow(this.window(shown.outline));
      fixed.value = writeFixed(others);
    });
  }

  /** Goes back to where the set is. The values that the user has fixed stay, unless they miss the set. */
  fit(): void {
    const { window, fixed } = this.settings;
    const missesTheSet = this.shown.peek()?.outline.depth === 0;
    const stays = ([name, value]: [string, string | null]) =>
      value === null || (!missesTheSet && this.#held.get(name) !== value);
    batch(() => {
      window.value = "";
      fixed.value = writeFixed(new Map([...readFixed(fixed.peek())].filter(stays)));
    });
    this.#held.clear();
    if (!this.#steady.letGo()) return;
    this.#prepared = null;
    this.retry();
  }

  /** The point that the pointer means, with the slice's fixed values. Null if it is on nothing. */
  async pick(): Promise<Point | null> {
    const [pointer, prepared] = [this.pointer.peek(), this.#prepared];
    if (!pointer || !prepared || prepared.subject !== this.subject.peek()) return null;
    const { slice } = prepared.subject;
    const request = viewportRequest(this.viewport(prepared.outline), MARGIN);
    const atoms = drawnAtoms(prepared.outline, this.settings);
    const probe = await this.#queue.call("probe", request, ...pointer, atoms).catch(() => null);
    if (!probe || "errors" in probe || prepared.subject !== this.subject.peek()) return null;
    const onAxes = slice.axes.map((name, axis) => [name, probe.point[axis]]);
    return Object.fromEntries([...onAxes, ...figureRequest(slice).fixed]);
  }

  retry(): void {
    this.#wanted.scene = true;
    this.#work();
  }

  async #work(): Promise<void> {
    const subject = this.subject.peek();
    const { scene, probe } = this.#wanted;
    if (this.#working || !subject || this.size.peek().width === 0 || !(scene || probe)) return;
    this.#working = subject;
    this.#wanted = { scene: false, probe: false };
    try {
      const outline = await this.#prepare(subject);
      if (scene) await this.#fetchScene(subject, outline);
      if (probe) await this.#fetchProbe(outline);
    } catch (error) {
      this.#loaded = null;
      this.#prepared = null;
      if (error instanceof Cancelled) this.#wanted = { scene: true, probe: true };
      else this.fault.value = (error as Error).message;
    }
    this.#working = null;
    this.#work();
  }

  async #prepare(subject: Subject): Promise<Outline> {
    if (this.#prepared?.subject === subject) return this.#prepared.outline;
    const { set, highlight, terms, atoms } = subject;
    if (LOADED.some((part) => this.#loaded?.[part] !== subject[part])) {
      const extremes = accepted(await this.#queue.call("load", loadRequest(set, highlight, terms, atoms)));
      this.#loaded = subject;
      this.link.extremes.value = { layers: set.layers, extremes };
    }
    const outline = this.#steady.follow(
      subject,
      accepted(await this.#queue.call("prepare", { ...figureRequest(subject.slice), small: this.small })),
    );
    this.#prepared = { subject, outline };
    return outline;
  }

  async #fetchScene(subject: Subject, outline: Outline): Promise<void> {
    const seenThrough = this.viewport(outline);
    const own = (focus: Focus | null) => (hasOwnCells(subject, outline) ? null : focus);
    const view = viewOf(this.settings);
    const byCell = view === "cells" ? await fetchByCell() : null;
    const request = {
      viewport: viewportRequest(seenThrough, MARGIN),
      split: byCell && subject.terms ? [] : partsOf(outline, view),
      marked: byCell ? outline.cells : [],
      pointed: own(this.link.pointed.peek()),
      chosen: own(this.link.chosen.peek()),
      constraints: constraintsRequest(
        subject.atoms ?? [],
        outline,
        this.settings,
        this.link.typedAtom.peek(),
      ),
    };
    const scene = accepted(await this.#queue.call("scene", request));
    const marks = cellMarks(request.marked.filter(own));
    batch(() => {
      this.shown.value = { subject, outline, scene, seenThrough, byCell };
      // The cards are not drawn again with every pan.
      if (JSON.stringify(marks) !== JSON.stringify(this.link.marks.peek())) this.link.marks.value = marks;
      this.fault.value = null;
    });
  }

  async #fetchProbe(outline: Outline): Promise<void> {
    const pointer = this.pointer.peek();
    if (!pointer) return this.reveal(null);
    const request = viewportRequest(this.viewport(outline), MARGIN);
    const probe = accepted(
      await this.#queue.call("probe", request, ...pointer, drawnAtoms(outline, this.settings)),
    );
    if (this.pointer.peek()) this.reveal(probe);
  }
}

export function loadRequest(
  { theory, variables, sorts, layers }: PlotSet,
  highlight: PlotLayer[] | null,
  terms?: Terms,
  atoms: TypedAtom[] = [],
): LoadRequest {
  return {
    set: { theory, variables, sorts, layers },
    highlight,
    terms: terms?.pieces.map((piece) => piece.layers) ?? null,
    atoms: atoms.map((atom) => atom.constraint),
  };
}

export function figureRequest(slice: Slice): FigureRequest {
  return { axes: slice.axes, fixed: fixedIn(slice), image: slice.image ?? [] };
}

/** The reply, unless it is a failure, which is thrown as a sentence for the user. */
export function accepted<Value extends object>(reply: Value): Exclude<Value, { errors: unknown }> {
  if (!("errors" in reply)) return reply as Exclude<Value, { errors: unknown }>;
  const [first] = reply.errors as { message: string }[];
  throw new Error(`The plot could not be worked out: ${first?.message}.`);
}
