import { type Engine, InputManagerKey, ParticleEmitterComponent, type Scene, Transform } from 'keel-ecs';
import { PlayScene } from './scenes/play-scene';
import { GameOverScene, MenuScene } from './scenes/title-scenes';
import { ARENA, SessionKey } from './session';

export { SessionKey } from './session';

/** The same for every host. */
export const settings = { design: ARENA };

/** Sets the game up, and returns its first scene. */
export function createGame(engine: Engine): Scene {
  engine.services.register(SessionKey, { selfPlay: false, score: 0, best: 0, wave: 0 });
  engine.resolve(InputManagerKey).mapActions({
    left: ['ArrowLeft', 'KeyA'],
    right: ['ArrowRight', 'KeyD'],
    up: ['ArrowUp', 'KeyW'],
    down: ['ArrowDown', 'KeyS'],
    start: ['Space', 'Enter', 'Pointer'],
  });
  engine.scenes.registerScene('play', () => new PlayScene());
  engine.scenes.registerScene('game over', () => new GameOverScene());
  return new MenuScene();
}

/** Every position, particles included, as text: two runs are the same game if this is equal. */
export function fingerprint(engine: Engine): string {
  const entities = engine.scene!.entities.map((entity) => {
    const transform = entity.getComponent(Transform);
    const particles: number[] = [];
    entity.getComponent(ParticleEmitterComponent)?.forEachParticle(({ x, y }) => particles.push(x, y));
    return [entity.id, entity.name, transform?.x, transform?.y, transform?.rotation, particles];
  });
  return JSON.stringify([engine.time.frameCount, engine.scene!.name, engine.resolve(SessionKey), entities]);
}
