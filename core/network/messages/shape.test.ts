import { Vec2 } from 'keel-ecs';
import { defineMessage, shape } from 'keel-ecs/network';
import { fit } from './shape';

const order = shape.object({
  item: shape.oneOf('bow', 'axe'),
  count: shape.optional(shape.integer(1, 9), 1),
  note: shape.optional(shape.string(3)),
  path: shape.list(shape.vec2(), 2),
  constructor: shape.optional(shape.boolean()),
});
const good = { item: 'bow', path: [{ x: 1, y: 2, z: 3 }] };

test('a shape gives a copy with its own fields alone', () => {
  const hostile = JSON.parse('{"__proto__":{"note":"x"},"admin":true}');
  expect(order({ ...good, ...hostile })).toStrictEqual({ item: 'bow', count: 1, path: [new Vec2(1, 2)] });
});

test.each([
  [null, 'An order must be an object, but is null.'],
  [{ ...good, item: 'gun' }, 'An order: item must be one of "bow", "axe", but is "gun".'],
  [{ ...good, count: 1.5 }, 'An order: count must be a whole number from 1 to 9, but is 1.5.'],
  [{ ...good, note: 'long' }, 'An order: note must be a string of at most 3 characters, but is "long".'],
  [{ ...good, path: [1, 2, 3] }, 'An order: path must be an array of at most 2 items, but is an array.'],
  [{ ...good, path: [{ x: 1, y: Infinity }] }, 'An order: path[0].y must be a number, but is Infinity.'],
  [{ ...good, constructor: 1 }, 'An order: constructor must be true or false, but is 1.'],
])('what does not fit is named %#', (value, message) => {
  expect(() => fit('An order', order, value)).toThrow(message);
});

test('any function is a shape, unless it is async', () => {
  expect(() => fit('It', () => JSON.parse('{'), 1)).toThrow(/^It: .*JSON/);
  expect(() => fit('It', () => Promise.reject(new Error('no')), 1)).toThrow('It has a shape that is async');
  expect(() => defineMessage('say', { text: shape.string() })).toThrow(
    'The payload of "say" must be a shape',
  );
});
