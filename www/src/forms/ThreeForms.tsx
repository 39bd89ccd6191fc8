import "./forms.css";
import { type Signal, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Options, PlotSet, Point } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import { Term } from "../glossary/Term.tsx";
import { CellMarker } from "../layers/CellMarker.tsx";
import { cellLink } from "../layers/cellLink.ts";
import { move } from "../plot/gestures.ts";
import { describeSlice, notesOnAll } from "../plot/key.ts";
import { Plot } from "../plot/Plot.tsx";
import type { Plotter } from "../plot/plotter.ts";
import { SliceControls } from "../plot/SliceControls.tsx";
import type { PlotSettings } from "../plot/settings.ts";
import { ZoomButtons } from "../plot/Toolbar.tsx";
import { Fault } from "../ui/Fault.tsx";
import { narrow } from "../ui/narrow.ts";
import { Segmented } from "../ui/Segmented.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { useLast } from "../ui/useLast.ts";
import {
  FAIRNESS,
  isOverLimit,
  KINDS,
  type Kind,
  type Listing,
  listForm,
  listLayers,
  MOST_PIECES,
  tooLarge,
} from "./forms.ts";
import { Pieces } from "./Pieces.tsx";

const NO_PICTURE = "Without its layers, the set has no picture.";
const WITHOUT_LAYERS = {
  "too large": tooLarge(NO_PICTURE),
  stopped: { ...tooLarge(NO_PICTURE), size: "Stopped" },
};
/** An earlier text's size stays this long, dimmed, before the heading says that it is at work. */
const PATIENCE_MS = 700;

interface Props {
  source: string;
  options: Options;
  /** The last layers that there were, and where to slice them. */
  solved: { set: PlotSet; start: Point | null } | null;
  /** How those stand to `source`. Without its layers a set has no picture, but it may have its other forms. */
  layers: "current" | "stale" | keyof typeof WITHOUT_LAYERS;
  settings: PlotSettings;
}

interface Form {
  kind: Kind;
  /** The last that there was. */
  listing: Listing | null;
  stale: boolean;
  /** Whether a newer one is on its way. */
  busy?: boolean;
  /** Whether that has taken a while. */
  isSlow?: boolean;
  fault?: JSX.Element;
}

function useForm(kind: "dnf" | "union", { source, options }: Props): Form {
  const { value, stale, fault, retry } = useEngine("form", [source, kind, MOST_PIECES, options]);
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    setSlow(false);
    const timer = stale ? setTimeout(setSlow, PATIENCE_MS, true) : undefined;
    return () => clearTimeout(timer);
  }, [stale]);
  // A text that cannot be read is reported beside its editor.
  const reply = value && (value.ok || isOverLimit(value)) ? value : null;
  const listing = useLast(
    useMemo(() => reply && listForm(kind, reply), [reply]),
    fault !== null,
  );
  return {
    kind,
    listing,
    stale: !fault && (stale || !reply),
    busy: stale,
    isSlow: stale && isSlow,
    fault: <Fault fault={fault} retry={retry} />,
  };
}

const sizeOf = ({ listing, busy, isSlow }: Form): string =>
  isSlow || (busy && !listing) ? "Working it out…" : (listing?.size ?? "");

interface ColumnProps extends Pick<Props, "solved" | "layers" | "settings"> {
  form: Form;
  plotters: Signal<Plotter[]>;
}

function Column({ form, solved, layers, settings, plotters }: ColumnProps): JSX.Element {
  const { kind, listing, stale } = form;
  const link = useMemo(cellLink, []);
  const [unfolded, unfold] = useState<Listing | null>(null);
  // A picture is of one text's set and that same text's pieces, which arrive apart.
  const isCurrent = !stale && layers === "current";
  const drawn = useLast(
    isCurrent && solved && listing ? { ...solved, listing } : null,
    layers in WITHOUT_LAYERS,
  );
  const isLinked = drawn?.listing === listing;
  useLayoutEffect(() => {
    link.pointed.value = null;
  }, [listing]);
  const keep = (plotter: Plotter) => {
    plotters.value = [...plotters.peek(), plotter];
    return () => {
      plotters.value = plotters.peek().filter((other) => other !== plotter);
    };
  };
  const shown = plotters.value.find((plotter) => plotter.link === link)?.shown.value;
  const { title, word } = KINDS[kind];
  return (
    <section class="form" aria-label={title} aria-busy={form.busy}>
      <h2>
        <Term word={word}>{title}</Term>{" "}
        <strong {...dimmedIf(stale && listing !== null && !form.isSlow)}>{sizeOf(form)}</strong>
      </h2>
      <div class="form-picture">
        {form.fault}
        {listing?.remark && <p {...dimmedIf(stale, "muted")}>{listing.remark}</p>}
        {drawn?.listing.hasPicture && listing?.hasPicture && (
          <Plot
            set={drawn.set}
            terms={drawn.listing.terms}
            start={drawn.start}
            link={link}
            settings={settings}
            title="Solutions"
            stale={!isCurrent}
            awaiting={false}
            onPlotter={keep}
            compact
            small
          />
        )}
      </div>
      <div {...dimmedIf(stale, "form-pieces")}>
        {listing && (
          <Pieces
            kind={kind}
            listing={listing}
            marks={isLinked ? link.marks.value : []}
            link={link}
            unfolded={unfolded === listing}
            onUnfold={() => unfold(listing)}
          />
        )}
        {isLinked && shown && <p class="muted">{shown.byCell?.unmarked(shown)}</p>}
      </div>
    </section>
  );
}

/** The key and the controls, which all the pictures share. */
function Foot({ plotters }: { plotters: Plotter[] }): JSX.Element {
  const [first] = plotters;
  const shown = plotters.flatMap((plotter) => plotter.shown.value ?? []);
  const subject = first?.subject.value;
  return (
    <div class="forms-foot">
      <div class="plot-foot">
        <p class="legend muted">
          <span>
            {shown.some(({ outline }) => outline.form !== "line") && (
              <span class="key">
                <CellMarker /> solution
              </span>
            )}
            {[...notesOnAll(shown), FAIRNESS].join(" ")}
          </span>
        </p>
        {first && shown[0]?.outline.form !== "cube" && (
          <ZoomButtons zoom={(scale) => move(first, scale)} fit={() => first.fit()} />
        )}
      </div>
      {first && subject && subject.slice.others.size > 0 && (
        <details>
          <summary>The pictures are slices. {describeSlice(subject.slice)}</summary>
          <SliceControls plotter={first} subject={subject} />
        </details>
      )}
    </div>
  );
}

/** One set as its layers, as a DNF and as a union of cells: side by side, or on a phone in turn. */
export function ThreeForms(props: Props): JSX.Element {
  const { solved, layers } = props;
  const [chosen, choose] = useState<Kind>("layers");
  const plotters = useMemo(() => signal<Plotter[]>([]), []);
  const settings = useMemo(() => ({ ...props.settings, view: signal("cells") }), [props.settings]);
  const listed = useMemo(() => solved && listLayers(solved.set.layers), [solved?.set]);
  const listing = layers === "current" || layers === "stale" ? listed : WITHOUT_LAYERS[layers];
  const forms: Form[] = [
    { kind: "layers", listing, stale: layers === "stale", busy: layers === "stale" && !solved },
    useForm("dnf", props),
    useForm("union", props),
  ];
  const options = forms.map((form) => ({
    value: form.kind,
    label: (
      <>
        {KINDS[form.kind].title} <strong class={form.stale ? "muted" : undefined}>{sizeOf(form)}</strong>
      </>
    ),
  }));
  return (
    <div class="forms" aria-busy={forms.some(({ busy }) => busy)}>
      {narrow.value && <Segmented<Kind> label="Form" value={chosen} options={options} onChange={choose} />}
      {forms
        .filter(({ kind }) => !narrow.value || kind === chosen)
        .map((form) => (
          <Column
            key={form.kind}
            form={form}
            solved={solved}
            layers={layers}
            settings={settings}
            plotters={plotters}
          />
        ))}
      <Foot plotters={plotters.value} />
    </div>
  );
}
