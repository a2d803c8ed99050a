import { checkInteger } from '../base/check';
import type { Entity } from '../ecs/entity';
import { Engine } from '../runtime/engine';
import type { EngineConfig } from '../runtime/engine-config';
import { Scene } from '../runtime/scene';

/** What `createTestEngine` returns. */
export type TestEngine = Engine;

/** The dt of `advanceFrames`, and the fixed step of a test engine, so that each frame has exactly one. */
const FRAME = 0.016;

/** Makes a headless engine with seed 1, which throws what its systems and components throw. */
export function createTestEngine(config: EngineConfig = {}): TestEngine {
  const engine = new Engine({ seed: 1, fixedDeltaTime: FRAME, ...config });
  engine.errors.rethrow = true;
  return engine;
}

/** Makes an empty scene that runs in a test engine of its own. Its entities' ids start at 1. */
export function createMockScene(name = 'MockScene'): Scene {
  return createTestEngine().setScene(new Scene({ name }));
}

/** Makes an entity in a mock scene of its own. */
export function createMockEntity(name = 'MockEntity'): Entity {
  return createMockScene().createEntity(name);
}

/** Runs so many frames of an engine, or of the engine that a scene is in. Each is 0.016 seconds by default. */
export function advanceFrames(target: Engine | Scene, frames: number, dt = FRAME): void {
  checkInteger('The number of frames', frames, 0);
  const driven = target instanceof Scene && target.engine?.scene === target ? target.engine : target;
  for (let i = 0; i < frames; i++) driven.update(dt);
}
