/**
 * How a feature joins an engine or a scene. With the public API, this is all that a feature needs: a lint rule keeps
 * it off the store and the scene's internals.
 */
import type { ErrorBoundary } from '../base/error-boundary';
import type { Entity } from '../ecs/entity';
import { LISTED } from '../ecs/entity-state';
import { Time } from '../ecs/time';
import { type SavePart, saveParts } from '../saves/parts';
import type { Engine } from './engine';
import type { Stage } from './game-loop';
import type { PausedWork, Scene } from './scene';

export type { SavePart } from '../saves/parts';
export { ORDER, type Stage } from './game-loop';
export { sceneKey } from './keys';

/**
 * @internal Runs a stage in each frame, and shows its counts in the inspector. That of a scene ends with the scene,
 * and that of an engine also runs while it is paused. Returns a function that removes it.
 */
export function addStage(owner: Scene | Engine, stage: Stage): () => void {
  const stages = '$stages' in owner ? owner.$stages : owner.stages;
  stages.add(stage);
  return () => stages.remove(stage);
}

/** @internal Takes a step of a stage now. If an earlier one has paused the game, it waits for the game to go on. */
export function takeStep<T>(
  scene: Scene,
  step: (subject: T, dt: number) => void,
  subject: T,
  dt: number,
): void {
  if (scene.$updating) scene.$store.gate.pass(step, subject, dt);
  else step(subject, dt);
}

/** @internal Whether the game has been paused in the frame that is under way. */
export function isPausing(scene: Scene): boolean {
  return scene.$updating && scene.$store.gate.closed;
}

/** @internal The real seconds of the frame under way, which are negative in the rest of a paused one; or else `dt`. */
export function realDeltaOf(scene: Scene, dt: number): number {
  return scene.$updating ? (scene.$store.gate.realDelta ?? Time.unscaledDeltaTime) : dt;
}

/** @internal Sets what a scene does before its `whilePaused` systems, in each frame that a pause holds or cuts short. */
export function setPausedWork(scene: Scene, work: PausedWork | null): void {
  scene.$pausedWork = work;
}

/** @internal Gives every save a part under this name. Call it beside the feature's key. */
export function addSavePart<Data>(name: string, part: SavePart<Data>): void {
  saveParts.set(name, part);
}

/** @internal Moves packed values now, so that none is waiting between frames, where an exact save would have to. */
export function settleStorage(scene: Scene): void {
  scene.$store.tables?.arrange();
}

/** @internal Where to report what the user's code throws. A scene has one even when it runs alone. */
export function errorsOf(scene: Scene): ErrorBoundary {
  return scene.$store.errors;
}

/** @internal Whether an entity is in the systems' lists: alive, enabled and active, whatever its ancestors are. */
export function isListed(entity: Entity): boolean {
  return (entity.$flags & LISTED) !== 0;
}

/** @internal A number that changes whenever `isListed` does, even if that changes back before anyone asks. */
export function listingOf(entity: Entity): number {
  return entity.$flags & -LISTED;
}

const touchListeners = new WeakMap<Scene, readonly ((entity: Entity) => void)[]>();

/**
 * @internal Hears of each entity that is switched on or off, given another parent, or marked dirty. It must run none of
 * the user's code. Returns a function that stops it.
 */
export function hearTouches(scene: Scene, hear: (entity: Entity) => void): () => void {
  const set = (all: readonly ((entity: Entity) => void)[]): void => {
    touchListeners.set(scene, all);
    scene.$store.touched =
      all.length > 1 ? (entity) => all.forEach((each) => each(entity)) : (all[0] ?? null);
  };
  set((touchListeners.get(scene) ?? []).concat(hear));
  return () => set(touchListeners.get(scene)!.filter((each) => each !== hear));
}

/** @internal A number that differs for each system's turn, and is −1 between frames. */
export function turnOf(scene: Scene): number {
  return scene.$updating ? scene.$systems.turn : -1;
}

/** @internal Whether a scene is being torn down, so that nothing more should start in it. */
export function isEnding(scene: Scene): boolean {
  return scene.$state === 'ending';
}

/** @internal The id that the next entity will get. Ids only grow, so it marks a moment. */
export function nextEntityId(scene: Scene): number {
  return scene.$store.nextId;
}

/** @internal The living entities that were made since `nextEntityId` gave `mark`. */
export function entitiesSince(scene: Scene, mark: number): Entity[] {
  return scene.$store.nextId === mark ? [] : scene.entities.filter(({ id }) => id >= mark);
}

/** @internal Whether a scene has started: its assets have come, and it has yet to end. */
export function isRunning(scene: Scene): boolean {
  return scene.$state === 'running';
}
