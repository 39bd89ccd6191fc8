import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Drawing } from "../plot/drawing.ts";
import { savePng, saveSvg, saveTikz } from "../plot/export/save.ts";
import type { Pair } from "../plot/window.ts";
import { Menu } from "../ui/Menu.tsx";
import { Segmented } from "../ui/Segmented.tsx";
import { LIGHT } from "../ui/theme.ts";
import { DrawnSlider } from "./DrawnSlider.tsx";
import { draw, placeIn, type Size } from "./draw.ts";
import { type Chart, describeRow } from "./words.ts";

const SAVED: Size = { width: 720, height: 480 };
const SCALES = [
  { value: "linear", label: "Linear" },
  { value: "log", label: "Logarithmic" },
];

interface Props {
  chart: Chart;
  stale: boolean;
  busy: boolean;
  onScale(scale: string): void;
  onChoose(value: bigint): void;
}

function Surface({ chart, stale, onChoose }: Omit<Props, "busy" | "onScale">): JSX.Element {
  const [pointed, setPointed] = useState<bigint | undefined>();
  const { values, present } = chart.sweep;
  const nearest = ([x]: Pair<number>, size: Size) => {
    const across = placeIn(chart, size);
    const distance = (value: bigint) => Math.abs(across(value) - x);
    return values.reduce((best, value) => (distance(value) < distance(best) ? value : best));
  };
  const onStep = (step: number) => {
    const ahead =
      step > 0
        ? values.filter((value) => value > present)
        : values.filter((value) => value < present).reverse();
    const next = Number.isFinite(step) ? ahead[0] : values.at(step > 0 ? -1 : 0);
    setPointed(undefined);
    if (next !== undefined && !stale) onChoose(next);
  };
  const row = chart.rows.find(({ value }) => value === present);
  return (
    <DrawnSlider
      draw={(size, colours) => draw(chart, size, colours, pointed)}
      inputs={[chart, pointed]}
      stale={stale}
      stops={values.length}
      stop={values.findLastIndex((value) => value <= present)}
      valueText={describeRow(chart, row ?? { value: present, figures: {} })}
      onPoint={(place, size) => setPointed(place ? nearest(place, size) : undefined)}
      onClick={(place, size) => stale || onChoose(nearest(place, size))}
      onStep={onStep}
    />
  );
}

export function ChartPicture({ busy, onScale, ...surface }: Props): JSX.Element {
  const { chart, stale } = surface;
  const saving = (label: string, save: (drawing: Drawing) => void) => ({
    label,
    run: () => save(draw(chart, SAVED, LIGHT)),
  });
  return (
    <div class="plot chart" aria-busy={busy}>
      <div class="plot-toolbar">
        <Segmented
          label="Scale"
          value={chart.logarithmic ? "log" : "linear"}
          options={SCALES}
          onChange={onScale}
        />
        <Menu
          label="Save"
          disabled={stale}
          items={[saving("SVG", saveSvg), saving("PNG", savePng), saving("TikZ", saveTikz)]}
        />
      </div>
      <div class="plot-area">
        <Surface {...surface} />
      </div>
    </div>
  );
}
