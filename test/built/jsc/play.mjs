// Runs on both engines.
import { Engine, ParticleEmitterComponent, Random } from 'keel-ecs';
import { SAMPLES } from './samples.mjs';

const CHECKPOINTS = 10;

export const names = Object.keys(SAMPLES);

/** A number's shortest text gives back its every bit, but JSON would lose the sign of a zero. */
const exactly = (value) => JSON.stringify(value, (_, each) => (Object.is(each, -0) ? '-0' : each));

function describe({ inspector }, entity) {
  const fields = entity.components.map(({ constructor }) =>
    inspector.getComponentData(entity.id, constructor),
  );
  const particles = [];
  entity
    .getComponent(ParticleEmitterComponent)
    ?.forEachParticle(({ x, y, vx, vy, age, rotation, scale, alpha, tint }) =>
      particles.push(x, y, vx, vy, age, rotation, scale, alpha, tint),
    );
  return exactly([entity.id, entity.name, fields, particles]);
}

/** As JSON: whether the game got under way, and lines of state for each checkpoint. */
export async function play(name) {
  const {
    frames,
    settings,
    create,
    input,
    state,
    isUnderWay,
    dt = 1 / 60,
    stops = CHECKPOINTS,
  } = SAMPLES[name];
  const engine = new Engine({ ...settings, seed: 7 });
  engine.errors.rethrow = true;
  engine.setScene(create(engine));
  const random = new Random(11);
  const checkpoints = [];
  let wasUnderWay = false;
  for (let frame = 1; frame <= frames; frame++) {
    input?.(engine, random);
    engine.update(dt);
    // What the game awaits goes on between frames, as on a host.
    for (let i = 0; i < 8; i++) await null;
    wasUnderWay ||= isUnderWay(engine);
    if ((frames - frame) % Math.ceil(frames / stops) !== 0) continue;
    const lines = engine.scene.entities.map((entity) => describe(engine, entity));
    checkpoints.push([exactly([frame, engine.scene.name, state?.(engine)]), ...lines]);
  }
  engine.destroy();
  return JSON.stringify({ wasUnderWay, checkpoints });
}
