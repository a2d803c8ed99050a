import type { Point } from 'keel-ecs';

/** What the rules tell the screens. */
declare module 'keel-ecs' {
  interface GameSceneEvents {
    hit: { at: Point; damage: number; isCritical: boolean };
    kill: Point;
    pickup: undefined;
    hurt: undefined;
  }
}
