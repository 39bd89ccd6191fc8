import type { JSX } from "preact";
import { isIn, markerOf } from "./markers.ts";
import { depthColour, palette } from "./theme.ts";

/** The mark that the plot uses for points of this depth. */
export function DepthMarker({ depth }: { depth: number }): JSX.Element {
  const colour = depthColour(palette.value, depth);
  const corners = markerOf(depth);
  return (
    <svg
      aria-hidden="true"
      width="0.95em"
      height="0.95em"
      viewBox="-1.6 -1.6 3.2 3.2"
      style={{ flex: "none" }}
    >
      <g fill={isIn(depth) ? colour : "none"} stroke={colour} stroke-width="0.4">
        {corners ? <polygon points={corners.join(" ")} /> : <circle r="1.05" />}
      </g>
    </svg>
  );
}
