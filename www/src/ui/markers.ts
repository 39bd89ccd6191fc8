// The shape for each depth, for those who cannot tell the colours apart. Odd depths are in, and
// filled; the even depth after each is out, and is the same shape hollow.

/** A polygon's corners around (0, 0) for radius 1, as x, y, x, y…, or null for a circle. */
export type Marker = number[] | null;

const MARKERS: Marker[] = [
  null,
  [0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0],
  [-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9],
  [0, -1.3, 1.2, 0.85, -1.2, 0.85],
];

export const isIn = (depth: number): boolean => depth % 2 === 1;

export function markerOf(depth: number): Marker {
  return MARKERS[Math.floor((depth - 1) / 2) % MARKERS.length] ?? null;
}
