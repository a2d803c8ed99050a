import { checkName, show } from '../base/check';
import type { Engine } from '../runtime/engine';
import type { EngineConfig } from '../runtime/engine-config';
import type { Scene } from '../runtime/scene';
import type { SaveOptions } from '../saves/save';

/** A game that can be started again anywhere. A module with these exports is one. */
export interface Game {
  /** Change it with whatever changes the rules. A recording of another is refused. */
  readonly version: string;
  /** The settings of its engine. */
  readonly settings?: EngineConfig;
  /** Sets a new engine up, and returns the first scene. */
  createGame(engine: Engine): Scene;
  /** How it makes an exact save. What the filter leaves out is not compared either. */
  readonly saving?: Omit<SaveOptions, 'exact'>;
  /** What a run came to, such as its score, as JSON can hold it. */
  outcome?(engine: Engine): unknown;
  /** The events that `emitFromOutside` may emit. */
  readonly outsideEvents?: readonly string[];
}

/** @internal */
export function checkGame(game: Game): void {
  if (typeof game?.createGame !== 'function')
    throw new TypeError(`A game needs a function createGame(engine), but has ${show(game?.createGame)}.`);
  checkName('The version of a game', game.version);
}

/** @internal */
export function checkEvent({ outsideEvents = [] }: Game, type: string): void {
  if (outsideEvents.indexOf(type) < 0)
    throw new Error(`The event ${show(type)} is not among the game's outsideEvents.`);
}
