/** Two games get the same random steps. One spawns and the other creates and adds, and nothing may tell them apart. */
import fc from 'fast-check';
import { Component, createSpawner, ECSComponent, Matcher, packed, Scene, Serializable } from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';
import { addSystem } from '../ecs.test-kit';

const saved = (name, type) => ECSComponent(name)(Serializable({ version: 1 })(type) ?? type);
const P = saved('P', class extends packed({ value: 'float64', small: 'uint8' }) {});
const Q = saved('Q', class extends packed({ value: 'float32' }) {});
const M = saved('M', class extends Component {});
const TYPES = [P, Q, M];
const KINDS = [[P], [Q], [Q, P], [P, M, Q]];
const QUERIES = [[P], [Q], [P, Q], [Q, M]];
const MATCHERS = [() => Matcher.all(Q, M), () => Matcher.all(Q).none(P), () => Matcher.all(P).withTag(1)];
const EVENTS = ['entity:created', 'entity:destroyed', 'component:added', 'component:removed', 'other'];

const valuesOf = (type, n) => (type === P ? [n + 0.1, 100 * n] : type === Q ? [n + 0.3] : []);
const read = (component) => component && [component.entityId, component.value, component.small];

class Game {
  engine = createTestEngine();
  log = [];
  /** Every entity ever made, and the handles and components that were asked for. */
  entities = [];
  handles = [];
  kept = [];
  /** What the next hook, listener or loop will do. */
  pending = [];
  stops = [];

  constructor(private readonly spawns: boolean) {
    this.switchScene();
  }

  switchScene() {
    this.pending = [];
    this.scene = this.engine.setScene(new Scene());
    this.spawners = KINDS.map((types) => createSpawner(this.scene, types));
  }

  make(kind) {
    const n = this.entities.length;
    if (this.spawns) return this.spawners[kind](...KINDS[kind].flatMap((type) => valuesOf(type, n)));
    const entity = this.scene.createEntity();
    for (const type of KINDS[kind]) entity.add(new type(...valuesOf(type, n)));
    return entity;
  }

  hear(...what) {
    this.log.push(what);
    if (this.pending.length > 0) this.apply(this.pending.shift());
  }

  apply([kind, first, second]) {
    const { scene, log } = this;
    const living = this.entities.filter((entity) => !entity.isDestroyed);
    const [entity, other] = [first, second].map((pick) => living[pick % living.length]);
    const type = TYPES[second % 3];
    if (kind === 'spawn' || !entity) {
      for (let i = 0; i <= first % 12; i++) this.entities.push(this.make(second % 4));
    } else if (kind === 'destroy') {
      for (const each of living.slice(first % living.length).slice(0, 1 + (second % 5))) each.destroy();
    } else if (kind === 'add') {
      if (!entity.has(type)) entity.add(new type());
    } else if (kind === 'remove') this.kept.push(entity.remove(type));
    else if (kind === 'get') this.kept.push(entity.getComponent(type));
    else if (kind === 'enable') entity.enabled = !entity.enabled;
    else if (kind === 'tag') entity.tag = 1;
    else if (kind === 'persist') entity.setPersistent();
    else if (kind === 'handle') this.handles.push(entity.handle);
    else if (kind === 'find') log.push(scene.findEntityById(first)?.id, scene.findEntity('Entity')?.id);
    else if (kind === 'parent') {
      if (other.id < entity.id) entity.setParent(other);
    } else if (kind === 'chunks') this.visit(QUERIES[second % 4]);
  }

  visit(types) {
    this.scene.query(...types).eachChunk((count, { value }, ...rest) => {
      const entities = rest.pop();
      this.hear(count);
      for (let i = 0; i < count; i++) this.log.push([entities[i].id, entities[i].isDestroyed, value[i]++]);
      if (types[1] === M) this.log.push(rest[0].map(read));
      this.log.push(entities.length);
    });
  }

  step([kind, first, second], nested) {
    const { scene } = this;
    this.pending = nested.slice();
    if (kind === 'frame') this.engine.update(0.016);
    else if (kind === 'switch') this.switchScene();
    else if (kind === 'save')
      this.log.push(JSON.parse(scene.serialize()).entities.map((each) => each.components));
    else if (kind === 'each') scene.query(...QUERIES[second % 4]).each((one) => this.hear(read(one)));
    else if (kind === 'deafen') this.stops.splice(0).forEach((stop) => stop());
    else if (kind === 'listen') {
      const name = EVENTS[first % 5];
      this.stops.push(
        scene.eventSystem.on(name, (event) => this.hear(name, event.entityId, read(event.component))),
      );
    } else if (kind === 'system') {
      const hook = (name) => (entity) => this.hear(name, entity.id, entity.components.map(read));
      const hooks = { onAdded: hook('added'), onRemoved: hook('removed'), processEntity: hook('process') };
      addSystem(scene, MATCHERS[first % 3](), hooks);
    } else this.apply([kind, first, second]);
    const found = this.handles.map((handle) => this.scene.findEntityByHandle(handle)?.id);
    return [this.log.splice(0), found, this.kept.map(read), this.scene.entityCount];
  }
}

const operation = (kinds) => fc.tuple(fc.constantFrom(...kinds.split(' ')), fc.nat(60), fc.nat(60));
const change = operation(
  'spawn spawn spawn destroy destroy destroy chunks chunks chunks add remove get enable enable tag persist handle find parent',
);
const step = fc.tuple(
  fc.oneof(
    { weight: 16, arbitrary: change },
    { weight: 2, arbitrary: operation('frame frame deafen') },
    { weight: 2, arbitrary: operation('switch save each listen listen system') },
  ),
  fc.array(change, { maxLength: 3 }),
);

test('a spawner gives the same game as createEntity and add', () => {
  const property = fc.property(fc.array(step, { minLength: 10, maxLength: 50, size: 'max' }), (steps) => {
    const games = [new Game(true), new Game(false)];
    for (const [top, nested] of [...steps, [['chunks', 0, 0], []], [['save', 0, 0], []]]) {
      const [spawned, created] = games.map((game) => JSON.stringify(game.step(top, nested)));
      expect(spawned).toBe(created);
    }
  });
  fc.assert(property, { seed: 2026, numRuns: 300 });
});
