import {
  easeOutCubic,
  ParticleEffectsKey,
  ParticlePresets,
  type Point,
  Process,
  ProcessComponent,
  type Scene,
  ScreenFollow,
  Transform,
  Tween,
} from 'keel-ecs';
import { heading } from './art';

export function explode(scene: Scene, { x, y }: Point, color: number, count: number): void {
  const effects = scene.use(ParticleEffectsKey);
  const common = { layer: 'effects', rate: 0, color: { start: 0xffffff, end: 0xa0a0a0 }, tint: color };
  effects.addEffectAt(x, y, {
    ...ParticlePresets.burst(),
    ...common,
    burst: count,
    speed: [10, 3 * count + 60],
    size: 30,
  });
  effects.addEffectAt(x, y, {
    ...ParticlePresets.sparks(),
    ...common,
    burst: count >> 1,
    angle: [-Math.PI, Math.PI],
    gravity: { x: 0, y: 0 },
  });
}

/** A number that rises from a place in the world and fades. */
export function popUp(scene: Scene, at: Point, text: string, color: number): void {
  const entity = scene.createEntity('Pop-up');
  entity.add(new Transform());
  const label = entity.add(heading(text, 14, color));
  const { offset } = entity.add(new ScreenFollow({ target: at }));
  const rise = Process.parallel(
    Tween.to(offset, 'y', -44, 0.9, easeOutCubic),
    Tween.to(label, 'alpha', 0, 0.9, (t) => t * t * t),
  );
  entity.add(new ProcessComponent()).run(
    Process.sequence(
      rise,
      Process.call(() => entity.destroy()),
    ),
  );
}
