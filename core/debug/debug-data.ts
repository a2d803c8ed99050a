import type { EntitySystem } from '../ecs/entity-system';
import type { Engine } from '../upward';
import {
  describeError,
  describeSystem,
  type ErrorSnapshot,
  type SceneSnapshot,
  type SystemSnapshot,
} from './inspector';

/** A system with its cost. */
export interface SystemDebugData extends SystemSnapshot {
  /** The length of its list, or null if it has no matcher. */
  entityCount: number | null;
  /** The seconds that it took in the last frame; 0 without debug mode or `debugConfig`. */
  time: number;
}

/** Counts and timings of one frame. */
export interface DebugData {
  frame: number;
  fps: number;
  entityCount: number;
  scenes: SceneSnapshot[];
  systems: SystemDebugData[];
  /** Figures from the features in use, such as `hostNodes` and `particles`. */
  counts: Record<string, number>;
  /** The latest errors, whether or not they switched something off. */
  errors: ErrorSnapshot[];
}

/** @internal */
export function debugDataOf(engine: Engine): DebugData {
  const { scene } = engine;
  const counts: Record<string, number> = {};
  engine.stages.count(counts);
  scene?.$stages.count(counts);
  return {
    frame: engine.time.frameCount,
    fps: engine.loop.stats.fps,
    entityCount: scene?.entityCount ?? 0,
    scenes: engine.inspector.getSceneStack(),
    systems: (scene?.$systems.ordered() ?? []).map(({ system, time }) => ({
      ...describeSystem(system),
      entityCount: (system as EntitySystem).$list?.size ?? null,
      time,
    })),
    counts,
    errors: engine.errors.recent.map(describeError),
  };
}
