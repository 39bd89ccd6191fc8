// Keeps a scene in space up to date. The engine is asked when the set or the box changes, and never for a turn.
import { batch, computed, effect, signal } from "@preact/signals";
import type { Point, SpacePoint } from "../../engine/types.ts";
import { Cancelled, WorkerQueue } from "../../engine/workerQueue.ts";
import type { CellLink } from "../../layers/cellLink.ts";
import { Exact } from "../exact.ts";
import type { Size } from "../layout.ts";
import { accepted, loadRequest } from "../plotter.ts";
import type { PlotSettings } from "../settings.ts";
import { readFixed, writeFixed } from "../slice.ts";
import { type Box, boxOf, each, type Place, placeOn, readBox, writeBox } from "./box.ts";
import { cameraFor, clearestTurn, readTurn, type Turn, writeTurn } from "./camera.ts";
import type { Viewing } from "./draw.ts";
import { isDiscrete, type Shown, type Subject, spaceRequest } from "./subject.ts";

/** A scene that is overtaken may go on for this long. Otherwise a quick slider would never let one finish. */
const PATIENCE_MS = 250;

export class SpacePlotter {
  readonly subject = signal<Subject | null>(null);
  readonly size = signal<Size>({ width: 0, height: 0 });
  /** The page's pixels to each of the drawing's. */
  magnification = 1;
  readonly shown = signal<Shown | null>(null);
  /** Whether a scene for another box or subject is on its way. */
  readonly isBehind = signal(true);
  readonly probe = signal<SpacePoint | null>(null);
  readonly fault = signal<string | null>(null);
  /** The user's, or else the clearest. */
  readonly turn = computed((): Turn => {
    const scene = this.shown.value?.scene;
    return readTurn(this.settings.turn.value) ?? (scene ? clearestTurn(scene) : [0, 0]);
  });
  readonly camera = computed(() => cameraFor(this.turn.value, this.size.value));

  readonly #queue = new WorkerQueue({ ownWorker: true });
  #loaded: Subject | null = null;
  #working: Subject | null = null;
  #isWanted = false;
  /** The point to ask about once it is on show. */
  #sought: string | null = null;

  constructor(
    readonly settings: PlotSettings,
    readonly link: CellLink,
  ) {}

  /** Follows the inputs until the returned function is called. */
  start(): () => void {
    const stop = effect(() => {
      const overtaken = this.#working;
      if (overtaken && overtaken !== this.subject.value)
        setTimeout(() => this.#working === overtaken && this.#queue.cancel(), PATIENCE_MS);
      for (const input of [this.subject, this.settings.box, this.link.pointed, this.link.chosen]) input.value;
      this.refresh();
    });
    this.#queue.warmUp();
    return () => {
      stop();
      this.subject.value = null;
      this.link.drawnAtom.value = null;
      this.#queue.close();
    };
  }

  refresh(): void {
    this.#isWanted = true;
    this.isBehind.value = true;
    queueMicrotask(() => this.#work());
  }

  /** The user's, or else the one that the engine fitted. */
  box(): Box | null {
    const shown = this.shown.peek();
    return readBox(this.settings.box.peek()) ?? (shown && boxOf(shown.scene.within));
  }

  /** How the scene is being looked at just now. */
  viewing(): Omit<Viewing, "colours"> {
    const { typedAtom, drawnAtom } = this.link;
    return {
      size: this.size.peek(),
      camera: this.camera.peek(),
      probe: this.probe.peek(),
      lit: drawnAtom.peek() ?? typedAtom.peek(),
    };
  }

  turnBy(round: number, above: number): void {
    const turn = this.turn.peek();
    this.settings.turn.value = writeTurn([turn[0] + round, turn[1] + above]);
  }

  zoom(scale: number): void {
    const [box, subject] = [this.box(), this.subject.peek()];
    if (!box || !subject) return;
    const radius = each((axis) => box.radius[axis].over(scale));
    // There is nothing to see between two integers.
    if (scale > 1 && isDiscrete(subject) && radius.every((length) => length.floor() < 1n)) return;
    this.settings.box.value = writeBox({ ...box, radius });
  }

  /** Moves the box by a round step along each axis that is not 0 here. */
  shift(direction: Place): void {
    const box = this.box();
    if (!box) return;
    const step = (radius: Exact) => Exact.powerOfTen(radius.over(1.5).magnitude());
    const centre = each((axis) => box.centre[axis].plus(step(box.radius[axis]).times(direction[axis])));
    this.settings.box.value = writeBox({ ...box, centre });
  }

  /** Keeps the box, the turn and the fixed values as they are on show, whatever set comes next. */
  holdStill({ slice }: { slice: boolean }): void {
    const [shown, box] = [this.shown.peek(), this.box()];
    if (!shown || !box) return;
    const { settings } = this;
    const held = slice && !shown.subject.free ? shown.subject.slice.others : [];
    batch(() => {
      settings.box.value ||= writeBox(box);
      settings.turn.value ||= writeTurn(this.turn.peek());
      settings.fixed.value = writeFixed(new Map([...readFixed(settings.fixed.peek()), ...held]));
    });
  }

  /** Goes back to the first box and turn. Fixed values stay, unless they miss the set. */
  fit(): void {
    const { box, turn, fixed } = this.settings;
    const missesTheSet = this.shown.peek()?.scene.depth === 0;
    batch(() => {
      box.value = "";
      turn.value = "";
      if (missesTheSet)
        fixed.value = writeFixed(new Map([...readFixed(fixed.peek())].filter(([, value]) => value === null)));
    });
  }

  /** Brings a point into the box, moving the fixed variables to it, and asks about it. */
  goTo(point: Point): void {
    const [subject, box] = [this.subject.peek(), this.box()];
    if (!subject || !box) return;
    const { axes, others } = subject.slice;
    const values = axes.map((name) => (Object.hasOwn(point, name) ? point[name] : undefined));
    const fixed = readFixed(this.settings.fixed.peek());
    for (const [name, value] of others) if (value !== null) fixed.set(name, point[name] ?? value);
    const centre = each((axis) => Exact.parse(values[axis] ?? "") ?? box.centre[axis]);
    const isOutside = each((axis) => values[axis] && placeOn(box, axis, values[axis]) === null).some(Boolean);
    this.#sought = values.filter(Boolean).join();
    batch(() => {
      this.settings.fixed.value = writeFixed(fixed);
      if (isOutside) this.settings.box.value = writeBox({ ...box, centre });
    });
    this.refresh();
  }

  /** The points and vertices that can be asked about. */
  points(): SpacePoint[] {
    const scene = this.shown.peek()?.scene;
    return [...(scene?.whole.points ?? []), ...(scene?.shadow?.points ?? [])];
  }

  async #work(): Promise<void> {
    const subject = this.subject.peek();
    if (this.#working || !subject || !this.#isWanted) return;
    [this.#working, this.#isWanted] = [subject, false];
    try {
      await this.#fetchScene(subject);
    } catch (error) {
      this.#loaded = null;
      if (error instanceof Cancelled) this.#isWanted = true;
      else this.fault.value = (error as Error).message;
    }
    this.#working = null;
    this.isBehind.value = this.#isWanted;
    this.#work();
  }

  async #fetchScene(subject: Subject): Promise<void> {
    const { set, atoms, free } = subject;
    if (this.#loaded?.set !== set || this.#loaded.atoms !== atoms) {
      accepted(await this.#queue.call("load", loadRequest(set, null, undefined, atoms)));
      this.#loaded = subject;
    }
    // The cards are the formula's, and not those of its body.
    const cards = free ? {} : { pointed: this.link.pointed.peek(), chosen: this.link.chosen.peek() };
    const scene = accepted(
      await this.#queue.call("space", { ...spaceRequest(subject, this.settings.box.peek()), ...cards }),
    );
    batch(() => {
      this.shown.value = { subject, scene };
      this.probe.value = this.points().find(({ values }) => values.join() === this.#sought) ?? null;
      this.fault.value = null;
    });
    if (!this.#isWanted) this.#sought = null;
  }
}
