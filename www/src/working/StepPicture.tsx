import "./figures.css";
import { signal, useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Plot } from "../plot/Plot.tsx";
import type { Plotter } from "../plot/plotter.ts";
import type { PlotSettings } from "../plot/settings.ts";
import { presenting } from "../state/presenting.ts";
import { narrow } from "../ui/narrow.ts";
import { Segmented } from "../ui/Segmented.tsx";
import { Tex } from "../ui/Tex.tsx";
import type { Figure, Figures } from "./figures.ts";
import { withRow } from "./layerwise.ts";
import { chosenRow, type Lit, lit, resultLink, uncovered } from "./spotlight.ts";

/** A longer formula would crowd out its picture, and stands in the step's title anyway. */
const LONGEST_CAPTION = 70;
const GLOWS = [
  { value: "shadow", label: "Shadow" },
  { value: "covered", label: "Covered fibres" },
];

interface Props {
  figures: Figures;
  /** The step that the cards beside the picture show. */
  at: number;
  settings: PlotSettings;
}

/** The shared settings, but for what the figure chooses itself. */
function useSettings({ slice, solutionsOnly, byCell, formula }: Figure, shared: PlotSettings): PlotSettings {
  const settings = useMemo(
    () => ({
      ...shared,
      ...(slice && { axes: signal(slice.axes), fixed: signal(slice.fixed) }),
      ...(solutionsOnly && { view: signal("solutions") }),
      ...(byCell && { view: signal("cells") }),
    }),
    [slice?.axes, slice?.fixed, solutionsOnly, byCell, shared],
  );
  // A value that the reader has fixed is for one formula.
  useLayoutEffect(() => {
    if (slice) settings.fixed.value = slice.fixed;
  }, [formula?.text]);
  return settings;
}

/** A plot reads its settings and its link once, so it must start afresh when they change. */
const plotKey = ({ slice, solutionsOnly, byCell, step }: Figure, at: number): string =>
  JSON.stringify([slice, solutionsOnly, byCell, step === at]);

interface FigureProps extends Omit<Props, "figures"> {
  figure: Figure;
  /** Given for the figure that the step's details point into. */
  main?: { glow: Lit | null; onPlotter(plotter: Plotter): void };
  children?: ComponentChildren;
}

function Captioned({ figure, at, settings, main, children }: FigureProps): JSX.Element {
  const { set, title, formula, start } = figure;
  const own = useSettings(figure, settings);
  const glowing = main && (lit.value ?? main.glow);
  const point = main ? uncovered.value : null;
  const marks = useMemo(
    () => (point ? [{ point, label: "uncovered" }] : figure.marks),
    [point, figure.marks],
  );
  const isSentence = set.variables.length === 0;
  return (
    <figure class={["step-figure", main && "main", isSentence && "sentence"].filter(Boolean).join(" ")}>
      <figcaption>
        {figure.caption ?? <strong>{title}</strong>}{" "}
        {formula && formula.text.length <= LONGEST_CAPTION && !narrow.value && <Tex {...formula} />}
        {isSentence && <span class="truth">{set.layers.length > 0 ? "True" : "False"}</span>}
      </figcaption>
      {!isSentence && (
        <Plot
          key={plotKey(figure, at)}
          set={set}
          highlight={glowing?.layers}
          marks={marks}
          start={start}
          target={point}
          link={figure.step === at ? resultLink : undefined}
          settings={own}
          title={figure.lineTitle ?? title}
          onPlotter={main?.onPlotter}
          compact
        />
      )}
      {children}
    </figure>
  );
}

function Strip({ figure, at, settings, beneath }: FigureProps & { beneath: Plotter | null }): JSX.Element {
  const own = useSettings(figure, settings);
  return (
    <figure class="strip" aria-label={figure.title}>
      <Plot
        key={plotKey(figure, at)}
        set={figure.set}
        link={figure.step === at ? resultLink : undefined}
        settings={own}
        title={figure.title}
        beneath={beneath}
        compact
      />
    </figure>
  );
}

/** The main figure, with its number lines and a word on what glows. */
function MainFigure({ figures, at, settings }: Props): JSX.Element {
  const { main, strips, covered } = figures;
  const [chosen, choose] = useState("shadow");
  const plotter = useSignal<Plotter | null>(null);
  const onPlotter = (started: Plotter) => {
    plotter.value = started;
  };
  const glow = (chosen === "covered" && covered) || main.glow || null;
  const glowing = lit.value ?? glow;
  return (
    <Captioned figure={main} at={at} settings={settings} main={{ glow, onPlotter }}>
      {strips.map((figure, place) => (
        <Strip key={place} figure={figure} at={at} settings={settings} beneath={plotter.value} />
      ))}
      <div class="glowing muted">
        {covered && <Segmented label="What glows" value={chosen} options={GLOWS} onChange={choose} />}
        <span>{glowing && `Glowing: ${glowing.caption}.`}</span>
      </div>
    </Captioned>
  );
}

/** A step's figures: all at once, or where room is short one at a time. */
export function StepPicture({ figures: all, at, settings }: Props): JSX.Element {
  const figures = withRow(all, chosenRow.value, narrow.value);
  const props = { figures, at, settings };
  const { main, strips, inputs, outputs } = figures;
  const [chosen, choose] = useState({ at, title: main.title });
  const beside = (figure: Figure, place: number) => (
    <Captioned key={place} figure={figure} at={at} settings={settings} />
  );
  const classes = ["step-picture", strips.length + outputs.length > 0 && "cast", figures.rows && "in-rows"]
    .filter(Boolean)
    .join(" ");
  const others = [...inputs, ...outputs];
  const cramped = narrow.value || presenting.value;
  if (!cramped || others.every(({ set }) => set.variables.length === 0)) {
    return (
      <div class={classes}>
        {inputs.length > 0 && <div class="beside">{inputs.map(beside)}</div>}
        <MainFigure {...props} />
        {outputs.length > 0 && <div class="beside">{outputs.map(beside)}</div>}
      </div>
    );
  }
  const other = chosen.at === at && !lit.value && others.find(({ title }) => title === chosen.title);
  const options = [...inputs, main, ...outputs].map(({ title }) => ({
    value: title,
    label: title.replace(/:.*/s, ""),
  }));
  return (
    <div class={`${classes} one-at-a-time`}>
      <Segmented
        label="Plot"
        value={(other || main).title}
        options={options}
        onChange={(title) => choose({ at, title })}
      />
      {other ? beside(other, 0) : <MainFigure {...props} />}
    </div>
  );
}
