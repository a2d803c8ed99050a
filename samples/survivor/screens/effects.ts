import {
  easeInQuad,
  easeOutQuad,
  ParticleEmitterComponent,
  Process,
  ProcessComponent,
  type Scene,
  shakeCamera,
  TextComponent,
  Textures,
  Transform,
  Tween,
} from 'keel-ecs';
import { COLORS, LABEL } from './theme';

const NUMBER = { ...LABEL, fontSize: 20, stroke: { color: COLORS.ink, width: 2 } };
const CRITICAL = { ...NUMBER, fontSize: 30, fill: COLORS.gold };
const NUMBER_SECONDS = 0.6;

/** Damage numbers, splashes and the shake. None draws from `scene.random`. */
export function addEffects(scene: Scene): void {
  const { eventSystem } = scene;
  eventSystem.on('hurt', () => shakeCamera(scene, { strength: 7, seconds: 0.25 }));

  eventSystem.on('hit', ({ at, damage, isCritical }) => {
    const number = scene.createEntity('Number');
    const transform = number.add(new Transform(at.x, at.y));
    const style = isCritical ? CRITICAL : NUMBER;
    const anchor = { x: 0.5, y: 1 };
    number.add(new TextComponent({ text: `${damage}`, style, anchor, bitmap: true, layer: 'numbers' }));
    const rise = Process.parallel(
      Tween.to(transform, 'y', at.y - 40, NUMBER_SECONDS, easeOutQuad),
      Tween.to(transform, 'alpha', 0, NUMBER_SECONDS, easeInQuad),
    );
    number.add(new ProcessComponent()).run(
      Process.sequence(
        rise,
        Process.call(() => number.destroy()),
      ),
    );
  });

  const splashes = new ParticleEmitterComponent({
    texture: Textures.circle,
    layer: 'effects',
    maxParticles: 400,
    rate: 0,
    lifetime: [0.2, 0.45],
    speed: [40, 150],
    angle: [0, 2 * Math.PI],
    size: 9,
    scale: { start: 1, end: 0.2 },
    tint: 0xd6ffb0,
  });
  scene.createEntity('Splashes').addComponents([new Transform(), splashes]);
  eventSystem.on('kill', ({ x, y }) => splashes.burst(6, x, y));
}
