// Prints how many bytes the heap grew by, in a process of its own.
const keel = require('keel-ecs');
const { createTestEngine, MockHost } = require('keel-ecs/testing');

class Marked extends keel.Component {
  target = null;
  update() {}
}
keel.entityRef()(Marked.prototype, 'target');

class Watcher extends keel.EntitySystem {
  onAdded(entity) {
    entity.tags.add(`seen ${entity.id}`);
  }
}

const engine = createTestEngine();
const host = new MockHost();
keel.attachHost(engine, host);

function populate(scene, count) {
  return scene.createEntities(count).map((entity) => {
    entity.addComponents([new keel.Transform(5, 5), new keel.SpriteComponent(), new Marked()]);
    entity.name = `named ${entity.id}`;
    return (
      scene.findEntityByHandle(entity.handle) &&
      scene.findEntity(entity.name) &&
      scene.findEntityById(entity.id)
    );
  });
}

function newScene() {
  const scene = engine.setScene(new keel.Scene());
  scene.addSystem(new Watcher(keel.Matcher.all(Marked)));
  scene.findEntitiesByTag('none');
  return scene;
}

function frame() {
  engine.update(0.016);
  host.calls.length = 0;
}

function growth(rounds, round) {
  const heap = () => (global.gc(), process.memoryUsage().heapUsed);
  for (let i = 0; i < rounds / 5; i++) round();
  const before = heap();
  for (let i = 0; i < rounds; i++) round();
  return heap() - before;
}

/**
 * Bytes a frame, after so many to warm up. It is the median of several stretches, since V8 may collect or compile in any
 * one of them. A forced collection would not help: it throws optimised code away.
 */
function garbage(frames) {
  for (let i = 0; i < frames; i++) engine.update(0.016);
  const stretches = Array.from({ length: 11 }, () => {
    const before = process.memoryUsage().heapUsed;
    for (let i = 0; i < 100; i++) engine.update(0.016);
    return (process.memoryUsage().heapUsed - before) / 100;
  });
  return stretches.sort((a, b) => a - b)[5];
}

const kept = [];
const scenarios = {
  cycles() {
    const scene = newScene();
    return growth(2000, () => {
      const entities = populate(scene, 500);
      frame();
      scene.destroyEntities(entities);
    });
  },

  switches(keep = false) {
    newScene()
      .createEntity()
      .setPersistent()
      .addComponents([new keel.TextComponent('kept'), new Marked()]);
    return growth(1000, () => {
      const scene = newScene();
      populate(scene, 50);
      scene.use(keel.ParticleEffectsKey).addFlameAt(1, 1);
      scene.use(keel.ProcessSystemKey).run(keel.Process.delay(9));
      frame();
      if (keep) kept.push(scene);
    });
  },

  leak: () => scenarios.switches(true),

  steady() {
    const createLayer = host.createLayer.bind(host);
    const silent = () => ({ update() {} });
    host.createLayer = () => ({ ...createLayer(), createSprite: silent, createQuads: silent });
    const scene = engine.setScene(new keel.Scene());
    scene.use(keel.LayersKey).define('batched', { batched: true });
    for (let i = 0; i < 2000; i++) {
      scene
        .createEntity()
        .addComponents([
          new keel.Transform(i / 3, 5.5),
          new keel.SpriteComponent({ layer: i % 2 ? 'batched' : 'default' }),
        ]);
    }
    scene.use(keel.ParticleEffectsKey).addEffectAt(300, 300, {
      ...keel.ParticlePresets.fire(),
      rate: 2500,
      maxParticles: 3000,
      damping: 0.3,
    });
    const spin = (transform) => void (transform.rotation += 0.01);
    scene.addSystem(Object.assign(new keel.System(), { update: () => spinning.each(spin) }));
    const spinning = scene.query(keel.Transform);
    return garbage(6000);
  },

  litter() {
    const update = () => void (kept[0] = new Array(200).fill(0));
    engine.setScene(new keel.Scene()).addSystem(Object.assign(new keel.System(), { update }));
    return garbage(3000);
  },

  neighbours() {
    const scene = engine.setScene(new keel.Scene());
    for (let i = 0; i < 1000; i++) scene.createEntity().add(new keel.Transform((i * 7.1) % 500, i / 3));
    const crowd = scene.query(keel.Transform);
    let met = 0;
    const meet = () => void (met = 1);
    const look = ({ position }) => crowd.eachNear(position, 12, meet);
    scene.addSystem(Object.assign(new keel.System(), { update: () => crowd.each(look) }));
    const bytes = garbage(3000);
    return met ? bytes : 1e9;
  },
};

console.log(scenarios[process.argv[2]]());
