/** A moment from which a run can go on in a new engine: an exact save, and what a save leaves to the engine. */
import { errorFrom, messageOf, show } from '../base/check';
import { InputManagerKey } from '../input/input-manager';
import type { TrackedPointer } from '../input/pointer';
import { ViewportKey } from '../render/viewport';
import type { Engine } from '../runtime/engine';
import { isRunning } from '../runtime/seam';
import type { Game } from './game';

/** @internal */
export interface Checkpoint {
  /** The scene's name. */
  scene: string;
  save: string;
  paused: boolean;
  hidden: boolean;
  keys: string[];
  /** Those that are down, with where each was pressed and where it is. */
  pointers: [id: number, startX: number, startY: number, x: number, y: number][];
  /** The last place of the mouse. */
  mouse: [x: number, y: number] | null;
}

/** @internal Call it between frames, before the next one's input. It throws what the save cannot keep. */
export function takeCheckpoint(engine: Engine, game: Game): Checkpoint {
  const { scene } = engine;
  if (scene === null || !isRunning(scene)) throw new Error('No scene is running.');
  const input = engine.resolve(InputManagerKey);
  const { id, x, y } = input.pointer;
  return {
    scene: scene.name,
    save: scene.serialize({ ...game.saving, exact: true }),
    paused: engine.paused,
    hidden: engine.resolve(ViewportKey).hidden,
    keys: Array.from(input.buttons)
      .filter(([code, { live, strength }]) => live && strength === null && code !== 'Pointer')
      .map(([code]) => code),
    pointers: (input.pointers as readonly TrackedPointer[])
      .filter(({ live }) => live)
      .map(({ id, start, x, y }) => [id, start.x, start.y, x, y]),
    mouse: id === 0 ? [x, y] : null,
  };
}

/** @internal Throws unless a new engine can make the current scene: it is the first, or registered under its name. */
export function checkResumable(engine: Engine, firstName: string): void {
  const { name } = engine.scene!;
  try {
    if (name !== firstName) engine.scenes.checked(name);
  } catch (error) {
    const advice = `engine.scenes.registerScene(${show(name)}, () => new …())`;
    throw errorFrom(error, `Scene ${name} is not the first, so it needs ${advice}. ${messageOf(error)}`);
  }
}

/** @internal Starts the game in a new engine, at a checkpoint. */
export function resume(engine: Engine, game: Game, checkpoint: Checkpoint): void {
  const { keys, pointers, mouse } = checkpoint;
  const first = game.createGame(engine);
  const scene = engine.setScene(
    first.name === checkpoint.scene ? first : engine.scenes.checked(checkpoint.scene),
  );
  const input = engine.resolve(InputManagerKey);
  // Paused frames, in which a finger takes hold of its joystick again and a key stops being just pressed.
  const pass = (): void => {
    engine.paused = true;
    engine.update(0);
  };
  if (mouse) input.injectPointer('move', mouse[0], mouse[1]);
  for (const code of keys) input.injectKey(code, true);
  for (const [id, x, y] of pointers) input.injectPointer('down', x, y, id);
  pass();
  for (const [id, , , x, y] of pointers) input.injectPointer('move', x, y, id);
  pass();
  scene.deserialize(checkpoint.save, { filter: game.saving?.filter });
  engine.paused = checkpoint.paused === true;
  engine.resolve(ViewportKey).hidden = checkpoint.hidden === true;
}
