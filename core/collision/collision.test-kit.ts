import { Random, Scene, System, Transform } from 'keel-ecs';
import { Collider, CollisionKey } from 'keel-ecs/collision';
import { advanceFrames, createTestEngine } from 'keel-ecs/testing';

/** A running scene with no host. `log` gets a line for each event. */
export function arena() {
  const engine = createTestEngine();
  const scene = engine.setScene(new Scene());
  const log = [];
  for (const type of ['enter', 'exit'])
    scene.eventSystem.on(`collision:${type}`, ({ a, b }) => log.push(`${type} ${a.name} ${b.name}`));
  const put = (name, x, y, options) => {
    const entity = scene.createEntity(name);
    entity.addComponents([
      new Transform(x, y),
      options instanceof Collider ? options : new Collider(options),
    ]);
    return entity;
  };
  /** Runs a frame, and returns its events. */
  const frame = () => (advanceFrames(engine, 1), log.splice(0));
  /** Runs a frame with `work` as a system's turn. */
  const inTurn = (work) => {
    const system = scene.addSystem(Object.assign(new (class extends System {})(), { update: work }));
    const events = frame();
    scene.removeSystem(system);
    return events;
  };
  return { engine, scene, collision: scene.use(CollisionKey), put, frame, inTurn };
}

/** Random shapes, and entities that have them in random poses. */
export function dice(seed) {
  const random = new Random(seed);
  const shape = (size = random.pick([4, 10, 25, 90])) => {
    const kind = random.int(0, 2);
    if (kind === 0) return { radius: size * random.range(0.3, 1) };
    if (kind === 1) return { width: size * random.range(0.2, 2), height: size * random.range(0.2, 2) };
    const count = random.int(3, 7);
    const way = random.pick([1, -1]);
    const angles = Array.from(
      { length: count },
      (_, i) => (way * (i + random.next() * 0.8) * 2 * Math.PI) / count,
    );
    return {
      points: angles.map((angle) => ({ x: size * Math.cos(angle), y: 0.6 * size * Math.sin(angle) })),
    };
  };
  const pose = ({ transform }) => {
    transform.rotation = random.pick([0, random.range(-4, 4)]);
    transform.scale.set(random.pick([1, 1, -1, 2.5]), random.pick([1, 1, -0.5]));
  };
  return {
    random,
    shape,
    pose,
    point: (reach = 300) => ({ x: random.range(-reach, reach), y: random.range(-reach, reach) }),
  };
}
