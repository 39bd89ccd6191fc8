// The engine's types are generated from the Rust ones. These are the page's names for them.
export type {
  Body,
  Cell,
  Diagnostic,
  ErrorCode,
  Failure,
  FigureRequest,
  Focus,
  Layer,
  Options,
  Outline,
  Parsed,
  Picture,
  PlotSet,
  Probe,
  Scene,
  Shape,
  Solution,
  Span,
  Theory,
  Viewport,
} from "diffnf";

/** A value for each variable: a decimal string, a fraction, `"true"` or `"false"`. */
export type Point = Record<string, string>;
