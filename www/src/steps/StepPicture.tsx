import { signal } from "@preact/signals";
import type { Step, Theory } from "diffnf";
import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Point } from "../engine/types.ts";
import { joinList } from "../links/format.ts";
import { Plot } from "../plot/Plot.tsx";
import { type PlotSettings, plotSettings } from "../plot/settings.ts";
import { narrow } from "../ui/narrow.ts";
import { Segmented } from "../ui/Segmented.tsx";
import { Tex } from "../ui/Tex.tsx";
import { laidOnAxis } from "./shadow.ts";
import { type Lit, lit, oneLayer, resultLink, uncovered } from "./spotlight.ts";

interface Props {
  theory: Theory;
  steps: Step[];
  at: number;
  settings: PlotSettings;
}

interface FigureProps {
  theory: Theory;
  step: Step;
  title: string;
  settings: PlotSettings;
  /** The figure that the step's details point into. */
  main?: boolean;
  isResult?: boolean;
  /** What glows while nothing is pointed at. */
  glow?: Lit | null;
  children?: ComponentChildren;
}

/** A point of the step's first cell, so that a slice through more than two variables is not empty. */
function somePoint({ layers, variables, propositions }: Step): Point | null {
  const cell = layers[0]?.cells[0];
  if (!cell) return null;
  const value = (name: string, at: number) => {
    if (cell.kind === "cube" || propositions.includes(name)) return `${cell.atoms?.includes(name) ?? false}`;
    return (cell.kind === "box" ? (cell.lower[at] ?? cell.upper[at]) : cell.base[at]) ?? "0";
  };
  return Object.fromEntries(variables.map((name, at) => [name, value(name, at)]));
}

function Figure({ theory, step, title, settings, main, isResult, glow, children }: FigureProps): JSX.Element {
  const set = useMemo(() => ({ theory, ...step }), [theory, step]);
  const start = useMemo(() => somePoint(step), [step]);
  const glowing = (main && lit.value) || glow;
  const point = main ? uncovered.value : null;
  const marks = useMemo(() => (point ? [{ point, label: "uncovered" }] : []), [point]);
  return (
    <figure class={main ? "step-figure main" : "step-figure"}>
      <figcaption>
        <strong>{title}</strong> <Tex {...step.formula} />
      </figcaption>
      {children}
      {step.variables.length === 0 ? (
        <p class="truth">{step.layers.length > 0 ? "True" : "False"}</p>
      ) : (
        <Plot
          key={isResult}
          set={set}
          highlight={glowing?.layers}
          marks={marks}
          start={start}
          target={point}
          link={isResult ? resultLink : undefined}
          settings={settings}
          compact
        />
      )}
      {main && <p class="glowing muted">{glowing && `Glowing: ${glowing.caption}.`}</p>}
    </figure>
  );
}

/** The set under ∃, with its shadow on the axis or the fibres that cast none, and the shadow itself. */
function Shadows({ theory, steps, at, settings }: Props): JSX.Element {
  const step = steps[at] as Step;
  const input = step.inputs[0] as number;
  const body = steps[input] as Step;
  // The three steps of a ∀ share its span.
  const ofForall = body.rule === "not" && body.span.start === step.span.start;
  const [shown, setShown] = useState<"shadow" | "covered">("shadow");
  const { glows, bodySettings } = useMemo(() => {
    const { along = [], shadows = [] } = step.projection ?? {};
    const numbers = body.variables.filter((name) => !body.propositions.includes(name));
    const [across, up] = [false, true].map((bound) => numbers.find((name) => along.includes(name) === bound));
    const axes = signal(across && up ? joinList([across, up]) : "");
    const shadow = {
      layers: laidOnAxis(step.layers, step.variables, body.variables, up ?? ""),
      caption: up
        ? `the shadow, laid where ${up} is 0`
        : "the points that differ from a solution only in what is projected away",
    };
    const cells = shadows.flatMap(({ covered }) => covered);
    const covered = { layers: oneLayer(cells), caption: "the fibres that the next layer covers wholly" };
    return {
      glows: {
        shadow: step.variables.length > 0 ? shadow : null,
        covered: cells.length > 0 ? covered : null,
      },
      bodySettings: { ...plotSettings(), axes, window: settings.window },
    };
  }, [step, body, settings]);
  const shadowSettings = useMemo(() => ({ ...settings, view: signal("solutions") }), [settings]);
  const choices = [
    { value: "shadow", label: "Shadow" },
    { value: "covered", label: "Covered fibres" },
  ] as const;
  return (
    <div class={step.variables.length === 0 ? "step-picture cast sentence" : "step-picture cast"}>
      <Figure
        key={`${at} ${bodySettings.axes.peek()}`}
        theory={theory}
        step={body}
        title={ofForall ? "Where the body fails" : "The body"}
        settings={bodySettings}
        glow={glows[shown] ?? glows.shadow}
        main
      >
        {glows.shadow && glows.covered && (
          <Segmented
            label="What glows"
            value={shown}
            options={[...choices]}
            onChange={(glow) => setShown(glow)}
          />
        )}
      </Figure>
      <Figure theory={theory} step={step} title="Its shadow" settings={shadowSettings} isResult />
    </div>
  );
}

/** A step's inputs and result: side by side, or on a narrow screen one at a time. */
export function StepPicture(props: Props & { resultOnly?: boolean }): JSX.Element {
  const { theory, steps, at, settings, resultOnly } = props;
  const [chosen, choose] = useState({ at, input: "" });
  const step = steps[at] as Step;
  if (step.projection && !resultOnly) return <Shadows {...props} />;
  const inputs = resultOnly ? [] : step.inputs;
  const figureOf = (input: number, key: number) => (
    <Figure
      key={key}
      theory={theory}
      step={steps[input] as Step}
      title={`Step ${input + 1}`}
      settings={settings}
    />
  );
  const title = resultOnly ? "Solutions of" : "Result";
  const result = (
    <Figure key="result" theory={theory} step={step} title={title} settings={settings} main isResult />
  );
  if (!narrow.value || inputs.length === 0) {
    return (
      <div class="step-picture">
        {inputs.length > 0 && <div class="inputs">{inputs.map(figureOf)}</div>}
        {result}
      </div>
    );
  }
  const value = chosen.at === at && !lit.value ? chosen.input : "";
  const options = [...new Set(inputs)].map((input) => ({ value: `${input}`, label: `Step ${input + 1}` }));
  return (
    <div class="step-picture">
      <Segmented
        label="Plot"
        value={value}
        options={[...options, { value: "", label: "Result" }]}
        onChange={(input) => choose({ at, input })}
      />
      {value ? figureOf(Number(value), 0) : result}
    </div>
  );
}
