import "./compare.css";
import { batch, signal } from "@preact/signals";
import type { Comparison, Relation } from "diffnf";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import { FormulaEditor } from "../editor/FormulaEditor.tsx";
import { useEngine } from "../engine/useEngine.ts";
import { Plot } from "../plot/Plot.tsx";
import { status } from "../state/session.ts";
import { OnStage } from "../state/stage.tsx";
import { secondKey } from "../state/tabKeys.ts";
import { edit, mainPlotSettings, options, source } from "../state/workspace.ts";
import { DOMAINS } from "../ui/domains.ts";
import { Fault } from "../ui/Fault.tsx";
import { PointText } from "../ui/PointText.tsx";
import { dimmedIf } from "../ui/stale.ts";
import { Tex } from "../ui/Tex.tsx";
import { useLast } from "../ui/useLast.ts";

const SECONDS = 20;

const RELATIONS: Record<Relation, [string, string]> = {
  equal: ["Equivalent", "They have the same solutions."],
  subset: [
    "The first entails the second",
    "Every solution of the first solves the second, but not the reverse.",
  ],
  superset: [
    "The second entails the first",
    "Every solution of the second solves the first, but not the reverse.",
  ],
  disjoint: ["Disjoint", "They share no solution."],
  overlap: ["They overlap", "They share some solutions, and neither entails the other."],
};

const REGIONS = [
  ["onlyLeft", "Only the first"],
  ["onlyRight", "Only the second"],
  ["both", "Both"],
] as const;
type RegionName = (typeof REGIONS)[number][0];

const settings = { ...mainPlotSettings, view: signal("solutions") };

function swap(): void {
  const [first, second] = [source.value, secondKey.value];
  batch(() => {
    edit(second);
    secondKey.value = first;
  });
}

function Outcome({ comparison }: { comparison: Comparison }): JSX.Element {
  const [title, meaning] = RELATIONS[comparison.relation];
  const { variables, regions } = comparison;
  return (
    <>
      <h2 class={comparison.relation === "equal" ? "equal" : undefined}>
        {title}
        {DOMAINS[comparison.theory]}
      </h2>{" "}
      <p class="muted">{meaning}</p>
      <dl>
        {REGIONS.map(([name, label]) => {
          const point = comparison[name];
          return (
            point &&
            variables.length > 0 && (
              <div key={name}>
                <dt>{label}</dt>
                <dd>
                  {regions && <Tex latex={regions[name].latex} text={regions[name].text} />}
                  <p class="muted">
                    as at <PointText point={point} variables={variables} />
                  </p>
                </dd>
              </div>
            )
          );
        })}
      </dl>
    </>
  );
}

export function ComparePanel(): JSX.Element {
  const second = secondKey.value;
  const ready = second.trim() !== "" && source.value.trim() !== "";
  const { value, stale, fault, retry } = useEngine(
    "compareAbout",
    ready ? [source.value, second, { ...options.value, timeout: SECONDS }] : null,
  );
  const compared = useLast(value?.ok ? value : null, !ready);
  const errors = useMemo(() => (value?.ok === false && !stale ? value.errors : []), [value, stale]);
  const own = useMemo(
    () => (value?.ok && !stale ? value.warnings : errors).filter(({ side }) => side === "right"),
    [value, stale, errors],
  );
  // The verdict above already says what is wrong with the first formula.
  const isSaidAbove = errors[0]?.side === "left" && status.value.kind === "refused";
  const refused = errors.length > 0 || fault !== null;
  return (
    <div class="compare">
      <div class="row">
        <span class="muted">Compare with a second formula:</span>
        <span class="spacer" />
        <button type="button" class="quiet" disabled={!ready} onClick={swap}>
          Swap
        </button>
      </div>
      <FormulaEditor
        label="Second formula"
        value={second}
        onChange={(text) => {
          secondKey.value = text;
        }}
        errors={own}
        placeholder="x + y ≡ 0 (mod 2)"
      />
      <div role="status" aria-label="Comparison" aria-busy={stale} {...dimmedIf(stale, "outcome")}>
        {refused && errors[0]?.side === "left" && (
          <p>{isSaidAbove ? "The first formula must be mended first." : "In the first formula:"}</p>
        )}
        {refused &&
          !isSaidAbove &&
          (fault ? <Fault fault={fault} retry={retry} /> : <Errors errors={errors} />)}
        {!refused && own.length > 0 && <Errors errors={own} />}
        {!refused && compared && <Outcome comparison={compared} />}
        {!refused && !compared && ready && <p class="muted">Comparing…</p>}
      </div>
      {compared && (
        <OnStage>
          <Regions comparison={compared} stale={stale || !value?.ok} />
        </OnStage>
      )}
    </div>
  );
}

function RegionPlot({
  comparison,
  name,
  label,
}: {
  comparison: Comparison;
  name: RegionName;
  label: string;
}): JSX.Element {
  const point = comparison[name];
  const set = useMemo(
    () => ({ ...comparison, layers: comparison.regions?.[name].layers ?? [] }),
    [comparison, name],
  );
  const marks = useMemo(
    () => (point && name !== "both" ? [{ point, label: "tells them apart" }] : []),
    [point, name],
  );
  return (
    <figure class={point ? name : `${name} nothing`}>
      <figcaption>
        <strong>{label}</strong> {!point && <span class="muted">nothing</span>}
      </figcaption>
      {point && <Plot set={set} marks={marks} start={point} settings={settings} compact />}
    </figure>
  );
}

function Regions({ comparison, stale }: { comparison: Comparison; stale: boolean }): JSX.Element {
  if (comparison.variables.length === 0)
    return <p class="no-plot muted">Both are sentences, so there is nothing to draw.</p>;
  if (!comparison.regions) return <p class="no-plot muted">The differences are too large to draw.</p>;
  return (
    <div {...dimmedIf(stale, "regions")}>
      {REGIONS.map(([name, label]) => (
        <RegionPlot key={name} comparison={comparison} name={name} label={label} />
      ))}
    </div>
  );
}
