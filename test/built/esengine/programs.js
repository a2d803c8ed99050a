/**
 * Small programs that run unchanged on Keel and on `@esengine/ecs-framework`. Each gets the library, a `log`, and a
 * scene that is set on a `Core` in debug mode.
 */

function system({ EntitySystem, Matcher }, members, Base = EntitySystem, ...args) {
  class Probe extends Base {
    constructor() {
      super(...args, Matcher.empty());
    }
  }
  Object.assign(Probe.prototype, members);
  return Probe;
}

function frames({ Core }, count, dt = 0.25) {
  for (let i = 0; i < count; i++) Core.update(dt);
}

/** The other library knows it only in scenes that are made afterwards. */
function component({ Component, ECSComponent }, name, members) {
  class Part extends Component {}
  Object.assign(Part.prototype, members);
  ECSComponent(name)(Part);
  return Part;
}

/** These must log the same on both. */
const alike = {
  'a system is injected'(lib, log, scene) {
    const [Wallet, Shop] = [system(lib), system(lib)];
    lib.InjectProperty(Wallet)(Shop.prototype, 'wallet');
    const wallet = scene.addSystem(new Wallet());
    log(scene.addSystem(new Shop()).wallet === wallet, scene.services.resolve(Wallet) === wallet);
  },
  'a subscription takes options'(lib, log, { eventSystem }) {
    function named() {
      log(this.name);
    }
    eventSystem.on('hit', () => log('once'), { once: true });
    eventSystem.on('hit', named, { priority: 2, thisArg: { name: 'first' } });
    eventSystem.emitSync('hit', {});
    eventSystem.emitSync('hit', {});
  },
  'bytes are JSON'({ BinarySerializer }, log) {
    log(Array.from(BinarySerializer.encode({ name: 'é 树 🌲' })));
  },
  'a component is updated by the game alone under another name'(lib, log) {
    const Part = component(lib, 'Ticking', { tick: () => log('tick') });
    const scene = lib.Core.setScene(new lib.Scene());
    const part = scene.createEntity('a').addComponent(new Part());
    scene.addSystem(new (system(lib, { process: () => part.tick() }))());
    frames(lib, 2);
  },
};

/** These differ. Each key is the subject of the row of docs/migrating.md that says how. */
const different = {
  'Component update'(lib, log) {
    const Part = component(lib, 'Updating', { update: () => log('update') });
    const scene = lib.Core.setScene(new lib.Scene());
    const parts = ['a', 'b'].map((name) => scene.createEntity(name).addComponent(new Part()));
    scene.addSystem(new (system(lib, { process: () => parts.forEach((part) => part.update(0)) }))());
    frames(lib, 3);
  },
  'System initialize and dispose'(lib, log, scene) {
    const Probe = system(lib, { initialize: () => log('initialize'), dispose: () => log('dispose') });
    scene.removeSystem(scene.addSystem(new Probe()));
  },
  PassiveSystem(lib, log, scene) {
    scene.addSystem(new (system(lib, { process: () => log('process') }, lib.PassiveSystem))());
    frames(lib, 1);
  },
  'Scene begin and end'({ Core, Scene }, log) {
    class Level extends Scene {
      begin() {
        log('begin');
      }
      end() {
        log('end');
      }
    }
    Core.setScene(new Level());
    Core.setScene(new Scene());
  },
  'Order of lists'(lib, log) {
    const Part = component(lib, 'Listed');
    const scene = lib.Core.setScene(new lib.Scene());
    const entities = ['a', 'b', 'c'].map((name) => scene.createEntity(name));
    for (const entity of entities) entity.addComponent(new Part());
    log(scene.queryAll(Part).entities.length);
    entities[0].destroy();
    log(scene.queryAll(Part).entities.map((entity) => entity.name));
  },
  'Order under a mixed matcher'(lib, log) {
    const [Wanted, Barred] = ['Wanted', 'Barred'].map((name) => component(lib, name));
    class Mixed extends lib.EntitySystem {
      process(entities) {
        log(entities.map((entity) => entity.name));
      }
    }
    const scene = lib.Core.setScene(new lib.Scene());
    scene.addSystem(new Mixed(lib.Matcher.all(Wanted).none(Barred)));
    const entities = ['a', 'b'].map((name) => scene.createEntity(name));
    entities[0].addComponent(new Barred());
    for (const entity of entities) entity.addComponent(new Wanted());
    entities[0].removeComponentByType(Barred);
    frames(lib, 1);
  },
  'Systems as services'(lib, log, scene) {
    const Probe = system(lib);
    scene.addSystem(new Probe());
    log(scene.services.isRegistered(Probe), scene.services.tryResolve(Probe) !== null);
  },
  'Time in a new scene'(lib, log) {
    frames(lib, 2);
    lib.Core.setScene(new lib.Scene());
    log(lib.Time.totalTime, lib.Time.frameCount);
  },
  "A timer's this"(lib, log) {
    lib.Core.schedule(0.1, false, { name: 'context' }, function () {
      log(this.name);
    });
    frames(lib, 3);
  },
  Children(lib, log, scene) {
    const [parent, child] = [scene.createEntity('parent'), scene.createEntity('child')];
    scene.addSystem(new lib.HierarchySystem()).setParent(child, parent);
    parent.destroy();
    log(child.isDestroyed);
  },
  'A system class added twice'(lib, log, scene) {
    const Probe = system(lib, { process: () => log('process') });
    scene.addSystem(new Probe());
    scene.addSystem(new Probe());
    frames(lib, 1);
  },
  onEnd(lib, log, scene) {
    scene.addSystem(new (system(lib, { onEnd: () => log('end'), lateProcess: () => log('late') }))());
    frames(lib, 1);
  },
  onInitialize(lib, log, scene) {
    scene.createEntity('a');
    scene.addSystem(new (system(lib, { onInitialize: () => log('ready'), onAdded: () => log('added') }))());
  },
  'Worlds before start'(lib, log) {
    const { worldManager } = lib.Core;
    const world = worldManager.createWorld('room');
    world.createScene('game').addSystem(new (system(lib, { process: () => log('process') }))());
    world.setSceneActive('game', true);
    worldManager.updateAll();
    world.start();
  },
  Worlds(lib, log) {
    const world = lib.Core.worldManager.createWorld('room');
    world.createScene('game').addSystem(new (system(lib, { process: () => log('process') }))());
    world.setSceneActive('game', true);
    world.start();
    frames(lib, 1);
  },
  IntervalSystem(lib, log, scene) {
    const process = () => log(lib.Time.frameCount);
    scene.addSystem(new (system(lib, { process }, lib.IntervalSystem, 0.375))());
    frames(lib, 6);
  },
  'updateOrder given twice'(lib, log, scene) {
    const Probe = system(lib);
    lib.ECSSystem('Ordered', { updateOrder: 1 })(Probe);
    log(scene.addSystem(Object.assign(new Probe(), { updateOrder: 2 })).updateOrder);
  },
  'timeScale before create'({ Core, Time }, log) {
    Core.destroy();
    Time.timeScale = 0.5;
    Core.create({ debug: true });
    log(Time.timeScale);
  },
  Timers(lib, log) {
    for (const name of ['a', 'b']) lib.Core.schedule(0.5, false, {}, () => log(name, lib.Time.frameCount));
    frames(lib, 5);
  },
  Pausing(lib, log, scene) {
    scene.addSystem(new (system(lib, { process: () => (lib.Core.paused = true) }))());
    scene.addSystem(new (system(lib, { process: () => log('later') }))());
    frames(lib, 1);
  },
  '@Updatable'(lib, log) {
    class Ticker {
      update(dt) {
        log(dt);
      }
      dispose() {}
    }
    lib.Updatable()(Ticker);
    lib.Core.services.registerInstance(Ticker, new Ticker());
    lib.Time.timeScale = 0.5;
    frames(lib, 1);
  },
  'Debug mode'({ Core }, log) {
    Core.destroy();
    log(Core.create().debug);
  },
  'enabled, active'(lib, log, scene) {
    scene.createEntity('a').enabled = false;
    scene.addSystem(new (system(lib, { process: (entities) => log(entities.length) }))());
    frames(lib, 1);
  },
  'onAdded and onRemoved'(lib, log, scene) {
    scene.addSystem(new (system(lib, { onAdded: () => log('added'), onRemoved: () => log('removed') }))());
    scene.createEntity('a').destroy();
  },
  Ids(lib, log, scene) {
    log(scene.createEntity('a').id);
  },
};

module.exports = { alike, component, different };
