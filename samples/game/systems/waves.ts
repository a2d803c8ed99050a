import { ECSSystem, System } from 'keel-ecs';
import { BREEDS, Invader } from '../actors';
import { Enemy } from '../components';
import { ARENA, SessionKey } from '../session';

const WAVE_SECONDS = 5;

/** Sends a larger wave every few seconds, or as soon as the arena is clear. */
@ECSSystem('Waves')
export class WaveSystem extends System {
  private wait = 0;

  override update(dt: number): void {
    this.wait -= dt;
    if (this.wait > 0 && this.query(Enemy).count > 0) return;
    this.wait = WAVE_SECONDS;
    const wave = ++this.use(SessionKey).wave;
    const { random } = this.scene;
    for (let i = 0; i < 8 + wave * 6; i++) {
      const [along, outside] = [random.next(), random.range(30, 160)];
      const position = random.pick([
        { x: along * ARENA.width, y: -outside },
        { x: along * ARENA.width, y: ARENA.height + outside },
        { x: -outside, y: along * ARENA.height },
        { x: ARENA.width + outside, y: along * ARENA.height },
      ]);
      this.scene.spawn(Invader, { breed: BREEDS[random.pick([0, 0, 0, 1, 1, 2])], position });
    }
  }
}
