import {
  Component,
  defineBlueprint,
  defineTrait,
  ECSEntity,
  EEntityLifecyclePolicy,
  Entity,
  entityRef,
  HierarchyComponent,
  HierarchySystem,
  Matcher,
  trait,
} from 'keel-ecs';
import { advanceFrames, createMockEntity, createMockScene } from 'keel-ecs/testing';
import { A, addSystem, B, C, make, names } from './ecs.test-kit';

describe('components', () => {
  class SubA extends A {}

  test('add, get and remove, in every spelling', () => {
    const entity = createMockEntity();
    const a = entity.createComponent(A, 5);
    const [b, c] = entity.addComponents([new B(), new C()]);
    expect([entity.get(A), entity.getOrCreateComponent(A, 9), a.sibling(B), a.entity, a.entityId]).toEqual([
      a,
      a,
      b,
      entity,
      1,
    ]);
    expect(entity.components).toHaveLength(3);
    entity.removeComponent(new B());
    expect(entity.has(B)).toBe(true);
    expect(entity.removeComponentsByTypes([B, B])).toEqual([b, null]);
    expect([
      entity.removeComponentByType(C),
      c.entity,
      entity.getComponent(C),
      entity.hasComponent(C),
    ]).toEqual([c, null, null, false]);
    entity.removeAllComponents();
    expect([entity.components, entity.componentMask]).toEqual([[], []]);
    expect(entity.add(a).value).toBe(5);
  });

  test('a subclass is a type of its own', () => {
    const entity = createMockEntity();
    const a = entity.add(new A());
    expect(entity.getComponent(SubA)).toBeNull();
    const sub = entity.add(new SubA());
    expect(entity.getComponents(A)).toHaveLength(2);
    entity.removeComponent(a);
    expect([entity.getComponent(A), entity.getComponentByType(A)]).toEqual([null, sub]);
  });

  test('bad input names its cause and changes nothing', () => {
    const scene = createMockScene();
    const [one, two] = [make(scene, 'one', A), make(scene, 'two')];
    const a = one.get(A);
    expect(() => one.add(new A())).toThrow('Cannot add A to entity "one" (id 1): it already has one.');
    expect(() => two.add(a)).toThrow('it is still on entity "one"');
    expect(() => two.add(A)).toThrow('Expected a Component instance, but got function A');
    expect(() => two.get(B)).toThrow('There is no B on entity "two" (id 2).');
    expect(() => new A().sibling(B)).toThrow('A is not on an entity');
    expect(() => new Entity().add(new A())).toThrow('in no scene');
    expect(() => Matcher.all(undefined)).toThrow('Expected a class that extends Component');
    expect([one.get(A), two.components]).toEqual([a, []]);
    one.destroy();
    one.destroy();
    expect(() => one.add(new B())).toThrow('Cannot add B to entity "one" (id 1): it is destroyed.');
    expect([make(scene, 'heir', A).has(A), one.getComponent(A), one.remove(A), scene.entityCount]).toEqual([
      true,
      null,
      null,
      2,
    ]);
  });

  test('300 types work on one entity and in one query', () => {
    const scene = createMockScene();
    const types = Array.from({ length: 300 }, () => class extends Component {});
    const all = make(scene, 'all', ...types);
    make(scene, 'last', types[299]);
    expect([names(scene.queryAll(...types).entities), scene.queryAny(types[299]).count]).toEqual(['all', 2]);
    scene
      .query(...types)
      .each((...args) => expect(args.map((each) => each.constructor)).toEqual([...types, Entity]));
    all.remove(types[257]);
    expect([scene.queryAll(...types).count, all.components.length, all.has(types[1])]).toEqual([
      0,
      299,
      true,
    ]);
  });

  test('hooks and events come in order, while siblings can be read', () => {
    const log = [];
    class Hooked extends Component {
      onAddedToEntity = () => log.push('added');
      onRemovedFromEntity = () => log.push(`removed ${this.entity.isDestroyed} ${this.sibling(A).value}`);
    }
    const scene = createMockScene();
    for (const type of [
      'entity:created',
      'entity:destroyed',
      'entity:activeChanged',
      'component:added',
      'component:removed',
    ]) {
      scene.eventSystem.on(type, (event) =>
        log.push(`${type} ${event.entityName} ${event.componentType ?? event.active ?? event.entityId}`),
      );
    }
    const entity = make(scene, 'e', A, Hooked);
    entity.active = false;
    entity.active = false;
    entity.destroy();
    expect(log).toEqual([
      'entity:created e 1',
      'component:added e A',
      'added',
      'component:added e Hooked',
      'entity:activeChanged e false',
      'component:removed e A',
      'removed true 0',
      'component:removed e Hooked',
      'entity:destroyed e 1',
    ]);
  });
});

describe('finding', () => {
  test('by name, id, tag and handle, following changes', () => {
    const scene = createMockScene();
    const [a, b, c] = scene.createEntities(3, 'Bullet');
    expect([scene.findEntity('Bullet_1'), scene.findEntityById(c.id), scene.findEntitiesByTag(2)]).toEqual([
      b,
      c,
      [],
    ]);
    b.name = a.name = 'twin';
    a.tag = c.tag = 2;
    b.tags.add('x').add('y');
    c.tags.add('x');
    expect([
      scene.getEntityByName('twin'),
      scene.findEntity('Bullet_1'),
      scene.getEntitiesByTag(2),
      scene.findEntitiesByTag('x'),
    ]).toEqual([a, null, [a, c], [b, c]]);
    const { handle, persistentId } = b;
    expect([scene.findEntityByHandle(handle), scene.findEntityByPersistentId(persistentId)]).toEqual([b, b]);
    a.destroy();
    b.tags.clear();
    expect([
      scene.findEntity('twin'),
      scene.findEntityById(a.id),
      scene.findEntitiesByTag('x'),
      scene.entities,
    ]).toEqual([b, null, [c], [b, c]]);
    expect(() => scene.createEntities(-1)).toThrow('The number of entities');
  });

  test('once indexed, a look-up touches no other entity', () => {
    const scene = createMockScene();
    const entities = scene.createEntities(100);
    const look = () => [
      scene.findEntity('Entity_99'),
      scene.findEntityById(100),
      scene.findEntitiesByTag(5),
      scene.findByType(Entity),
    ];
    look();
    const living = jest.spyOn(scene.$store, 'living');
    entities[99].tag = 5;
    expect(look()).toEqual([entities[99], entities[99], [entities[99]], entities[0]]);
    expect(living).not.toHaveBeenCalled();
  });

  test('a persistentId is a UUID from the seed, and draws nothing from the game', () => {
    const [one, two] = [createMockEntity('Player'), createMockEntity()];
    expect(one.persistentId).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect(one.scene.random.next()).toBe(two.scene.random.next());
    expect([two.persistentId, one.toString()]).toEqual([
      one.persistentId,
      `Entity[Player:1:${one.persistentId.slice(0, 8)}]`,
    ]);
    expect(one.scene.createEntity().persistentId).not.toBe(one.persistentId);
    one.setPersistent().add(new A());
    expect(one.lifecyclePolicy).toBe(EEntityLifecyclePolicy.Persistent);
    expect(one.getDebugInfo()).toMatchObject({
      name: 'Player',
      id: 1,
      destroyed: false,
      componentCount: 1,
      componentTypes: ['A'],
    });
  });
});

test('subclasses, traits and blueprints', () => {
  const Opens = defineTrait('Opens');
  @trait(Opens)
  @ECSEntity('Chest')
  class Chest extends Entity {
    setup({ gold }) {
      this.add(new A(gold));
      if (gold < 0) throw new Error('debt');
    }
  }
  class Mimic extends Chest {}
  const scene = createMockScene();
  const [mimic, chest] = [scene.spawn(Mimic, { gold: 1 }), scene.spawn(Chest, { gold: 2 })];
  expect([chest.name, chest.get(A).value, mimic.hasTrait(Opens), scene.spawnEmpty().hasTrait(Opens)]).toEqual(
    ['Chest', 2, true, false],
  );
  expect(() => scene.spawn(Chest, { gold: -1 })).toThrow('debt');
  expect([scene.findAllByType(Chest), scene.findByType(Mimic)]).toEqual([[mimic, chest], mimic]);
  const coin = scene.spawnBlueprint(
    defineBlueprint('Coin', (entity, value) => entity.add(new A(value))),
    7,
  );
  expect([coin.name, coin.get(A).value]).toEqual(['Coin', 7]);
  expect(() => scene.spawn(A)).toThrow('spawn takes a class that extends Entity');
});

test('an @entityRef field reads as null once its target is gone', () => {
  class Follow extends Component {
    @entityRef() targetId = null;
    @entityRef() target = null;
  }
  const scene = createMockScene();
  const [first, second] = scene.createEntities(2);
  const follow = scene.createEntity().add(Object.assign(new Follow(), { targetId: first.id }));
  follow.target = second;
  expect([follow.targetId, follow.target, scene.referenceTracker.getReferencesTo(first.id)]).toEqual([
    1,
    second,
    [{ component: follow, field: 'targetId' }],
  ]);
  first.destroy();
  scene.referenceTracker.clearReferencesTo(second.id);
  expect([follow.targetId, follow.target]).toEqual([null, null]);
  follow.targetId = first.id;
  expect(follow.targetId).toBeNull();
});

describe('hierarchy', () => {
  test('children go with their parent, and a cycle is refused', () => {
    const scene = createMockScene();
    const tree = scene.addSystem(new HierarchySystem());
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => make(scene, name));
    tree.setParent(b, a);
    c.setParent(b);
    tree.insertChildAt(a, d, 0);
    expect([
      names(a.children),
      tree.getDepth(c),
      tree.getRoot(c),
      tree.findChild(a, 'c'),
      tree.findChild(a, 'c', true),
      tree.getRootEntities(),
    ]).toEqual(['db', 2, a, null, c, [a]]);
    expect(b.get(HierarchyComponent)).toMatchObject({ parentId: a.id, childIds: [c.id], depth: 1 });
    expect(() => a.setParent(c)).toThrow('that would make a cycle');
    expect(() => a.setParent(createMockEntity())).toThrow('different scenes');
    b.destroy();
    expect([names(scene.entities), names(a.children)]).toEqual(['ad', 'd']);
    a.remove(HierarchyComponent);
    expect(d.parent).toBeNull();
  });

  test('nesting past the limit is refused from either end', () => {
    const chain = createMockScene().createEntities(258);
    for (let i = 1; i <= 256; i++) chain[i].setParent(chain[i - 1]);
    expect(() => chain[257].setParent(chain[256])).toThrow('at most 256 levels');
    expect(() => chain[0].setParent(chain[257])).toThrow('at most 256 levels');
  });
});

test('a reactive query sees what was marked in this frame', () => {
  const scene = createMockScene();
  const [a, b] = [make(scene, 'a', A, B), make(scene, 'b', A, B)];
  const query = scene.createReactiveQuery({ all: [A], changed: [A] });
  const seen = [];
  addSystem(scene, Matcher.nothing(), { process: () => seen.length === 1 && b.markDirty(b.get(A)) });
  addSystem(scene, Matcher.nothing(), { process: () => seen.push(names(query.getEntities())) });
  a.markDirty(a.get(A));
  b.markDirty(b.get(B));
  advanceFrames(scene, 3);
  expect(seen).toEqual(['a', 'b', '']);
  expect(() => a.markDirty(b.get(A))).toThrow('it is not on entity "a"');
});
