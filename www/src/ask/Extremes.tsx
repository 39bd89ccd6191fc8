// The least and the greatest value of each variable, and of a term that the user types.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import type { Asked, Optima, Optimum, Point, Reach } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import { type Mark, marksOfOptimum } from "../plot/marks.ts";
import { termKey } from "../state/tabKeys.ts";
import { clip, count, showValue } from "../ui/text.ts";
import { Answer, isFailure, type Subject } from "./asking.tsx";
import { Formula, inquiryOf, useGiven } from "./Parameters.tsx";
import { PointButton, useMarks } from "./pointing.tsx";

const MOST_VARIABLES = 8;
const ENDS = ["least", "greatest"] as const;

function End({
  end,
  label,
  variables,
}: {
  end: Optimum | null;
  label: string;
  variables: string[];
}): JSX.Element {
  if (end === null || end.value === null) return <td class="muted">{end ? "unbounded" : "none"}</td>;
  return (
    <td>
      <strong>{showValue(end.value)}</strong>{" "}
      {end.at ? (
        <span class="at">
          <span class="muted">at </span>
          <PointButton point={end.at} variables={variables} label={label} />
        </span>
      ) : (
        <span class="muted">is approached, but not reached</span>
      )}
    </td>
  );
}

interface Row {
  name: string;
  note?: string;
  optima: Optima;
}

function Table({ rows, variables, given }: { rows: Row[]; variables: string[]; given: string }): JSX.Element {
  return (
    <table class="extremes">
      {given && <caption class="muted">{given}</caption>}
      <thead>
        <tr>
          <td />
          <th scope="col">least</th>
          <th scope="col">greatest</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, note = "", optima }) => (
          <tr key={name + note}>
            <th scope="row">
              <var>{clip(name, 24)}</var>
              {note}
            </th>
            {ENDS.map((label) => (
              <End key={label} end={optima[label]} label={label} variables={variables} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function marksOf({ optima, level }: Reach, given?: Point): Mark[] {
  return ENDS.flatMap((name) =>
    marksOfOptimum(name, optima[name]?.value ?? null, optima[name]?.at ?? null, level, given),
  );
}

function TermInPlot({
  asked,
  term,
  variables,
}: {
  asked: Asked;
  term: string;
  variables: string[];
}): JSX.Element {
  const reply = useEngine("reach", [asked, term]);
  const given = useGiven(asked, reply);
  return (
    <Answer reply={reply}>
      {({ optima }) => <Table rows={[{ name: term, optima }]} {...{ variables, given }} />}
    </Answer>
  );
}

export function OfTerm(subject: Subject): JSX.Element {
  const { asked, variables, numbers, parameters, inPlot, theory } = subject;
  const term = termKey.value;
  const reply = useEngine("reach", term.trim() ? [asked, term] : null);
  const { value } = reply;
  const given = useGiven(asked, reply);
  const isRead = value !== null && !isFailure(value);
  useMarks(useMemo(() => (isRead ? marksOf(value, asked.fixed) : null), [value]));
  const [first = "x", second] = numbers.filter((name) => !parameters.includes(name));
  return (
    <>
      <label class="term-field">
        <span class="muted">Of a term:</span>
        <input
          type="text"
          value={term}
          placeholder={second ? `such as 3${first} + 2${second}` : `such as |${first} - 10|`}
          spellcheck={false}
          autocapitalize="off"
          onInput={({ currentTarget }) => {
            termKey.value = currentTarget.value;
          }}
        />
      </label>
      {term.trim() && (
        <div role="status" aria-label="The term's values">
          {isRead &&
            parameters.length > 0 &&
            ENDS.map((end) => (
              <div key={end}>
                <h3 class="muted">{end}</h3>
                <Formula inquiry={{ ...inquiryOf(subject), [end]: term }} theory={theory} />
              </div>
            ))}
          <Answer reply={reply}>
            {({ optima }) => (
              <>
                {optima.warnings.length > 0 && <Errors errors={optima.warnings} />}
                <Table rows={[{ name: term, optima }]} variables={variables} given={given} />
              </>
            )}
          </Answer>
          {isRead && inPlot && <TermInPlot asked={inPlot} term={term} variables={variables} />}
        </div>
      )}
    </>
  );
}

export function OfVariables({ asked, variables, numbers, parameters }: Subject): JSX.Element {
  const reply = useEngine("ranges", [asked, MOST_VARIABLES]);
  const given = useGiven(asked, reply);
  // On a line, the last gap is as much asked for as the first point: the largest amount that coins cannot pay.
  const isLine = variables.length === 1 && !asked.ofFailures;
  const gaps = useEngine("ranges", isLine ? [{ ...asked, ofFailures: true }, 1] : null);
  const [gap] = Array.isArray(gaps.value) && !gaps.stale ? gaps.value : [];
  const rows = (ranges: Optima[]): Row[] => [
    ...ranges.map((optima, at) => ({ name: numbers[at] ?? "", optima })),
    ...(gap && ENDS.some((end) => gap[end]?.value)
      ? [{ name: numbers[0] ?? "", note: " that fails", optima: gap }]
      : []),
  ];
  return (
    <Answer reply={reply}>
      {(ranges) => (
        <>
          <Table
            rows={rows(ranges).filter(({ name }) => !parameters.includes(name))}
            {...{ variables, given }}
          />
          {numbers.length > ranges.length && (
            <p class="muted">
              These are the first {ranges.length} of {count(numbers.length, "variable")}. For another, type
              its name as the term.
            </p>
          )}
        </>
      )}
    </Answer>
  );
}
