import {
  ECSSystem,
  InputManagerKey,
  ParticleEmitterComponent,
  ParticlePresets,
  Process,
  ProcessSystemKey,
  System,
  Tween,
} from 'keel-ecs';
import { BREEDS } from '../actors';
import { heading, sheetSprite } from '../art';
import { ARENA, SessionKey } from '../session';
import { ArenaScene } from './arena-scene';

const MIDDLE = ARENA.width / 2;
const IDLE_SECONDS = 3;

/** Starts a game on a key or a tap. Left alone, it starts one that plays itself. */
@ECSSystem('Start')
class StartSystem extends System {
  private idle = 0;

  override update(dt: number): void {
    const pressed = this.use(InputManagerKey).isJustPressed('start');
    if (!pressed && (this.idle += dt) < IDLE_SECONDS) return;
    Object.assign(this.use(SessionKey), { selfPlay: !pressed, score: 0, wave: 0 });
    this.scene.engine.loadScene('play');
  }
}

abstract class TitleScene extends ArenaScene {
  protected override initialize(): void {
    super.initialize();
    this.addSystem(new StartSystem());
    const prompt = this.place(MIDDLE, 520, heading('PRESS SPACE OR TAP', 21, 0xffffff));
    const blink = Process.sequence(Tween.to(prompt, 'alpha', 0.3, 0.5), Tween.to(prompt, 'alpha', 1, 0.5));
    this.use(ProcessSystemKey).run(Process.repeat(blink));
  }
}

export class MenuScene extends TitleScene {
  override name = 'Menu';

  protected override initialize(): void {
    super.initialize();
    this.place(MIDDLE, 190, heading('KEEL ARENA', 84, 0x7df3ff));
    const embers = {
      ...ParticlePresets.dust(),
      shape: { type: 'box', width: 760, height: 120 },
      blend: 'add',
      prewarm: true,
    } as const;
    this.place(MIDDLE, 190, new ParticleEmitterComponent(embers)).emit();
    BREEDS.forEach((breed, i) => {
      const x = MIDDLE + (i - 1) * 160;
      this.place(x, 340, sheetSprite(breed.cell));
      this.place(x, 396, heading(`+${breed.points}`, 14, breed.color));
    });
  }
}

export class GameOverScene extends TitleScene {
  override name = 'Game over';

  protected override initialize(): void {
    super.initialize();
    const session = this.use(SessionKey);
    session.best = Math.max(session.best, session.score);
    this.place(MIDDLE, 190, heading('GAME OVER', 84, 0xff4f9a));
    this.place(MIDDLE, 330, heading(`SCORE ${session.score}`, 42, 0xffffff));
    this.place(MIDDLE, 390, heading(`BEST ${session.best}`, 21, 0x7df3ff));
  }
}
