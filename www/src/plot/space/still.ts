// Pictures in space that do not turn: for a file, for paper and for the gallery.
import type { WorkerQueue } from "../../engine/workerQueue.ts";
import { LIGHT } from "../../ui/theme.ts";
import type { Drawing } from "../drawing.ts";
import { depthEntry, withWordsUnder } from "../export/keyed.ts";
import { describeSlice } from "../key.ts";
import type { Size } from "../layout.ts";
import { accepted, loadRequest } from "../plotter.ts";
import { type Camera, cameraFor, clearestTurn, readTurn } from "./camera.ts";
import { drawSpace, type Viewing } from "./draw.ts";
import type { Quantified } from "./PlaneOrSpace.tsx";
import {
  type Choices,
  chooseSubject,
  type Shown,
  type Source,
  sourceOfBody,
  spaceRequest,
} from "./subject.ts";
import { keyedDepths, notesOn } from "./words.ts";

/** Light, with its key and its notes under it. */
export function drawWithKey(shown: Shown, viewing: Omit<Viewing, "colours">): Drawing {
  const { solutionsOnly, slice } = shown.subject;
  const view = solutionsOnly ? "solutions" : "layers";
  const entries = keyedDepths(shown).map((depth) => depthEntry(depth, view, LIGHT));
  const sentences = [describeSlice(slice), ...notesOn(shown).map(([remark]) => remark)];
  return withWordsUnder(drawSpace(shown, { ...viewing, colours: LIGHT }), entries, sentences, LIGHT);
}

/** What the page would first show, or null if there is no third number. The queue has a worker of its own. */
export async function firstSight(
  queue: WorkerQueue,
  { quantified, ...own }: Source & { quantified?: Quantified },
  choices: Choices,
): Promise<Shown | null> {
  let subject = chooseSubject(own, choices);
  if (!subject && quantified) {
    const body = await queue.call("underExists", quantified.source, quantified.options);
    subject = body && chooseSubject(sourceOfBody(accepted(body), own.set), choices);
  }
  if (!subject) return null;
  accepted(await queue.call("load", loadRequest(subject.set, null, undefined, subject.atoms)));
  return { subject, scene: accepted(await queue.call("space", spaceRequest(subject, choices.box ?? ""))) };
}

export const firstCamera = ({ scene }: Shown, { turn = "" }: Choices, size: Size, hasWords = true): Camera =>
  cameraFor(readTurn(turn) ?? clearestTurn(scene), size, hasWords);
