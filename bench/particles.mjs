// The particle simulation beside @pixi/particle-emitter: node bench/particles.mjs [--json].
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { figure, machine, median, table } from './report.mjs';

const DT = 1 / 60;

/** Each makes an emitter of so many live particles, which change in colour, alpha, scale and rotation. */
const LIBRARIES = {
  // Keel works out colour and scale as it writes the vertices, so that is counted too. Pixi is not drawn at all.
  async keel(count) {
    const { attachHost, Engine, ParticleEmitterComponent, Scene } = await import('keel-ecs');
    const { MockHost } = await import('keel-ecs/testing');
    const engine = new Engine({ seed: 1 });
    const host = new MockHost();
    attachHost(engine, host);
    const emitter = new ParticleEmitterComponent({
      ...{
        maxParticles: count,
        rate: count,
        lifetime: 1,
        speed: [100, 200],
        angle: [0, 2 * Math.PI],
        gravity: { x: 0, y: 100 },
      },
      ...{
        scale: { start: 1, end: 0.5 },
        alpha: { start: 1, end: 0 },
        rotationSpeed: [1, 4],
        color: { start: 0xffff00, end: 0xff0000 },
      },
    });
    engine.setScene(new Scene()).createEntity().add(emitter).emit();
    return { step: () => (engine.update(DT), (host.calls.length = 0)), live: () => emitter.activeCount };
  },

  async '@pixi/particle-emitter'(count) {
    const require = createRequire(import.meta.url);
    const { Emitter } = require('@pixi/particle-emitter');
    const ramp = (start, end) => ({
      list: [
        { time: 0, value: start },
        { time: 1, value: end },
      ],
    });
    // Its own linked-list container is the fastest way to hold its particles.
    const container = new (require('@pixi/particle-emitter').LinkedListContainer)();
    const emitter = new Emitter(container, {
      ...{
        lifetime: { min: 1, max: 1 },
        frequency: 1 / count,
        maxParticles: count,
        pos: { x: 0, y: 0 },
        emit: true,
      },
      behaviors: [
        { type: 'alpha', config: { alpha: ramp(1, 0) } },
        { type: 'scale', config: { scale: ramp(1, 0.5) } },
        { type: 'color', config: { color: ramp('ffff00', 'ff0000') } },
        {
          type: 'moveAcceleration',
          config: { minStart: 100, maxStart: 200, accel: { x: 0, y: 100 }, rotate: false },
        },
        { type: 'rotation', config: { minStart: 0, maxStart: 360, minSpeed: 57, maxSpeed: 229, accel: 0 } },
      ],
    });
    return { step: () => emitter.update(DT), live: () => emitter.particleCount };
  },
};

async function measure(library, count) {
  const { step, live } = await LIBRARIES[library](count);
  const times = Array.from({ length: 400 }, () => {
    const start = performance.now();
    step();
    return performance.now() - start;
  });
  if (Math.abs(live() - count) > count / 30)
    throw new Error(`${library} has ${live()} particles, not ${count}.`);
  return median(times.slice(200));
}

if (process.argv[2] === '--one') {
  console.log(await measure(process.argv[3], Number(process.argv[4])));
} else {
  const once = (library, count) =>
    Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--one', library, count]));
  const rows = Object.keys(LIBRARIES).map((library) => [
    library,
    ...[10_000, 100_000].map((count) => median([0, 1, 2].map(() => once(library, count)))),
  ]);
  const [keel, pixi] = rows;
  if (process.argv.includes('--json')) console.log(JSON.stringify({ machine: machine(), rows }));
  else
    console.log(
      `${machine()}\n\n${table(['ms a frame', '10,000', '100,000'], rows)}\nKeel is ${figure(pixi[1] / keel[1])} times as fast, and ten times the particles cost it ${figure(keel[2] / keel[1])} times as much.`,
    );
}
