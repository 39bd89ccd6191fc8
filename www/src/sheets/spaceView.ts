// How a page's picture in space opens.
import type { PlotSettings } from "../plot/settings.ts";
import type { Choices } from "../plot/space/subject.ts";

/** The fields are named and written as the link keys are. */
export const SETTING_OF = {
  axes: "axes",
  fix: "fixed",
  view: "view",
  constraints: "constraints",
  box: "box",
  turn: "turn",
} as const satisfies Record<string, keyof PlotSettings>;

export type SpaceView = Partial<Record<keyof typeof SETTING_OF, string>>;

const FIELDS = Object.keys(SETTING_OF) as (keyof SpaceView)[];

export const choicesOf = (view: SpaceView): Choices =>
  Object.fromEntries(FIELDS.map((field) => [SETTING_OF[field], view[field] ?? ""]));

export const isSameView = (one: SpaceView, other: SpaceView): boolean =>
  FIELDS.every((field) => (one[field] ?? "") === (other[field] ?? ""));
