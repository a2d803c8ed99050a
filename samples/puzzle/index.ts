import { AudioKey, type Engine, type Scene, StorageKey } from 'keel-ecs';
import { LEVELS } from './levels';
import { type Profile, ProfileKey, SAVE_NAME } from './profile';
import { MenuScene } from './scenes/menu-scene';
import { PlayScene } from './scenes/play-scene';
import { SCREEN } from './theme';

/** Change it with the rules: a recording of another version would not play the same. */
export const version = '1';

/** The same for every host. */
export const settings = { design: SCREEN };

/** Sets the game up, and returns its first scene. */
export function createGame(engine: Engine): Scene {
  const storage = engine.resolve(StorageKey);
  const profile = storage.load<Profile>(SAVE_NAME, { stars: [], volume: 0.8, language: 'en' });
  engine.services.register(ProfileKey, profile);
  engine.resolve(AudioKey).master.volume = profile.volume;
  engine.events.on('hide', () => storage.save(SAVE_NAME, profile));

  engine.scenes.registerScene('menu', () => new MenuScene());
  for (const level of LEVELS) engine.scenes.registerScene(`level ${level.index}`, () => new PlayScene(level));
  return new MenuScene();
}

/** What a replay of a run comes to. */
export function outcome(engine: Engine): { stars: number[]; score: number; gems: readonly number[] } {
  const play = engine.scene instanceof PlayScene ? engine.scene : null;
  return { stars: engine.resolve(ProfileKey).stars, score: play?.score ?? 0, gems: play?.board.gems ?? [] };
}
