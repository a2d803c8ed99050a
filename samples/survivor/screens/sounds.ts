import { AudioKey, type Scene } from 'keel-ecs';
import { SOUNDS } from '../assets';

/** Dozens die in a second, and would take every voice. */
const SECONDS_BETWEEN_REPEATS = 0.08;

export function addSounds(scene: Scene): void {
  const audio = scene.use(AudioKey);
  const { time } = scene.engine;
  audio.playMusic(SOUNDS.music, { volume: 0.5, fade: 1 });

  const cues = [
    ['kill', SOUNDS.pop],
    ['pickup', SOUNDS.gem],
    ['hurt', SOUNDS.hurt],
  ] as const;
  for (const [event, sound] of cues) {
    let quietUntil = 0;
    scene.eventSystem.on(event, () => {
      if (time.totalTime < quietUntil) return;
      quietUntil = time.totalTime + SECONDS_BETWEEN_REPEATS;
      audio.play(sound);
    });
  }
}
