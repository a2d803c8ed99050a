import { Component, Matcher, Scene } from 'keel-ecs';
import { A, addSystem, make } from './ecs.test-kit';

test('getComponent is right for any number of classes in one system, and in the next', () => {
  const types = Array.from({ length: 70 }, () => class extends Component {});
  const scene = new Scene();
  const owned = (parity) => types.filter((_, i) => i % 2 === parity);
  for (const parity of [0, 1]) make(scene, `${parity}`, ...owned(parity));
  const found = [];
  for (const order of [types, types.slice().reverse()]) {
    const classesOn = (entity) => order.filter((type) => entity.getComponent(type) instanceof type);
    addSystem(scene, Matcher.empty(), { processEntity: (entity) => found.push(classesOn(entity)) });
  }
  scene.update(0);
  expect(found).toEqual([owned(0), owned(1), owned(0).reverse(), owned(1).reverse()]);
});

test('a class that was asked for before any entity had it is found later, and its parent is not', () => {
  class Late extends A {}
  const entity = make(new Scene(), 'e', A);
  expect([entity.getComponent(Late), entity.getComponent(Component)]).toEqual([null, null]);
  const late = entity.add(new Late());
  expect(entity.getComponent(Late)).toBe(late);
  expect(() => entity.getComponent(undefined)).toThrow('Expected a class that extends Component');
});
