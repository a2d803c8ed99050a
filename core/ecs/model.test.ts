/** Random operations, also from inside systems and hooks, against a model that only keeps sets. */
import fc from 'fast-check';
import { createSpawner, Matcher, packed, Scene } from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';
import { A, addSystem, B, C } from './ecs.test-kit';

const P = packed({ value: 'int32' });
const TYPES = [A, B, C, P];
const CONDITIONS = [
  [() => Matcher.all(A), (m) => m.types.has(A), [A]],
  [() => Matcher.all(A), (m) => m.types.has(A), [A]],
  [() => Matcher.all(A, B), (m) => m.types.has(A) && m.types.has(B), [A, B]],
  [() => Matcher.any(B, C).none(A), (m) => (m.types.has(B) || m.types.has(C)) && !m.types.has(A), []],
  [() => Matcher.byTag(1).all(C), (m) => m.tag === 1 && m.types.has(C), [C]],
  [() => Matcher.all(P).none(C), (m) => m.types.has(P) && !m.types.has(C), [P]],
  [() => Matcher.empty(), () => true, []],
];

class Run {
  engine = createTestEngine();
  /** The model: one record for each entity ever made. */
  records = new Map();
  systems = [];
  /** Operations that wait for a hook or a system to run them. */
  pending = [];
  /** While children go with their parent, or a scene ends, the model is ahead of the real thing. */
  cascading = 0;
  /** Entities whose components are in the middle of going. */
  losing = [];

  constructor() {
    this.switchScene();
  }

  living = () => Array.from(this.records.values()).filter((m) => m.alive);
  matches = (m, i) => m.alive && m.enabled && CONDITIONS[i][1](m);
  isUnder = (m, ancestor) => m === ancestor || (m.parent !== null && this.isUnder(m.parent, ancestor));

  interject() {
    if (this.cascading === 0 && this.pending.length > 0) this.apply(this.pending.shift());
  }

  switchScene() {
    const survives = (m) => m.persistent || (m.parent !== null && survives(m.parent));
    for (const m of this.living().filter((each) => !survives(each))) m.alive = false;
    for (const m of this.living()) if (m.parent?.alive === false) m.parent = null;
    this.cascading++;
    this.scene = this.engine.setScene(new Scene());
    this.cascading--;
    for (const { inside } of this.systems) expect(inside.size).toBe(0);
    this.systems = [];
    CONDITIONS.forEach((_, i) => this.systems.push(this.watch(i)));
  }

  watch(i) {
    const inside = new Set();
    const hear = (entity, joined) => {
      expect(inside.has(entity)).toBe(!joined);
      inside[joined ? 'add' : 'delete'](entity);
      for (const type of CONDITIONS[i][2]) expect(entity.getComponent(type)).toBeInstanceOf(type);
      this.interject();
    };
    const system = addSystem(this.scene, CONDITIONS[i][0](), {
      onAdded: (entity) => hear(entity, true),
      onRemoved: (entity) => hear(entity, false),
      onBegin: () => (system.owed = new Set(this.living().filter((m) => this.matches(m, i)))),
      processEntity: (entity) => {
        const m = this.records.get(entity);
        expect([this.matches(m, i), system.owed.delete(m)]).toEqual([true, true]);
        this.interject();
      },
      // Whoever was not visited must have been out of the list at some moment.
      onEnd: () => system.owed.forEach((m) => expect(m.leftAt[i]).toBe(this.engine.time.frameCount)),
    });
    return { system, inside };
  }

  apply([kind, first, second]) {
    const living = this.living();
    const [m, other] = [first, second].map((pick) => living[pick % living.length]);
    const type = TYPES[second % TYPES.length];
    const change = (inModel, real) => {
      inModel();
      for (const each of this.records.values())
        CONDITIONS.forEach((_, i) => this.matches(each, i) || (each.leftAt[i] = this.engine.time.frameCount));
      real();
    };
    if (kind === 'create' || kind === 'spawn' || !m) {
      const types = kind === 'spawn' ? [P, TYPES[second % 3]] : [];
      // A hook hears of the entity before createEntity returns, so the model adopts it afterwards.
      this.cascading++;
      const entity = kind === 'spawn' ? createSpawner(this.scene, types)() : this.scene.createEntity();
      this.cascading--;
      this.records.set(entity, {
        entity,
        handle: entity.handle,
        alive: true,
        enabled: true,
        tag: 0,
        types: new Set(types),
        parent: null,
        leftAt: [],
      });
    } else if (this.losing.includes(m) && kind !== 'enable' && kind !== 'tag') {
      return;
    } else if (kind === 'add' && !m.types.has(type)) {
      change(
        () => m.types.add(type),
        () => m.entity.add(new type()),
      );
    } else if (kind === 'remove') {
      this.losing.push(m);
      change(
        () => m.types.delete(type),
        () => m.entity.remove(type),
      );
      this.losing.pop();
    } else if (kind === 'destroy') {
      const doomed = living.filter((each) => this.isUnder(each, m));
      const wide = Number(doomed.length > 1);
      this.cascading += wide;
      change(
        () => doomed.forEach((each) => (each.alive = false)),
        () => m.entity.destroy(),
      );
      this.cascading -= wide;
    } else if (kind === 'enable') {
      change(
        () => (m.enabled = !m.enabled),
        () => (m.entity.enabled = m.enabled),
      );
    } else if (kind === 'tag') {
      change(
        () => (m.tag = second % 2),
        () => (m.entity.tag = m.tag),
      );
    } else if (kind === 'persist') {
      change(
        () => (m.persistent = true),
        () => m.entity.setPersistent(),
      );
    } else if (kind === 'reparent' && this.isUnder(other, m)) {
      expect(() => m.entity.setParent(other.entity)).toThrow('cycle');
    } else if (kind === 'reparent') {
      change(
        () => (m.parent = other),
        () => m.entity.setParent(other.entity),
      );
    }
  }

  check() {
    const ids = (entities) => Array.from(entities, (entity) => entity.id).sort((a, b) => a - b);
    expect(ids(this.scene.entities)).toEqual(ids(this.living().map((m) => m.entity)));
    for (const m of this.records.values()) {
      const { entity, alive } = m;
      const found = [this.scene.findEntityByHandle(m.handle), this.scene.findEntityById(entity.id)];
      expect(found.map((each) => each && each.id)).toEqual(alive ? [entity.id, entity.id] : [null, null]);
      expect(TYPES.map((type) => entity.has(type))).toEqual(TYPES.map((type) => alive && m.types.has(type)));
      if (alive) expect(entity.parent?.id).toBe(m.parent?.entity.id);
    }
    this.systems.forEach(({ system, inside }, i) => {
      const expected = ids(
        this.living()
          .filter((m) => this.matches(m, i))
          .map((m) => m.entity),
      );
      expect([ids(system.entities), ids(inside)]).toEqual([expected, expected]);
    });
  }
}

const kinds = 'create create spawn add add add add remove remove destroy enable tag persist reparent'.split(
  ' ',
);
const operation = fc.tuple(fc.constantFrom(...kinds), fc.nat(20), fc.nat(20));
const step = fc.record({
  top: fc.oneof(
    { weight: 10, arbitrary: operation },
    { weight: 3, arbitrary: fc.constant('frame') },
    fc.constant('switch'),
  ),
  nested: fc.array(operation, { maxLength: 5 }),
});

test('the real scene always agrees with the model', () => {
  const property = fc.property(fc.array(step, { minLength: 10, maxLength: 50, size: 'max' }), (steps) => {
    const run = new Run();
    for (const { top, nested } of steps) {
      run.pending = nested.slice();
      if (top === 'frame') run.engine.update(0.016);
      else if (top === 'switch') run.switchScene();
      else run.apply(top);
      run.check();
    }
  });
  fc.assert(property, { seed: 2026, numRuns: 120 });
});
