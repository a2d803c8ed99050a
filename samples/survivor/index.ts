import { type Engine, InputManagerKey, type Scene } from 'keel-ecs';
import { PlayScene } from './play-scene';

export { saving, version } from './saving';

/** The same for every host. */
export const settings = { design: { width: 540, height: 960 } };

/** Sets the game up, and returns its first scene. */
export function createGame(engine: Engine): Scene {
  engine.resolve(InputManagerKey).mapActions({
    left: ['StickLeft', 'ArrowLeft', 'KeyA'],
    right: ['StickRight', 'ArrowRight', 'KeyD'],
    up: ['StickUp', 'ArrowUp', 'KeyW'],
    down: ['StickDown', 'ArrowDown', 'KeyS'],
  });
  engine.scenes.registerScene('play', () => new PlayScene());
  engine.events.on('hide', () => (engine.scene as PlayScene | null)?.store());
  return new PlayScene();
}

/** What a replay of a run comes to. */
export function outcome({ scene }: Engine): { level: number; kills: number; health: number } {
  const { level, kills, health } = (scene as PlayScene).hero;
  return { level, kills, health };
}
