import { Transform } from '../space/transform';
import type { Scene } from '../runtime/scene';
import { sceneKey } from '../runtime/seam';
import type { EmitterConfig, EmitterOptions } from './emitter-config';
import { ParticleEmitterComponent } from './particle-emitter-component';
import { ParticlePresets } from './presets';

/** Effects in one call. Each makes an entity that starts in this frame and destroys itself when it is over. */
export class ParticleEffects {
  constructor(private readonly scene: Scene) {}

  /** Plays a config, or a preset from `definePreset`. One with no end runs until its emitter is stopped. */
  addEffectAt(x: number, y: number, effect: EmitterOptions | string): ParticleEmitterComponent {
    const options = typeof effect === 'string' ? { preset: effect } : effect;
    const transform = new Transform(x, y);
    const emitter = new ParticleEmitterComponent({ ...options, autoStart: true, destroyOnComplete: true });
    const entity = this.scene.createEntity('Effect');
    entity.add(transform);
    return entity.add(emitter);
  }

  /** One spray of points. */
  addEmitterAt(x: number, y: number, count = 100): ParticleEmitterComponent {
    return this.addEffectAt(x, y, { ...ParticlePresets.basic(), rate: 0, burst: count, maxParticles: count });
  }

  /** One explosion. */
  addBurstAt(x: number, y: number, count = 90): ParticleEmitterComponent {
    return this.addEffectAt(x, y, { ...ParticlePresets.burst(), burst: count, maxParticles: count });
  }

  /** A flame that burns for so many seconds. */
  addFlameAt(x: number, y: number, seconds = 2): ParticleEmitterComponent {
    return this.timed(x, y, ParticlePresets.flame(), seconds);
  }

  /** Arcs that crackle for so many seconds. */
  addElectricityAt(x: number, y: number, seconds = 1): ParticleEmitterComponent {
    return this.timed(x, y, ParticlePresets.electricity(), seconds);
  }

  /** Rain that falls for so many seconds. */
  addRainAt(x: number, y: number, seconds = 5): ParticleEmitterComponent {
    return this.timed(x, y, ParticlePresets.rain(), seconds);
  }

  /** Dust that rises for so many seconds. */
  addDustAt(x: number, y: number, seconds = 2): ParticleEmitterComponent {
    return this.timed(x, y, ParticlePresets.dust(), seconds);
  }

  /** Snow that falls for so many seconds. */
  addSnowAt(x: number, y: number, seconds = 5): ParticleEmitterComponent {
    return this.timed(x, y, ParticlePresets.snow(), seconds);
  }

  private timed(x: number, y: number, config: EmitterConfig, duration: number): ParticleEmitterComponent {
    return this.addEffectAt(x, y, { ...config, duration });
  }
}

/** The scene's `ParticleEffects`. */
export const ParticleEffectsKey = sceneKey('ParticleEffects', (scene) => new ParticleEffects(scene));
