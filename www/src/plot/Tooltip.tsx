import type { ComponentChildren, JSX } from "preact";
import type { Probe } from "../engine/types.ts";
import { isIn } from "../ui/markers.ts";
import { clip, showValue } from "../ui/text.ts";
import { cornerOf, cornerPlaces } from "./hasse.ts";
import type { Plotter, Shown } from "./plotter.ts";
import { locate } from "./renderer.ts";
import type { Pair } from "./window.ts";

const LONGEST_TRUTHS = 160;

function name({ point }: Probe, { outline, subject }: Shown): string {
  const axes = subject.slice.axes.map((axis) => clip(axis, 24));
  if (outline.form === "cube")
    return axes.map((axis, at) => (point[at] === "true" ? axis : `¬${axis}`)).join(" ∧ ");
  const values = point.map((value) => showValue(value, 36));
  return outline.form === "line" ? `${axes[0]} = ${values[0]}` : `(${values.join(", ")})`;
}

function reason({ depth }: Probe, { outline }: Shown): string {
  const whose = outline.projected ? " of the projection" : "";
  if (depth === 0) return `In no layer${whose}, so it is out.`;
  const holders = depth === 1 ? "layer 1" : depth === 2 ? "layers 1 and 2" : `layers 1 to ${depth}`;
  const next = depth < outline.depth ? `, not in layer ${depth + 1}` : "";
  return `In ${holders}${whose}${next}. Depth ${depth} is ${isIn(depth) ? "odd, so it is in" : "even, so it is out"}.`;
}

/** For a point that is out, and for one that is in. */
function verbs({ scene, outline }: Shown): string[] {
  if (scene.arrows) return ["has no image", "has an image"];
  return outline.projected
    ? ["extends to no solution", "extends to a solution"]
    : ["is not a solution", "is a solution"];
}

function explanation(probe: Probe, shown: Shown): string {
  if (shown.scene.arrows) return "";
  const holders = shown.byCell?.holdersOf(probe, shown);
  if (!holders) return reason(probe, shown);
  // In a plain union, the cells are the whole reason.
  const isUnion = shown.subject.terms || shown.outline.depth < 2 || probe.depth === 0;
  return isUnion ? holders : `${reason(probe, shown)} ${holders}`;
}

/** Which of the constraints on show hold there, and which fail. */
function Truths({ probe, shown }: { probe: Probe; shown: Shown }): JSX.Element {
  const those = (truth: boolean) =>
    probe.atoms.flatMap(({ atom, holds }) => {
      const typed = shown.subject.atoms?.[atom];
      return typed && (holds !== typed.negated) === truth ? [typed.text] : [];
    });
  const row = (word: string, texts: string[]) =>
    texts.length > 0 && <span class="truths">{`${word}: ${clip(texts.join(", "), LONGEST_TRUTHS)}. `}</span>;
  return (
    <>
      {row("Fails", those(false))}
      {row("Holds", those(true))}
    </>
  );
}

interface Placed {
  plotter: Pick<Plotter, "size" | "magnification">;
  /** On the canvas. */
  place: Pair<number>;
  children: ComponentChildren;
}

/** Below a place, or above it where there is no room. */
export function TooltipAt({ plotter, place: [x, y], children }: Placed): JSX.Element {
  const { width, height } = plotter.size.value;
  const room = Math.min(280, width - 8);
  const left = Math.max(4, Math.min(x - room / 2, width - room - 4));
  const top = Math.max(0, Math.min(y, height));
  const pixels = (length: number) => `${length * plotter.magnification}px`;
  const style = top > height - 110 ? { bottom: pixels(height - top + 20) } : { top: pixels(top + 20) };
  return (
    <div class="tooltip-place" style={{ ...style, left: pixels(left), width: pixels(room) }}>
      <div class="tooltip">{children}</div>
    </div>
  );
}

/** Why the place that is pointed at is in or out. */
export function Tooltip({ plotter }: { plotter: Plotter }): JSX.Element {
  const [probe, shown] = [plotter.probe.value, plotter.shown.value];
  if (!probe || !shown) return <div aria-live="polite" />;
  const viewport = plotter.viewport(shown.outline);
  const corner = () => cornerPlaces(probe.point.length, viewport.rect)[cornerOf(probe.point)] ?? [0, 0];
  const place = shown.outline.form === "cube" ? (corner() as Pair<number>) : locate(viewport, probe.point);
  return (
    <div aria-live="polite">
      <TooltipAt plotter={plotter} place={place}>
        <strong>
          {name(probe, shown)} {verbs(shown)[probe.depth % 2]}
        </strong>{" "}
        {explanation(probe, shown)} <Truths probe={probe} shown={shown} />
      </TooltipAt>
    </div>
  );
}
