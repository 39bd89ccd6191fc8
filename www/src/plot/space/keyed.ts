// A picture in space for a file or for paper: light, with its key and its notes under it.
import { LIGHT } from "../../ui/theme.ts";
import type { Drawing } from "../drawing.ts";
import { depthEntry, withWordsUnder } from "../export/keyed.ts";
import { describeSlice } from "../key.ts";
import { drawSpace, type Shown, type Viewing } from "./draw.ts";
import { keyedDepths, notesOn } from "./words.ts";

export function drawWithKey(shown: Shown, viewing: Omit<Viewing, "colours">): Drawing {
  const { solutionsOnly, slice } = shown.subject;
  const entries = keyedDepths(shown).map((depth) =>
    depthEntry(depth, solutionsOnly ? "solutions" : "layers", LIGHT),
  );
  const sentences = [describeSlice(slice), ...notesOn(shown).map(([remark]) => remark)];
  return withWordsUnder(drawSpace(shown, { ...viewing, colours: LIGHT }), entries, sentences, LIGHT);
}
