import "./plot.css";
import type { ComponentChildren, JSX } from "preact";
import { useCallback, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { PlotLayer, PlotSet, Point, TypedAtom } from "../engine/types.ts";
import { type CellLink, cellLink } from "../layers/cellLink.ts";
import type { Palette } from "../ui/theme.ts";
import { compose } from "./compose.ts";
import { Switches } from "./constraints/Switches.tsx";
import { goTo, listen, move } from "./gestures.ts";
import { Legend } from "./Legend.tsx";
import type { Mark } from "./marks.ts";
import { Plotter, type Shown } from "./plotter.ts";
import type { Terms } from "./renderer.ts";
import { ArrowsSwitch, SliceControls } from "./SliceControls.tsx";
import { Surface } from "./Surface.tsx";
import { type PlotSettings, plotSettings, viewOf } from "./settings.ts";
import { chooseSlice, type Slice } from "./slice.ts";
import { PlotFault, Toolbar, ZoomButtons } from "./Toolbar.tsx";
import { Tooltip } from "./Tooltip.tsx";

/** The plot starts afresh when `set`, `highlight`, `terms`, `atoms` or `start` is a new object, so keep them stable. */
export interface PlotProps {
  /** The layers to draw, over at least one variable. A `Solution` will do. */
  set: PlotSet;
  /** A second chain over the same variables, whose solutions glow. */
  highlight?: PlotLayer[] | null;
  /** For the view by cell. */
  terms?: Terms;
  /** The formula's own, over the set's variables. */
  atoms?: TypedAtom[];
  /** Points to ring and name, and level lines. */
  marks?: Mark[];
  /** Gets the point that is clicked, or chosen with Enter: its values on the axes, and those that are fixed. */
  onPick?: ((point: Point) => void) | null;
  /** The first values of the variables that are not on an axis. */
  start?: Point | null;
  /** The plot moves to this point each time it is a new object. */
  target?: Point | null;
  /** Read once, like `settings`. */
  link?: CellLink;
  settings?: PlotSettings;
  /** For a plot inside running text: fewer controls, and the wheel scrolls the page. */
  compact?: boolean;
  /** For one of several small pictures, which share a key and controls that stand elsewhere. Read once. */
  small?: boolean;
  /** Dims the picture. */
  stale?: boolean;
  /** Whether a newer set is on its way. Unless given, a stale plot is taken to expect one. */
  awaiting?: boolean;
  /** A line above the picture. */
  caption?: ComponentChildren;
  /** What a number line of the whole chain is called, in place of "Result". */
  title?: string;
  /** Hands out this plot's plotter, for another's `beneath`. What it returns is called when the plot goes. */
  onPlotter?(plotter: Plotter): void;
  /** Is told of each slice that is chosen. What it returns is called when that one ends. */
  onSlice?(slice: Slice): void;
  /** The plot directly above, with whose horizontal axis a number line lines up. */
  beneath?: Plotter | null;
  /** A button to stand beside those that zoom. */
  children?: ComponentChildren;
}

const NO_MARKS: Mark[] = [];

/** Any chain, drawn exactly, to pan, zoom and point at. It fills the height of its parent. */
export function Plot(props: PlotProps): JSX.Element {
  const {
    set,
    terms,
    atoms,
    highlight = null,
    marks = NO_MARKS,
    start = null,
    target,
    compact = false,
    small = false,
    caption,
  } = props;
  const plotter = useMemo(
    () => new Plotter(props.settings ?? plotSettings(), props.link ?? cellLink(), small),
    [],
  );
  const [axes, fixed] = [plotter.settings.axes.value, plotter.settings.fixed.value];
  const subject = useMemo(
    () => ({ set, highlight, terms, atoms, slice: chooseSlice(set, axes, fixed, start, small) }),
    [set, highlight, terms, atoms, axes, fixed, start],
  );

  useLayoutEffect(() => plotter.start(), [plotter]);
  useLayoutEffect(() => {
    plotter.subject.value = subject;
  }, [plotter, subject]);
  useLayoutEffect(() => props.onPlotter?.(plotter), [plotter]);
  useLayoutEffect(() => props.onSlice?.(subject.slice), [subject]);
  useLayoutEffect(() => {
    plotter.above.value = props.beneath ?? null;
    if (props.title) plotter.title.value = props.title;
  }, [plotter, props.beneath, props.title]);
  useLayoutEffect(() => {
    if (target) goTo(plotter, target);
  }, [plotter, target]);

  const shown = plotter.shown.value;
  const fault = plotter.fault.value;
  const behind = shown?.subject !== subject;
  const stale = Boolean(props.stale || fault) || behind;
  const busy = (props.awaiting ?? props.stale) || (behind && !fault);
  return (
    <div class={compact ? "plot compact" : "plot"} data-form={shown?.outline.form} aria-busy={busy}>
      {!compact && <Toolbar plotter={plotter} marks={marks} stale={stale} />}
      {caption && <p class="plot-caption muted">{caption}</p>}
      <div class="plot-area">
        <PlaneSurface
          plotter={plotter}
          marks={marks}
          stale={stale}
          isBehind={behind}
          scrollsPage={compact}
          onPick={props.onPick}
        />
        <Tooltip plotter={plotter} />
        <PlotFault fault={fault} retry={() => plotter.retry()} />
      </div>
      {!small && (
        <div class="plot-foot">
          {shown && (
            <Legend shown={shown} view={viewOf(plotter.settings)}>
              {!compact && set.map && <ArrowsSwitch settings={plotter.settings} subject={subject} />}
              {!compact && <Switches outline={shown.outline} settings={plotter.settings} />}
            </Legend>
          )}
          {shown?.outline.form !== "cube" && (
            <ZoomButtons zoom={(scale) => move(plotter, scale)} fit={() => plotter.fit()}>
              {props.children}
            </ZoomButtons>
          )}
        </div>
      )}
      {!small && <SliceControls plotter={plotter} subject={subject} />}
    </div>
  );
}

interface SurfaceProps {
  plotter: Plotter;
  marks: Mark[];
  stale: boolean;
  isBehind: boolean;
  scrollsPage: boolean;
  onPick: PlotProps["onPick"];
}

function PlaneSurface({ plotter, marks, stale, isBehind, scrollsPage, onPick }: SurfaceProps): JSX.Element {
  const element = useRef<HTMLCanvasElement>(null);
  const draw = useCallback(
    (shown: Shown, colours: Palette) => compose(plotter, shown, marks, colours),
    [plotter, marks],
  );

  useLayoutEffect(
    () => listen(plotter, element.current as HTMLCanvasElement, scrollsPage),
    [plotter, scrollsPage],
  );
  useLayoutEffect(() => {
    if (!onPick) return;
    const listening = new AbortController();
    const { signal } = listening;
    const pick = () => plotter.pick().then((point) => point && !signal.aborted && onPick(point));
    // These follow the gestures' own listeners, which have by then moved the pointer. A drag ends in no click.
    element.current?.addEventListener("click", pick, { signal });
    element.current?.addEventListener("keydown", ({ key }) => key === "Enter" && pick(), { signal });
    return () => listening.abort();
  }, [plotter, scrollsPage, onPick]);

  const { probe, guide, title, settings, link } = plotter;
  const inputs = [probe, guide, title, settings.window, settings.view, link.typedAtom, link.drawnAtom];
  const keys = `Arrows move · + and − zoom · 0 fits${onPick ? " · Enter picks" : ""}`;
  return <Surface {...{ element, plotter, draw, inputs, stale, isBehind, keys }} />;
}
