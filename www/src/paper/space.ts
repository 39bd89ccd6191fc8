// A figure in space, drawn for print.
import { WorkerQueue } from "../engine/workerQueue.ts";
import type { Mark } from "../plot/marks.ts";
import { drawWithKey, firstCamera, firstSight } from "../plot/space/still.ts";
import type { Choices } from "../plot/space/subject.ts";
import type { Drawn } from "./drawings.ts";

/** In the drawing's pixels. It is as wide as a plane. */
const SIZE = { width: 620, height: 420 };

/** Null if there is no third number. */
export async function spaceOnPaper(
  source: Parameters<typeof firstSight>[1],
  choices: Choices,
  marks?: Mark[],
): Promise<Drawn | null> {
  const queue = new WorkerQueue({ ownWorker: true });
  const shown = await firstSight(queue, source, choices).finally(() => queue.close());
  if (!shown) return null;
  const camera = firstCamera(shown, choices, SIZE);
  return { caption: "", drawings: [drawWithKey(shown, { size: SIZE, camera, marks })] };
}
