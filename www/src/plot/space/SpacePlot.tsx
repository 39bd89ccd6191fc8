import "./space.css";
import type { JSX } from "preact";
import { useCallback, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { useEngine } from "../../engine/useEngine.ts";
import { cellLink } from "../../layers/cellLink.ts";
import type { Palette } from "../../ui/theme.ts";
import type { Mark } from "../marks.ts";
import { Surface } from "../Surface.tsx";
import { PlotFault, ZoomButtons } from "../Toolbar.tsx";
import { SpaceLegend, SpaceToolbar, SpaceTooltip, SpaceVariables } from "./Controls.tsx";
import { drawSpace } from "./draw.ts";
import { listen } from "./gestures.ts";
import type { SpaceProps } from "./PlaneOrSpace.tsx";
import { SpacePlotter } from "./spacePlotter.ts";
import { chooseSubject, type Shown, sourceOfBody } from "./subject.ts";

const NO_MARKS: Mark[] = [];
const KEYS = "Arrows turn, with Shift move · + and − zoom · 0 fits · Enter asks";
const NO_THIRD_NUMBER = "This formula has no third number to draw in space. 2D shows its solutions.";

/** Any chain over three or more numbers, drawn exactly, to turn, zoom and point at. */
export function SpacePlot(props: SpaceProps): JSX.Element {
  const {
    set,
    atoms,
    start,
    settings,
    quantified,
    target,
    marks = NO_MARKS,
    compact = false,
    caption,
  } = props;
  const plotter = useMemo(() => new SpacePlotter(settings, props.link ?? cellLink()), []);
  const body = useEngine("underExists", quantified ? [quantified.source, quantified.options] : null);
  const own = useMemo(() => ({ set, atoms, start }), [set, atoms, start]);
  const lifted = useMemo(() => (body.value?.ok ? sourceOfBody(body.value, set) : null), [body.value]);
  const source = quantified ? lifted : own;
  const [axes, fixed, view, constraints] = [
    settings.axes,
    settings.fixed,
    settings.view,
    settings.constraints,
  ].map(({ value }) => value);
  const subject = useMemo(
    () => source && chooseSubject(source, { axes, fixed, view, constraints }),
    [source, axes, fixed, view, constraints],
  );

  useLayoutEffect(() => plotter.start(), [plotter]);
  useLayoutEffect(() => {
    plotter.subject.value = subject;
  }, [plotter, subject]);
  useLayoutEffect(() => props.onPlotter?.(plotter), [plotter]);
  useLayoutEffect(() => (subject ? props.onSlice?.(subject.slice) : undefined), [subject]);
  useLayoutEffect(() => {
    if (target) plotter.goTo(target);
  }, [plotter, target]);

  const shown = plotter.shown.value;
  const refusal =
    body.value?.ok === false && `The body could not be worked out: ${body.value.errors[0]?.message}.`;
  const fault = body.fault ?? (subject && plotter.fault.value);
  const isLacking = !subject && !body.stale && !fault;
  const behind = shown?.subject !== subject;
  const stale = Boolean(props.stale || fault) || body.stale || behind;
  const busy =
    (props.awaiting ?? props.stale) ||
    body.stale ||
    (subject !== null && !fault && (plotter.isBehind.value || behind));
  return (
    <div class={compact ? "plot compact" : "plot"} data-form="space" aria-busy={busy}>
      {!compact && subject && (
        <SpaceToolbar plotter={plotter} subject={subject} marks={marks} stale={stale} />
      )}
      {caption && <p class="plot-caption muted">{caption}</p>}
      <div class="plot-area">
        {isLacking ? (
          <p class="no-plot muted">{refusal || NO_THIRD_NUMBER}</p>
        ) : (
          <SpaceSurface
            plotter={plotter}
            marks={marks}
            stale={stale}
            isBehind={behind}
            scrollsPage={compact}
          />
        )}
        <SpaceTooltip plotter={plotter} />
        <PlotFault fault={fault} retry={() => (body.fault ? body.retry() : plotter.refresh())} />
      </div>
      <div class="plot-foot">
        {shown && !isLacking && <SpaceLegend shown={shown} settings={compact ? null : settings} />}
        <ZoomButtons zoom={(scale) => plotter.zoom(scale)} fit={() => plotter.fit()}>
          {props.children}
        </ZoomButtons>
      </div>
      {subject && <SpaceVariables plotter={plotter} subject={subject} />}
    </div>
  );
}

interface SurfaceProps {
  plotter: SpacePlotter;
  marks: Mark[];
  stale: boolean;
  isBehind: boolean;
  scrollsPage: boolean;
}

function SpaceSurface({ plotter, marks, stale, isBehind, scrollsPage }: SurfaceProps): JSX.Element {
  const element = useRef<HTMLCanvasElement>(null);
  const { camera, probe, link } = plotter;
  const draw = useCallback(
    (shown: Shown, colours: Palette) => drawSpace(shown, { ...plotter.viewing(), colours, marks }),
    [plotter, marks],
  );
  useLayoutEffect(
    () => listen(plotter, element.current as HTMLCanvasElement, scrollsPage),
    [plotter, scrollsPage],
  );
  const inputs = [camera, probe, link.typedAtom, link.drawnAtom];
  return <Surface {...{ element, plotter, draw, inputs, stale, isBehind }} keys={KEYS} />;
}
