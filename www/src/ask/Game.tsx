// A sentence as a game. The reader takes the losing side, and the engine answers each move.
import { Fragment, type JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Errors } from "../editor/Errors.tsx";
import type { Choice, Options, Play, Point, Turn } from "../engine/types.ts";
import { useEngine } from "../engine/useEngine.ts";
import { plotPicker } from "../state/overlay.ts";
import { Fault } from "../ui/Fault.tsx";
import { Tex } from "../ui/Tex.tsx";
import { clip, showValue } from "../ui/text.ts";
import { Answer, isFailure } from "./asking.tsx";
import { useMarks } from "./pointing.tsx";

function Played({ turn: { byEngine, choices } }: { turn: Turn }): JSX.Element {
  return (
    <li>
      {byEngine ? "The engine plays " : "You play "}
      {choices.map(({ variable, value, term }, at) => (
        <Fragment key={`${at}:${variable}`}>
          {at > 0 && ", "}
          <var>{clip(variable, 24)}</var> = <strong>{showValue(value ?? "")}</strong>
          {term && showValue(value ?? "") !== term.text && (
            <span class="muted">
              {" "}
              (it always wins with <Tex {...term} />)
            </span>
          )}
        </Fragment>
      ))}
    </li>
  );
}

interface MoveProps {
  choices: Choice[];
  takesFocus: boolean;
  onMove(values: string[]): void;
}

function Move({ choices, takesFocus, onMove }: MoveProps): JSX.Element {
  const [values, setValues] = useState<string[]>(
    choices.map(({ isProposition }) => (isProposition ? "false" : "")),
  );
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    if (takesFocus) form.current?.querySelector<HTMLElement>("input, select")?.focus({ preventScroll: true });
  }, []);
  useEffect(() => {
    plotPicker.value = (point) => {
      const picked = choices.map(
        ({ variable }, at) => (Object.hasOwn(point, variable) ? point[variable] : values[at]) ?? "",
      );
      setValues(picked);
      if (choices.every(({ variable }) => Object.hasOwn(point, variable))) onMove(picked);
    };
    return () => {
      plotPicker.value = null;
    };
  }, [choices, values, onMove]);
  const submit = (event: Event) => {
    event.preventDefault();
    onMove(values);
  };
  return (
    <form class="move" ref={form} onSubmit={submit}>
      <span>Your move:</span>
      {choices.map(({ variable, isProposition }, at) => {
        const onInput = ({ currentTarget }: { currentTarget: { value: string } }) =>
          setValues(values.map((value, other) => (other === at ? currentTarget.value : value)));
        const field = { value: values[at], onInput, "aria-label": `Value of ${variable}` };
        return (
          <span key={`${at}:${variable}`}>
            <var>{clip(variable, 24)}</var> ={" "}
            {isProposition ? (
              <select {...field}>
                <option>false</option>
                <option>true</option>
              </select>
            ) : (
              <input type="text" required size={6} spellcheck={false} autocapitalize="off" {...field} />
            )}
          </span>
        );
      })}
      <button type="submit" class="primary">
        Play
      </button>
    </form>
  );
}

const isPlayed = ({ choices }: Turn): boolean => choices.every(({ value }) => value !== null);

function Ending({
  play: { ending, truth },
  onRestart,
}: {
  play: Play;
  onRestart(): void;
}): JSX.Element | null {
  const again = useRef<HTMLButtonElement>(null);
  // The field that had the focus has gone.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) again.current?.focus({ preventScroll: true });
    again.current?.scrollIntoView({ block: "nearest" });
  }, []);
  return (
    ending && (
      <div class="ending">
        <p>
          <Tex {...ending.body} /> is <strong>{String(ending.holds)}</strong>
          {ending.holds !== truth && `. It stands under a negation, which makes the sentence ${truth}`}, so
          the engine wins.
        </p>
        <button type="button" ref={again} onClick={onRestart}>
          Play again
        </button>
      </div>
    )
  );
}

/** Give it a key for each sentence: the moves belong to one. */
export function Game({ source, options }: { source: string; options: Options }): JSX.Element {
  const [moves, setMoves] = useState<string[][]>([]);
  const [games, setGames] = useState(0);
  const reply = useEngine("play", [source, moves, options]);
  // A move that is refused leaves the game where it was.
  const standing = useRef<Play | null>(null);
  if (reply.value && !isFailure(reply.value)) standing.current = reply.value;
  const play = standing.current;
  const played = useMemo(() => play?.turns.filter(isPlayed) ?? [], [play]);
  useMarks(
    useMemo(() => {
      const point: Point = Object.fromEntries(
        played.flatMap(({ choices }) => choices.map(({ variable, value }) => [variable, value ?? ""])),
      );
      return played.length > 0 ? [{ point, label: "played" }] : [];
    }, [played]),
  );

  if (!play && reply.value === null && !reply.stale && !reply.fault)
    return <p class="muted">This sentence starts with no quantifier, so there is no move to make.</p>;
  if (!play) return <Answer reply={reply}>{() => null}</Answer>;
  const next = play.turns.find((turn) => !isPlayed(turn));
  const accepted = played.filter(({ byEngine }) => !byEngine).length;
  const restart = () => {
    setMoves([]);
    setGames(games + 1);
  };
  return (
    <div class="game" aria-busy={reply.stale}>
      <p class="muted">
        The sentence is {String(play.truth)}. Try to make it {String(!play.truth)}: type a value, or pick one
        in the plot.
      </p>
      <div aria-live="polite">
        <ol aria-label="Moves">
          {played.map((turn, at) => (
            <Played key={`${games}:${at}`} turn={turn} />
          ))}
        </ol>
        {play.ending && accepted === 0 && <p>You have no move: the engine's values settle it.</p>}
        {play.ending && <Ending play={play} onRestart={restart} />}
        {isFailure(reply.value) && !reply.stale && <Errors errors={reply.value.errors} />}
        <Fault {...reply} />
      </div>
      {next && (
        <Move
          key={`${games}:${accepted}`}
          choices={next.choices}
          takesFocus={games + accepted > 0 && document.activeElement?.tagName !== "CANVAS"}
          onMove={(values) => setMoves([...moves.slice(0, accepted), values])}
        />
      )}
    </div>
  );
}
