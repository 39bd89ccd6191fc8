// The fields of one page in the editor, with that page's picture on the stage.
import type { Theory } from "diffnf";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import { FormulaEditor } from "../editor/FormulaEditor.tsx";
import { useEngine } from "../engine/useEngine.ts";
import { Fault } from "../ui/Fault.tsx";
import { useLast } from "../ui/useLast.ts";
import { ChartToEdit } from "./ChartOfPage.tsx";
import { FormulaOnStage } from "./FormulaOnStage.tsx";
import { type Exercise, type Form, type Formula, LONGEST_TEXT, type Page } from "./format.ts";
import { pose } from "./marking.ts";
import { isSameView } from "./spaceView.ts";
import { Wording } from "./Wording.tsx";
import { workOut } from "./working.ts";

const THEORY_NAMES: [string, string][] = [
  ["", "As the formula suggests"],
  ["int", "Integers, ℤ"],
  ["nat", "Natural numbers, ℕ"],
  ["real", "Reals, ℝ"],
  ["mixed", "Integers beside reals"],
  ["bounds", "Integers, in boxes"],
  ["bool", "Propositions"],
];
const SHOW_NAMES: [Formula["show"] | "" | "space", string][] = [
  ["", "The solutions"],
  ["space", "The solutions in space"],
  ["cells", "Each cell with its own mark"],
  ["forms", "The same set in three forms"],
  ["table", "The table of depths"],
  ["shadow", "The quantifier's shadow"],
  ["fibres", "The shadow and its covering questions"],
  ["projections", "The quantifier, layer by layer"],
  ["covering", "The covering questions"],
  ["cost", "The count of negations and cells"],
  ["chart", "A chart of cost against a slider"],
];

interface Props<Kind> {
  page: Kind;
  onChange(changes: Partial<Kind>): void;
}

interface InputProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

/** Prose, and under it how it will look if it has any marks. */
function TextField(props: InputProps<string> & { rows?: number; placeholder?: string }): JSX.Element {
  const { label, value, onChange, rows = 2, placeholder } = props;
  return (
    <>
      <label>
        {label}
        <textarea
          rows={rows}
          maxLength={LONGEST_TEXT}
          value={value}
          placeholder={placeholder}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      </label>
      {/[`$*]/.test(value) && (
        <div class="prompt">
          <Wording text={value} plain />
        </div>
      )}
    </>
  );
}

function Choice(props: InputProps<string> & { options: [string | undefined, string][] }): JSX.Element {
  return (
    <label class="choice">
      {props.label}
      <select value={props.value} onChange={(event) => props.onChange(event.currentTarget.value)}>
        {props.options.map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

function Tick({ label, value, onChange }: InputProps<boolean | undefined>): JSX.Element {
  return (
    <label class="tick">
      <input type="checkbox" checked={value ?? false} onChange={() => onChange(!value)} />
      {label}
    </label>
  );
}

function Most({ label, value, onChange }: InputProps<number | undefined>): JSX.Element {
  const read = (digits: string) => (/^\d{1,9}$/.test(digits) ? Number(digits) : undefined);
  return (
    <label>
      {label}
      <input
        type="text"
        inputMode="numeric"
        placeholder="any"
        value={value ?? ""}
        onInput={(event) => onChange(read(event.currentTarget.value.trim()))}
      />
    </label>
  );
}

function Source(
  props: Props<Formula | Exercise> & { label: string; children?: ComponentChildren },
): JSX.Element {
  const { page, onChange, label, children } = props;
  const { source, theory, window = "" } = page;
  const show = page.kind === "formula" ? page.show : undefined;
  const space = page.kind === "formula" ? page.space : undefined;
  // How the picture opens has no bearing on the work.
  const asked = { source, theory, show, space: space && {} };
  const { value, stale, fault, retry } = useEngine(workOut, source.trim() ? asked : null);
  const worked = useLast(value?.ok ? value : null);
  const errors = value?.ok === false && !stale ? value.errors : undefined;
  const [seen, setSeen] = useState(window);
  const [turned, setTurned] = useState(space ?? {});
  const moved =
    space && worked?.inSpace
      ? !isSameView(turned, space) && { space: turned }
      : seen !== window && { window: seen };
  return (
    <>
      <div>
        <span aria-hidden="true">{label}</span>
        <FormulaEditor
          label={label}
          value={source}
          onChange={(text) => onChange({ source: text })}
          errors={errors}
          placeholder="exists k. x + y = 3k"
          symbols
        />
      </div>
      <div role="status">
        <Fault fault={fault} retry={retry} />
        {errors ? <Errors errors={errors} /> : children}
      </div>
      <Choice
        label="Variables are"
        value={theory ?? ""}
        options={THEORY_NAMES}
        onChange={(name) => onChange({ theory: (name || undefined) as Theory | undefined })}
      />
      {worked && show !== "chart" && (
        <FormulaOnStage
          worked={worked}
          stale={stale || !value?.ok}
          window={window}
          onMove={setSeen}
          space={space}
          onTurn={setTurned}
          forms={show === "forms" ? { source, theory, errors } : undefined}
        />
      )}
      {moved && (
        <button type="button" onClick={() => onChange(moved)}>
          Open the picture as it is now
        </button>
      )}
    </>
  );
}

function FormulaFields({ page, onChange }: Props<Formula>): JSX.Element {
  return (
    <>
      <TextField label="Text" value={page.text} rows={3} onChange={(text) => onChange({ text })} />
      <Source label="The formula" page={page} onChange={onChange as Props<Formula | Exercise>["onChange"]} />
      <Choice
        label="Show"
        value={page.show ?? (page.space ? "space" : "")}
        options={SHOW_NAMES}
        onChange={(show) =>
          onChange(
            show === "space"
              ? { show: undefined, space: {} }
              : { show: (show || undefined) as Formula["show"], space: undefined },
          )
        }
      />
      {page.show === "chart" && <ChartToEdit page={page} onChange={onChange} />}
      <Tick
        label="Let students switch between integers and reals"
        value={page.switchable}
        onChange={(switchable) => onChange({ switchable })}
      />
      <TextField
        label="What to try with it"
        value={page.prompt ?? ""}
        onChange={(prompt) => onChange({ prompt })}
      />
    </>
  );
}

function FormFields({ value: form, onChange }: Omit<InputProps<Form>, "label">): JSX.Element {
  const set = (name: keyof Form) => (value: boolean | number | undefined) =>
    onChange({ ...form, [name]: value });
  return (
    <fieldset>
      <legend>An answer must have</legend>
      <Tick label="No quantifiers" value={form.quantifierFree} onChange={set("quantifierFree")} />
      <Tick label="Difference normal form" value={form.normal} onChange={set("normal")} />
      <div class="mosts">
        <Most label="Most layers" value={form.layers} onChange={set("layers")} />
        <Most label="Most atoms" value={form.atoms} onChange={set("atoms")} />
        <Most label="Most negations" value={form.negations} onChange={set("negations")} />
      </div>
    </fieldset>
  );
}

function ExerciseFields({ page, onChange }: Props<Exercise>): JSX.Element {
  const { source, theory, form = {}, hints = [] } = page;
  const { value, stale } = useEngine(pose, source.trim() ? { source, theory, form } : null);
  const posed = value?.ok && !stale ? value : null;
  return (
    <>
      <TextField
        label="The task"
        value={page.text}
        rows={3}
        placeholder={page.picture ? "Write a formula for the set in the picture." : ""}
        onChange={(text) => onChange({ text })}
      />
      <Source
        label="The right answer"
        page={page}
        onChange={onChange as Props<Formula | Exercise>["onChange"]}
      >
        {posed?.wanted.variables.length === 0 &&
          "A sentence is only true or false, so any with the same truth would pass. Use a free variable."}
      </Source>
      <Tick label="Show the picture" value={page.picture} onChange={(picture) => onChange({ picture })} />
      <FormFields value={form} onChange={(next) => onChange({ form: next })} />
      <div role="status">
        {posed?.model === null && "Your own answer does not have this form, so there is no solution to show."}
        {posed?.model && posed.model !== source && (
          <>
            Your own answer does not have this form, so the solution shown is <code>{posed.model}</code>.
          </>
        )}
      </div>
      <TextField
        label="Hints, one to a line"
        value={hints.join("\n")}
        onChange={(text) => onChange({ hints: text ? text.split("\n") : undefined })}
      />
      <Tick
        label="Offer the solution after the hints"
        value={!page.hideSolution}
        onChange={(offered) => onChange({ hideSolution: !offered })}
      />
    </>
  );
}

function FieldsOfKind({ page, onChange }: Props<Page>): JSX.Element {
  switch (page.kind) {
    case "note":
      return <TextField label="Text" value={page.text} rows={6} onChange={(text) => onChange({ text })} />;
    case "formula":
      return <FormulaFields page={page} onChange={onChange} />;
    case "exercise":
      return <ExerciseFields page={page} onChange={onChange} />;
  }
}

export function PageFields({ page, onChange }: Props<Page>): JSX.Element {
  return (
    <>
      <label>
        Heading
        <input
          type="text"
          maxLength={LONGEST_TEXT}
          placeholder="none"
          value={page.heading ?? ""}
          onInput={(event) => onChange({ heading: event.currentTarget.value })}
        />
      </label>
      <FieldsOfKind page={page} onChange={onChange} />
    </>
  );
}
