/** The walls. Both sides import them, so a client foresees exactly where one stops it. */
import type { Point, Rect } from 'keel-ecs';

export const ARENA = { width: 960, height: 640 };

export const WALLS: readonly Rect[] = [
  // The border, with room for a line of text above and below.
  { x: 0, y: 40, width: 960, height: 16 },
  { x: 0, y: 584, width: 960, height: 16 },
  { x: 0, y: 56, width: 16, height: 528 },
  { x: 944, y: 56, width: 16, height: 528 },
  // Cover.
  { x: 272, y: 240, width: 24, height: 160 },
  { x: 664, y: 240, width: 24, height: 160 },
  { x: 400, y: 208, width: 160, height: 24 },
  { x: 400, y: 408, width: 160, height: 24 },
];

export const SPAWNS: readonly Point[] = [
  { x: 120, y: 140 },
  { x: 840, y: 140 },
  { x: 840, y: 500 },
  { x: 120, y: 500 },
];

const AXES = [
  ['x', 'width'],
  ['y', 'height'],
] as const;

/** Moves a body one axis at a time, so that it slides along a wall. A move must be shorter than the body is wide. */
export function slide(position: Point, move: Point, radius: number): void {
  const overlaps = (wall: Rect): boolean =>
    AXES.every(([a, size]) => position[a] > wall[a] - radius && position[a] < wall[a] + wall[size] + radius);
  for (const [axis, size] of AXES) {
    position[axis] += move[axis];
    for (const wall of WALLS)
      if (overlaps(wall))
        position[axis] = move[axis] > 0 ? wall[axis] - radius : wall[axis] + wall[size] + radius;
  }
}

/** The share of a move after which a point enters a box, or Infinity if its line misses. */
export function shareUntil(box: Rect, from: Point, move: Point): number {
  let [enter, leave] = [0, Infinity];
  for (const [axis, size] of AXES) {
    const near = (box[axis] - from[axis]) / move[axis];
    const far = (box[axis] + box[size] - from[axis]) / move[axis];
    enter = Math.max(enter, Math.min(near, far));
    leave = Math.min(leave, Math.max(near, far));
  }
  return enter <= leave ? enter : Infinity;
}
