// Compiles only while the package has each released function and type.
import type * as Now from "diffnf";
import init, { compare, decide, explain, initSync, parse, solve } from "diffnf";
import type * as Released from "./types.ts";

/** `true` if `New` differs from `Old` only by more fields and more kinds. Otherwise it takes in `false`. */
type Keeps<Old, New> = [Exclude<Extract<New, null | undefined>, Old>] extends [never]
  ? KeepsEachKind<Old, New>
  : false;

type KeepsEachKind<Old, New> = Old extends (infer Entry)[]
  ? [NonNullable<New>] extends [(infer NewEntry)[]]
    ? Keeps<Entry, NewEntry>
    : false
  : Old extends { kind: infer Kind; text: string }
    ? KeepsFields<Old, Extract<New, { kind: Kind }>>
    : Old extends object
      ? KeepsFields<Old, NonNullable<New>>
      : Old extends New
        ? true
        : false;

type KeepsFields<Old, New> = {
  [Field in keyof Old]-?: Field extends keyof New ? Keeps<Old[Field], New[Field]> : false;
}[keyof Old];

type Holds<Claim extends true> = Claim;

export type Kept = [
  Holds<Keeps<Released.Cell, Now.Cell>>,
  Holds<Keeps<Released.Comparison, Now.Comparison>>,
  Holds<Keeps<Released.Decision, Now.Decision>>,
  Holds<Keeps<Released.Diagnostic, Now.Diagnostic>>,
  Holds<Keeps<Released.ErrorCode, Now.ErrorCode>>,
  Holds<Keeps<Released.Explanation, Now.Explanation>>,
  Holds<Keeps<Released.Failure, Now.Failure>>,
  Holds<Keeps<Released.Format, Now.Format>>,
  Holds<Keeps<Released.Handouts, Now.Handouts>>,
  Holds<Keeps<Released.Layer, Now.Layer>>,
  Holds<Keeps<Released.NodeKind, Now.NodeKind>>,
  Holds<Keeps<Released.Options, Now.Options>>,
  Holds<Keeps<Released.Parsed, Now.Parsed>>,
  Holds<Keeps<Released.Part, Now.Part>>,
  Holds<Keeps<Released.Point, Now.Point>>,
  Holds<Keeps<Released.Projection, Now.Projection>>,
  Holds<Keeps<Released.Prose, Now.Prose>>,
  Holds<Keeps<Released.Purpose, Now.Purpose>>,
  Holds<Keeps<Released.Question, Now.Question>>,
  Holds<Keeps<Released.Region, Now.Region>>,
  Holds<Keeps<Released.Regions, Now.Regions>>,
  Holds<Keeps<Released.Relation, Now.Relation>>,
  Holds<Keeps<Released.Round, Now.Round>>,
  Holds<Keeps<Released.Rule, Now.Rule>>,
  Holds<Keeps<Released.Shadow, Now.Shadow>>,
  Holds<Keeps<Released.Side, Now.Side>>,
  Holds<Keeps<Released.Solution, Now.Solution>>,
  Holds<Keeps<Released.Span, Now.Span>>,
  Holds<Keeps<Released.Step, Now.Step>>,
  Holds<Keeps<Released.System, Now.System>>,
  Holds<Keeps<Released.Table, Now.Table>>,
  Holds<Keeps<Released.Theory, Now.Theory>>,
  Holds<Keeps<Released.TreeNode, Now.TreeNode>>,
  Holds<Keeps<Released.Verdict, Now.Verdict>>,
  Holds<Keeps<Released.Written, Now.Written>>,
];

export type Broken = [
  // @ts-expect-error A field is gone.
  Holds<Keeps<Released.Span, { start: number }>>,
  // @ts-expect-error A kind is gone.
  Holds<Keeps<Released.Cell, Exclude<Now.Cell, { kind: "box" }>>>,
  // @ts-expect-error A field may now be null.
  Holds<Keeps<Released.Layer, { cells: Now.Cell[] | null }>>,
];

type Call<Result> = (source: string, options?: Released.Options) => Result | Now.Failure;
parse satisfies Call<Now.Parsed>;
solve satisfies Call<Now.Solution>;
explain satisfies Call<Now.Explanation>;
decide satisfies Call<Now.Decision>;
compare satisfies (left: string, right: string, options?: Released.Options) => Now.Comparison | Now.Failure;
init satisfies (from?: { module_or_path: Now.InitInput | URL }) => Promise<Now.InitOutput>;
initSync satisfies (from: { module: Now.SyncInitInput | BufferSource }) => { memory: WebAssembly.Memory };
