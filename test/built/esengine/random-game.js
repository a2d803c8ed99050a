const { Random } = require('keel-ecs');
const { component } = require('./programs');

/**
 * A game whose systems create, change and destroy entities by a seed. They pick their victims by place in a list, so
 * one difference in order changes all that follows.
 */
function randomGame(seed) {
  return (lib, log) => {
    const { Core, EntitySystem, Matcher, Time } = lib;
    const random = new Random(seed);
    const types = ['A', 'B', 'C'].map((name) => component(lib, `${name}${seed}`));
    const [A, B, C] = types;
    const scene = Core.setScene(new lib.Scene());
    const heard = [];
    let made = 0;

    const spawn = () => {
      const entity = scene.createEntity(`e${made++}`);
      for (const Type of types) if (random.chance(0.6)) entity.addComponent(new Type());
    };
    const change = (entity, commands) => {
      const Type = random.pick(types);
      const roll = random.next();
      if (roll < 0.3) spawn();
      else if (entity === undefined || entity.isDestroyed) return;
      else if (roll < 0.45) entity.destroy();
      else if (roll < 0.5) commands.destroyEntity(entity);
      else if (entity.hasComponent(Type)) entity.removeComponentByType(Type);
      else entity.addComponent(new Type());
    };

    [Matcher.all(A), Matcher.all(A, B), Matcher.any(B, C), Matcher.all(C).none(A)].forEach((matcher, n) => {
      class Meddler extends EntitySystem {
        process(given) {
          // The one difference that the game allows: the row "Order under a mixed matcher".
          const entities = n === 3 ? given.slice().sort((a, b) => a.name.slice(1) - b.name.slice(1)) : given;
          log(n, Time.frameCount, Time.deltaTime, Time.totalTime, entities.map(({ name }) => name).join());
          for (let i = random.int(0, 3); i > 0; i--)
            change(entities[Math.floor(random.next() * entities.length)], this.commands);
        }
        lateProcess(entities) {
          log(n, 'late', entities.length);
        }
        onAdded(entity) {
          if (n < 2) heard.push(`${n} + ${entity.name}`);
        }
        onRemoved(entity) {
          if (n < 2) heard.push(`${n} - ${entity.name}`);
        }
      }
      lib.ECSSystem(`Meddler${n}`)(Meddler);
      scene.addSystem(Object.assign(new Meddler(matcher), { updateOrder: random.int(0, 2) }));
    });

    // Both libraries make a list when it is first read, and only then start to keep its order.
    Core.update(0);
    for (let i = 0; i < 12; i++) spawn();
    for (let frame = 0; frame < 30; frame++) {
      if (random.chance(0.1)) Time.timeScale = random.pick([0.5, 1, 2]);
      Core.paused = random.chance(0.1);
      Core.update(random.range(0.01, 0.05));
      log(heard.splice(0).sort());
    }
  };
}

module.exports = { randomGame };
