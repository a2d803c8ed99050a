import fc from 'fast-check';
import { Engine, type Entity, Matcher, Scene } from 'keel-ecs';
import { A, addSystem, make, names } from './ecs.test-kit';

test.each([
  [false, 'dbc'],
  [true, 'bcd'],
])('with stableOrder %p, a list made before the scene was set reads %s', (stableOrder, expected) => {
  const scene = new Scene();
  const system = addSystem(scene, Matcher.all(A));
  new Engine({ stableOrder }).setScene(scene);
  ['a', 'b', 'c', 'd'].map((name) => make(scene, name, A))[0].destroy();
  expect(names(system.entities)).toBe(expected);
});

test('a stable list is an array with push and splice, whatever reads or iterates it', () => {
  const steps = fc.array(fc.tuple(fc.nat(5), fc.nat(), fc.boolean()), { maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(steps, (list) => {
      const scene = new Scene({ stableOrder: true });
      const query = scene.query(A);
      const model: Entity[] = [];
      const handed: [readonly Entity[], string][] = [];
      const add = (): number => model.push(make(scene, `${scene.$store.nextId} `, A));
      const take = (n: number): Entity => model.splice(n % model.length, 1)[0];
      const change = (kind: number, n: number): void => {
        if (kind < 2 || model.length === 0) add();
        else if (kind === 2) take(n).destroy();
        else if (kind === 3) {
          const entity = take(n);
          entity.add(entity.remove(A)!);
          model.push(entity);
        } else if (kind === 4) handed.push([query.entities, names(model)]);
        else {
          for (let i = 0; i < 100; i++) {
            add();
            take(n + i).destroy();
          }
        }
      };
      expect(query.count).toBe(0);
      for (const [kind, n, iterating] of list) {
        let left = 1;
        if (iterating) query.each(() => left-- > 0 && change(kind, n));
        else change(kind, n);
      }
      handed.push([query.entities, names(model)]);
      expect(handed.map(([array]) => names(array))).toEqual(handed.map(([, then]) => then));
    }),
    { seed: 1, numRuns: 60 },
  );
});
