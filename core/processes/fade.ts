import { checkNumber, show } from '../base/check';
import { checkColor } from '../base/color';
import { Engine } from '../runtime/engine';
import { EngineKey } from '../runtime/keys';
import type { Scene } from '../runtime/scene';
import { addSavePart, addStage, ORDER, type Stage } from '../runtime/seam';
import { providedKey } from '../services/service-key';
import { Curtain } from './curtain';

/** How one scene fades into the next. */
export interface FadeOptions {
  /** Real seconds for the whole fade, half out and half in, without the wait for assets; 0.6 by default. */
  seconds?: number;
  /** What covers the screen between the scenes, as 0xRRGGBB, `#rgb` or `#rrggbb`; black by default. */
  color?: number | string;
}

interface Fade {
  /** The scene to switch to, until that is done or given up. */
  next: Scene | null;
  /** The scene that it leaves. It is undefined until a switch that was asked for earlier has been made. */
  from: Scene | null | undefined;
  /** Seconds for each direction. */
  readonly half: number;
  readonly resolve: (arrived: boolean) => void;
}

/** Runs an engine's fades. It is a stage only while there is one. */
class Fader implements Stage {
  /** After the game's own code, so that no switch has to wait, and before the drawing. */
  readonly order = ORDER.render - 1;
  private readonly curtain = new Curtain();
  /** How much of the picture is hidden, from 0 to 1. */
  private cover = 0;
  fade: Fade | null = null;
  private leaveFrame: (() => void) | null = null;

  constructor(private readonly engine: Engine) {}

  start(next: Scene, seconds: number, color: number): Promise<boolean> {
    const { engine } = this;
    const from = engine.scenes.hasPendingScene ? undefined : engine.scene;
    this.fade?.resolve(false);
    this.curtain.tint = color;
    if (from === null) this.cover = 1;
    this.leaveFrame ??= addStage(engine, this);
    return new Promise((resolve) => (this.fade = { next, from, half: seconds / 2, resolve }));
  }

  run(dt: number): void {
    const { engine, fade } = this;
    if (fade === null) return;
    const step = fade.half === 0 ? 1 : dt / fade.half;
    if (fade.from === undefined && !engine.scenes.hasPendingScene) fade.from = engine.scene;
    if (fade.next !== null && fade.from !== undefined && fade.from !== engine.scene) {
      // The game has switched by other means since, and the later request wins.
      fade.next = null;
      fade.resolve(false);
    }
    // The margins keep ten steps of 0.1 from falling short of 1.
    if (fade.next !== null) {
      this.cover = this.cover + step > 1 - 1e-9 ? 1 : this.cover + step;
      if (this.cover === 1) this.switchTo(fade.next, fade);
    } else if (engine.scene === null || engine.isReady(engine.scene)) {
      // The scene's `onStart` may have begun another fade.
      if (this.fade === fade) this.cover = this.cover - step < 1e-9 ? 0 : this.cover - step;
      if (this.fade === fade && this.cover === 0) return this.finish(!engine.isDestroyed);
    }
    this.curtain.alpha = this.cover;
    this.curtain.show(engine);
  }

  dispose(): void {
    this.finish(false);
  }

  private switchTo(next: Scene, fade: Fade): void {
    fade.next = null;
    try {
      this.engine.setScene(next);
    } catch (error) {
      fade.resolve(false);
      this.engine.errors.report(error, 'The switch of scene');
    }
  }

  private finish(arrived: boolean): void {
    this.fade?.resolve(arrived);
    this.leaveFrame?.();
    this.fade = this.leaveFrame = null;
  }
}

const FaderKey = providedKey('Fader', 'engine', (services) => new Fader(services.resolve(EngineKey)));

addSavePart('fade', {
  version: 1,
  findLosses: (scene) => (scene.services.peek(FaderKey)?.fade?.next ? ['a fade to another scene'] : []),
});

/**
 * Fades to a colour, switches to a scene or a registered name, waits for its `preload` and fades back, in real time.
 * Resolves to true when the new scene shows in full; to false if a later switch takes its place, the switch throws, or
 * the engine ends.
 */
export function fadeToScene(
  engine: Engine,
  scene: Scene | string,
  options: FadeOptions = {},
): Promise<boolean> {
  if (!(engine instanceof Engine))
    throw new TypeError(`fadeToScene takes an Engine, such as scene.engine, but got ${show(engine)}.`);
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`fadeToScene takes options such as { seconds: 1 }, but got ${show(options)}.`);
  const seconds = checkNumber('The length of a fade, in seconds,', options.seconds ?? 0.6, 0);
  const color = checkColor('The colour of a fade', options.color ?? 0);
  if (engine.isDestroyed) return Promise.resolve(false);
  const next = engine.scenes.checked(scene);
  return engine.resolve(FaderKey).start(next, seconds, color);
}
