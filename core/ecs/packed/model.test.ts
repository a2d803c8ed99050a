/** Random changes, also from inside `eachChunk` and from hooks, against a model that keeps a number for each component. */
import fc from 'fast-check';
import { createSpawner, Matcher, packed, Scene } from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';
import { A, addSystem } from '../ecs.test-kit';

const P = packed({ value: 'float64', twice: 'int32' });
const Q = packed({ value: 'float32' });
const TYPES = [P, Q, A];
const QUERIES = [[P], [Q, P], [A, Q]];

class Run {
  engine = createTestEngine();
  /** The value of each component ever made, and the components of each living entity. */
  values = new Map();
  living = new Map();
  made = 0;
  /** Components that are on no living entity. */
  spare = [];
  /** For each spawned entity that nothing has been asked of, what stands in for its component. */
  unasked = new Map();
  /** What the next hooks will do. */
  pending = [];

  constructor() {
    this.switchScene();
  }

  switchScene() {
    for (const entity of this.living.keys()) if (!entity.isPersistent) this.forget(entity);
    this.pending = [];
    this.scene = this.engine.setScene(new Scene());
    this.spawn = createSpawner(this.scene, [P]);
    addSystem(this.scene, Matcher.all(Q), {
      onAdded: () => this.pending.length > 0 && this.apply(this.pending.shift()),
      // Moves values while a component is half gone.
      onRemoved: (entity) => {
        this.scene.query(Q).eachChunk(() => undefined);
        expect(entity.get(Q).value).toBe(this.values.get(entity.get(Q)));
      },
    });
  }

  forget(entity) {
    if (this.unasked.has(entity)) this.values.delete(this.unasked.get(entity));
    else this.spare.push(...this.living.get(entity).values());
    this.unasked.delete(entity);
    this.living.delete(entity);
  }

  ask(entity) {
    const standIn = this.unasked.get(entity);
    if (!this.unasked.delete(entity)) return;
    this.living.get(entity).set(P, entity.get(P));
    this.values.set(entity.get(P), this.values.get(standIn));
    this.values.delete(standIn);
  }

  add(entity, component) {
    this.living.get(entity).set(component.constructor, component);
    entity.add(component);
    if (!entity.isDestroyed) this.ask(entity);
  }

  make(type) {
    const value = this.made++;
    const component = type === P ? new P(value, 2 * value) : new type(value);
    this.values.set(component, value);
    return component;
  }

  apply([kind, first, second]) {
    const entity = Array.from(this.living.keys())[first % this.living.size];
    const held = this.living.get(entity);
    const type = TYPES[second % 3];
    if (kind === 'create' || !entity) {
      for (let i = 0; i <= first % 6; i++) {
        const made = this.scene.createEntity();
        this.living.set(made, new Map());
        this.add(made, this.make(type));
      }
    } else if (kind === 'spawn') {
      for (let i = 0; i <= first % 12; i++) {
        const standIn = this.make(P);
        const made = this.spawn(standIn.value, standIn.twice);
        this.living.set(made, new Map([[P, standIn]]));
        this.unasked.set(made, standIn);
      }
    } else if (kind === 'ask') {
      this.ask(entity);
    } else if (kind === 'add' && !held.has(type)) {
      this.add(entity, this.make(type));
    } else if (kind === 'reuse' && this.spare.length > 0 && !held.has(this.spare.at(-1).constructor)) {
      this.add(entity, this.spare.pop());
    } else if (kind === 'remove' && held.has(type)) {
      this.ask(entity);
      held.delete(type);
      this.spare.push(entity.remove(type));
    } else if (kind === 'destroy') {
      this.forget(entity);
      entity.destroy();
    } else if (kind === 'enable') {
      entity.enabled = !entity.enabled;
    } else if (kind === 'persist') {
      entity.setPersistent();
    }
  }

  /** Makes the changes in the first chunk, and then adds to the first packed type of each entity still there. */
  visit(types, changes) {
    const matches = ([entity, held]) => entity.enabled && types.every((type) => held.has(type));
    const owed = new Map(
      Array.from(this.living)
        .filter(matches)
        .map(([entity, held]) => [entity, new Map(held)]),
    );
    const at = types.findIndex((type) => type !== A);
    this.scene.query(...types).eachChunk((count, ...parts) => {
      const entities = parts.pop();
      for (const change of changes.splice(0)) this.apply(change);
      expect(entities.length).toBe(count);
      for (let i = 0; i < count; i++) {
        const before = owed.get(entities[i]);
        expect(owed.delete(entities[i])).toBe(true);
        if (types[0] === A) expect(parts[0][i] === before.get(A)).toBe(true);
        const component = this.living.get(entities[i])?.get(types[at]);
        if (component !== before.get(types[at])) continue;
        expect(parts[at].value[i]).toBe(this.values.get(component));
        if (this.unasked.has(entities[i]))
          Object.assign(component, { value: component.value + 1, twice: component.twice + 2 });
        this.values.set(component, this.values.get(component) + 1);
        parts[at].value[i]++;
        if (types[at] === P) parts[at].twice[i] += 2;
      }
    });
    expect(owed.size).toBe(0);
  }

  check() {
    const components = Array.from(this.values.keys());
    expect(
      components.map((each) => (each instanceof P && each.twice !== 2 * each.value ? NaN : each.value)),
    ).toEqual(Array.from(this.values.values()));
  }
}

const kinds = 'create spawn spawn ask add add add reuse remove remove destroy enable persist'.split(' ');
const change = fc.tuple(fc.constantFrom(...kinds), fc.nat(40), fc.nat(20));
const step = fc.record({
  kind: fc.constantFrom(...'change change visit visit visit frame switch'.split(' ')),
  types: fc.constantFrom(...QUERIES),
  changes: fc.array(change, { maxLength: 8 }),
  hooked: fc.array(change, { maxLength: 2 }),
});

test('every value is where the model says, whatever changes and whenever', () => {
  const property = fc.property(fc.array(step, { minLength: 10, maxLength: 40, size: 'max' }), (steps) => {
    const run = new Run();
    for (const { kind, types, changes, hooked } of steps) {
      run.pending = hooked.slice();
      if (kind === 'visit') run.visit(types, changes.slice());
      else if (kind === 'frame') run.engine.update(0.016);
      else if (kind === 'switch') run.switchScene();
      else for (const each of changes) run.apply(each);
      run.check();
    }
  });
  fc.assert(property, { seed: 2026, numRuns: 200 });
});
