import { InputManagerKey, ParticleEmitterComponent } from 'keel-ecs';
import { BlueprintRunner } from 'keel-ecs/blueprint';
import { GalleryScene } from '../../../samples/gallery';
import { createGame, SessionKey, settings } from '../../../samples/game';
import { Fighter } from '../../../samples/multiplayer/shared';
import * as puzzle from '../../../samples/puzzle';
import { LEVELS } from '../../../samples/puzzle/levels';
import { PlayScene } from '../../../samples/puzzle/scenes/play-scene';
import { placesOfCells } from '../../../samples/puzzle/sight.test-kit';
import * as survivor from '../../../samples/survivor';
import { steer } from '../../../samples/survivor/player.test-kit';
import { createDuel, steerFighters } from './duel.mjs';

/** Presses and releases keys, and taps and drags, at random. */
const mash = (keys) => (engine, random) => {
  const input = engine.resolve(InputManagerKey);
  if (random.chance(0.1)) input.injectKey(random.pick(keys), random.chance(0.5));
  if (random.chance(0.03))
    input.injectPointer(
      random.pick(['down', 'move', 'up', 'up']),
      random.range(0, 960),
      random.range(0, 640),
    );
};

/** Drags two gems that make a match, whenever the board takes a move. */
function swapGems(engine) {
  if (!engine.scene.takesMoves) return;
  const input = engine.resolve(InputManagerKey);
  const [from, to] = placesOfCells(engine);
  input.injectPointer('down', from.x, from.y);
  for (const phase of ['move', 'up']) input.injectPointer(phase, to.x, to.y);
}

/**
 * A row has the `frames` to play, the engine's `settings`, and `create(engine)`, which gives the first scene.
 * `input(engine, random)` runs before each frame. Every component and particle is compared, and what `state(engine)`
 * gives. `isUnderWay(engine)` must hold at some time, so that a game that sits in its menu cannot pass.
 * A heavy game may set a longer `dt`, and fewer `stops` at which to compare.
 */
export const SAMPLES = {
  game: {
    frames: 3000,
    settings,
    create: createGame,
    input: mash(['KeyW', 'KeyA', 'KeyS', 'KeyD', 'Space']),
    state: (engine) => engine.resolve(SessionKey),
    // Darts are steered by a blueprint.
    isUnderWay: (engine) =>
      engine.resolve(SessionKey).score > 0 && engine.scene.query(BlueprintRunner).count > 0,
  },
  gallery: {
    // It starts warmed up, and has thousands of particles in every frame.
    frames: 200,
    create: () => new GalleryScene(),
    isUnderWay: ({ scene }) => scene.findEntity('fire').get(ParticleEmitterComponent).activeCount > 0,
  },
  puzzle: {
    frames: 600,
    settings: puzzle.settings,
    create: (engine) => (puzzle.createGame(engine), new PlayScene(LEVELS[0])),
    input: swapGems,
    state: ({ scene }) => [scene.score, scene.board.gems],
    isUnderWay: ({ scene }) => scene.score > 200,
  },
  survivor: {
    // Each frame has 2,000 enemies, and each checkpoint 4,000 entities.
    frames: 50,
    dt: 0.1,
    stops: 1,
    settings: survivor.settings,
    create: survivor.createGame,
    input: steer,
    isUnderWay: ({ scene }) => scene.hero.level > 1,
  },
  duel: {
    frames: 3000,
    create: createDuel,
    input: steerFighters,
    isUnderWay: ({ scene }) => scene.entities.some((entity) => entity.getComponent(Fighter)?.score > 1),
  },
};
