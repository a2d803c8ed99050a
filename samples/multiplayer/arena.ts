/** The walls. Both sides import them, so a client foresees exactly where one stops it. */
import { type Point, type Rect, type Scene, Transform } from 'keel-ecs';
import { Collider } from 'keel-ecs/collision';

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

export function addWalls(scene: Scene): void {
  for (const { x, y, width, height } of WALLS) {
    const wall = scene.createEntity('Wall');
    wall.add(new Transform(x + width / 2, y + height / 2));
    wall.add(new Collider({ width, height, layer: 'wall', still: true }));
  }
}
