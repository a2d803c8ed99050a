import type { EmitterConfig } from '../../particles/emitter-config';
import { ParticleEmitterComponent } from '../../particles/particle-emitter-component';
import {
  BLACK,
  BLUE,
  type ContractCase,
  contractCase,
  GREEN,
  quadrants,
  RED,
  type Stage,
  YELLOW,
} from './stage';

/** Particles that stand still, so that the picture does not depend on the frame rate. */
function still(
  stage: Stage,
  x: number,
  y: number,
  config: Partial<EmitterConfig>,
  count = 1,
): ParticleEmitterComponent {
  const emitter = new ParticleEmitterComponent({ lifetime: 3600, size: 40, maxParticles: count, ...config });
  stage.put(x, y, emitter);
  return emitter.burst(count);
}

/** @internal */
export const particleCases: ContractCase[] = [
  contractCase('particles: texture, rotation, colour and blend', async (stage) => {
    const texture = stage.card;
    stage.sprite(240, 160, { tint: 0x804080, width: 440, height: 60 });
    still(stage, 60, 60, { texture });
    still(stage, 160, 60, { texture, rotation: Math.PI / 2 });
    still(stage, 240, 40, { texture, anchor: { x: 0, y: 0 } });
    still(stage, 360, 60, {
      texture,
      frames: { columns: 2, rows: 2 },
      setup: (particle) => (particle.frame = 1),
    });
    still(stage, 60, 160, { tint: 0x408000, blend: 'add', alpha: 0.5 }, 2);
    still(stage, 160, 160, {
      texture: quadrants(0xff808080, 0x00ffffff, 0x80000000, 0xffffffff),
      blend: 'multiply',
    });
    still(stage, 260, 160, { color: { start: GREEN, end: GREEN }, alpha: 0.5 });
    // A sprite straight after quads of the same image must keep its own tint.
    stage.sprite(360, 160, { tint: BLUE });
    await stage.look(
      ...stage.corners(60, 60, RED, GREEN, BLUE, YELLOW),
      ...stage.corners(160, 60, BLUE, RED, YELLOW, GREEN),
      ...stage.corners(260, 60, RED, GREEN, BLUE, YELLOW),
      ...stage.corners(360, 60, GREEN, GREEN, GREEN, GREEN),
      ...stage.corners(160, 160, 0x402040, 0x804080, 0x402040, 0x804080),
      [60, 160, 0xc0c080],
      [260, 160, 0x40a040],
      [360, 160, BLUE],
    );
  }),

  contractCase('particles: spaces, order and removal', async (stage) => {
    const world = still(stage, 60, 60, { tint: RED });
    const local = still(stage, 160, 60, { texture: stage.card, space: 'local' });
    stage.sprite(80, 60, { tint: GREEN });
    await stage.look([50, 60, RED], [70, 60, GREEN]);
    world.entity.transform.y = local.entity.transform.y = 200;
    local.entity.transform.rotation = Math.PI / 2;
    world.zIndex = 1;
    await stage.look(
      [70, 60, RED],
      [60, 200, BLACK],
      [150, 50, BLACK],
      ...stage.corners(160, 200, BLUE, RED, YELLOW, GREEN),
    );
    world.entity.destroy();
    local.clear();
    await stage.look([50, 60, BLACK], [70, 60, GREEN], [150, 190, BLACK]);
  }),

  contractCase('particles: more than one view holds', async (stage) => {
    let born = 0;
    const setup: EmitterConfig['setup'] = (particle) => {
      particle.x = 41 + (born % 200) * 2;
      particle.y = 61 + Math.floor(born / 200) * 2;
      particle.tint = born++ < 10000 ? RED : GREEN;
    };
    still(stage, 0, 0, { size: 2, setup }, 20000);
    await stage.look([41, 61, RED], [438, 158, RED], [41, 161, GREEN], [438, 258, GREEN], [442, 258, BLACK]);
  }),
];
