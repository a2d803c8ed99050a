import { Scene } from 'keel-ecs';
import { Budget } from './budget';

const many = (count, item) => `[${Array.from({ length: count }, (_, i) => item(i))}]`;
const pay = (text) => () => new Budget(false).spendOnText(text);

test('a text is weighed by what it would become, and not by its length', () => {
  expect(pay(`[${'{},'.repeat(3e6)}0]`)).toThrow('over 400 MB');
  expect(pay(JSON.stringify(`\\"${'{},'.repeat(3e6)}`))).not.toThrow();
  expect(pay(many(8e5, (i) => `{"k${i}":0}`))).toThrow('over 400 MB');
  expect(pay(many(8e5, () => '{"k100000":0}'))).not.toThrow();
});

test('a save of too many entities is refused before any is made, unless it is trusted', () => {
  const scene = new Scene();
  scene.createEntity();
  const save = `{"format":"keel-scene","version":1,"entities":${many(1.1e6, () => 0)}}`;
  expect(() => scene.deserialize(save)).toThrow('pass { unlimited: true }. The scene is unchanged');
  expect(() => scene.deserialize(save, { unlimited: true })).toThrow('at entity 0');
  expect(scene.entityCount).toBe(1);
});
