// The engine's types are generated from the Rust ones. These are the page's names for them.
import type { TypedAtom as EngineAtom, PlotSet as EngineSet, ParameterRange } from "diffnf";

export type {
  Asked,
  AtomLines,
  Body,
  Cell,
  Choice,
  ConstraintsRequest,
  Count,
  Diagnostic,
  ErrorCode,
  Extremes,
  Failure,
  FigureRequest,
  Fix,
  Focus,
  Headline,
  Layer,
  Layerwise,
  Lead,
  LevelLine,
  LoadRequest,
  Membership,
  Optima,
  Optimum,
  Options,
  OtherForm,
  Outline,
  Paragraph,
  ParameterInquiry as Inquiry,
  ParameterRange,
  Parsed,
  Picture,
  PictureShape,
  Play,
  PlotCell,
  PlotLayer,
  Point,
  Probe,
  ProjectedLayer,
  Reach,
  Scene,
  Solution,
  SpaceBox,
  SpaceEdge,
  SpaceMembership,
  SpacePicture,
  SpacePoint,
  SpaceRequest,
  SpaceScene,
  Span,
  Standalone,
  TableValue as Reading,
  Tabulation,
  Theory,
  TreeNode,
  Turn,
  VariableSort,
  ViewportRequest,
  Why,
} from "diffnf";

/** With whether it is among the conjuncts that conflict, once that is known. */
export type TypedAtom = EngineAtom & { conflicts?: boolean };

export interface PlotSet extends EngineSet {
  /** The variables that get a slider, and never an axis. */
  parameters?: ParameterRange[];
  /** If it is a map that can be drawn as arrows: its domain's coordinates and its image's. */
  map?: [string[], string[]] | null;
}
