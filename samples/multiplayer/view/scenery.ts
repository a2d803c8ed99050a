import { type Rect, type Scene, SpriteComponent, Transform } from 'keel-ecs';
import { ARENA, WALLS } from '../arena';
import { attach } from './parts';

/** Draws the floor and the walls, under everything else. */
export function addScenery(scene: Scene): void {
  const root = scene.createEntity('Scenery').add(new Transform()).entity;
  const box = ({ x, y, width, height }: Rect, tint: number): SpriteComponent =>
    attach(root, x, y, new SpriteComponent({ width, height, tint, anchor: { x: 0, y: 0 }, zIndex: -1 }));

  box({ x: 0, y: 0, ...ARENA }, 0x0a0d1a);
  box({ x: 0, y: 40, width: ARENA.width, height: 560 }, 0x121830);
  for (let x = 40; x < ARENA.width; x += 40) box({ x, y: 40, width: 1, height: 560 }, 0x1b2344);
  for (let y = 80; y < 600; y += 40) box({ x: 0, y, width: ARENA.width, height: 1 }, 0x1b2344);
  for (const wall of WALLS) box(wall, 0x6474c4);
  for (const { x, y, width, height } of WALLS)
    box({ x: x + 2, y: y + 2, width: width - 4, height: height - 4 }, 0x2b3568);
}
