// The types of the released npm package, without their comments. This file is never changed.

export interface Round {
  parent: number | null;
  cell: Cell;
  parts: Part[];
  pieces: Cell[];
  answer: Cell[];
  prose: Prose;
}
export interface Handouts {
  markdown: string;
  latex: string;
}
export interface Written {
  text: string;
  latex: string;
}
export type Cell =
  | { kind: "lattice"; base: string[]; periods: string[][]; atoms?: string[]; text: string; latex: string }
  | { kind: "subspace"; base: string[]; periods: string[][]; atoms?: string[]; text: string; latex: string }
  | {
      kind: "box";
      lower: (string | null)[];
      upper: (string | null)[];
      atoms?: string[];
      text: string;
      latex: string;
    }
  | { kind: "cube"; atoms: string[]; text: string; latex: string };
export type Prose = string;
export interface Region {
  layers: Layer[];
  text: string;
  latex: string;
}
export interface Explanation extends Solution {
  steps: Step[];
  handouts: Handouts;
}
export interface Parsed {
  ok: true;
  format: Format;
  theory: Theory;
  variables: string[];
  negations: number;
  text: string;
  latex: string;
  tree: TreeNode[];
}
export interface Span {
  start: number;
  end: number;
}
export interface TreeNode {
  kind: NodeKind;
  span: Span;
  operands: number[];
  labels: string[];
}
export interface Layer {
  cells: Cell[];
}
export type Point = Record<string, string>;
export interface System {
  atoms: Written[];
  rows: Written[];
  conflict: number | null;
}
export interface Solution {
  ok: true;
  theory: Theory;
  variables: string[];
  propositions: string[];
  negations: number;
  verdict: Verdict;
  layers: Layer[];
  text: string;
  latex: string;
  smtlib: string;
  model: Point | null;
  counterexample: Point | null;
  replies?: string[];
}
export interface Table {
  depths: number[][];
  regions: Region[][] | null;
  untightened: Layer[] | null;
}
export type Verdict = "valid" | "satisfiable" | "unsatisfiable";
export type Relation = "equal" | "subset" | "superset" | "disjoint" | "overlap";
export interface Comparison {
  ok: true;
  theory: Theory;
  variables: string[];
  propositions: string[];
  relation: Relation;
  onlyLeft: Point | null;
  onlyRight: Point | null;
  both: Point | null;
  regions: Regions | null;
}
export type Theory = "int" | "real" | "bounds" | "bool";
export type Side = "left" | "right";
export interface Step {
  span: Span;
  formula: Written;
  rule: Rule;
  inputs: number[];
  variables: string[];
  propositions: string[];
  layers: Layer[];
  result: Written;
  prose: Prose;
  reference: string;
  system: System | null;
  table: Table | null;
  projection: Projection | null;
  questions: Question[];
  questionsLeftOut: number;
}
export interface Diagnostic {
  code: ErrorCode;
  message: string;
  help: string;
  span: Span;
  line: number;
  column: number;
  side?: Side;
}
export type ErrorCode = "syntax" | "sort" | "outside-theory" | "limit";
export interface Part {
  cell: Cell;
  share: string | null;
  dropped: Prose | null;
}
export type Format = "formula" | "smtlib" | "qdimacs";
export interface Failure {
  ok: false;
  errors: Diagnostic[];
  replies?: string[];
}
export interface Projection {
  along: string[];
  shadows: Shadow[];
}
export interface Options {
  theory?: Theory | undefined;
  timeout?: number | undefined;
  maxWork?: number | undefined;
  maxMemory?: number | undefined;
}
export interface Regions {
  onlyLeft: Region;
  onlyRight: Region;
  both: Region;
}
export type NodeKind =
  | "truth"
  | "number"
  | "name"
  | "call"
  | "definition"
  | "exists"
  | "forall"
  | "not"
  | "and"
  | "or"
  | "xor"
  | "implies"
  | "iff"
  | "except"
  | "if"
  | "relation"
  | "congruence"
  | "divides"
  | "in"
  | "sum"
  | "negative"
  | "product"
  | "fraction"
  | "mod"
  | "div"
  | "power";
export type Rule =
  "constant" | "system" | "not" | "and" | "or" | "implies" | "iff" | "xor" | "except" | "exists";
export interface Shadow {
  layer: number;
  cell: Cell;
  shadow: Cell;
  taken: Cell[];
  covered: Cell[];
}
export interface Decision {
  ok: true;
  satisfiable: boolean;
  model: Point | null;
}
export interface Question {
  purpose: Purpose;
  prose: Prose;
  reference: string;
  rounds: Round[];
  roundsLeftOut: number;
  uncovered: Point | null;
}
export type Purpose = "tighten" | "negate" | "coalesce" | "shadow";
