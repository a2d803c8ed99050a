import fc from 'fast-check';
import { Component, ECSComponent, Vec2 } from 'keel-ecs';
import { readField, writeField } from './field-values';
import { Reader, Writer } from './protocol/bytes';
import { readValue, writeValue } from './protocol/values';
import { sync, syncClass, syncFieldsOf } from './sync';

@ECSComponent('Holder')
class Holder extends Component {
  @sync('float64') value;
}
class Heading extends Vec2 {}

function carry(value, old = undefined, protocol = 2) {
  const [from, to] = [value, old].map((each) => Object.assign(new Holder(), { value: each }));
  const bytes = writeValue(new Writer(), readField(from, syncFieldsOf(Holder)[0]), protocol).view();
  writeField(to, 'value', readValue(new Reader(bytes)));
  return to.value;
}

/** Tells apart what JSON does not. */
const outline = (value) =>
  typeof value !== 'object' || value === null
    ? [typeof value, value]
    : [
        value instanceof Vec2,
        Array.isArray(value),
        Object.entries(value).map(([key, each]) => [key, outline(each)]),
      ];

test('a value arrives as the kind that it was, whatever the field held before', () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0);
  const text = fc.string({ unit: fc.constantFrom('a', '😀', '\ud83d', '\ude00', '"') });
  const { value } = fc.letrec((tie) => ({
    defined: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true),
      number,
      text,
      fc.tuple(number, number).map(([x, y]) => new Vec2(x, y)),
      fc.record({ x: number, y: number }),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('b', 'a', '2', '1', '__proto__', 'toJSON'), tie('defined')),
    ),
    value: fc.oneof(fc.constant(undefined), tie('defined'), tie('defined')),
  }));
  const old = fc.constantFrom(
    () => null,
    () => new Vec2(),
    () => new Heading(),
    () => ({ x: 0, y: 0 }),
  );
  fc.assert(
    fc.property(
      value,
      old,
      (sent, makeOld) => void expect(outline(carry(sent, makeOld()))).toEqual(outline(sent)),
    ),
    { seed: 6, numRuns: 2000 },
  );
});

test('a vector keeps its identity, also in protocol 1, and a subclass needs one to go into', () => {
  const [vector, heading] = [new Vec2(), new Heading()];
  expect([carry(new Vec2(1, 2), vector) === vector, vector.y]).toEqual([true, 2]);
  expect([carry(new Vec2(3, 4), vector, 1) === vector, vector.y]).toEqual([true, 4]);
  expect([carry(new Heading(5, 6), heading) === heading, heading.y]).toEqual([true, 6]);
  expect(() => carry(new Heading(), null)).toThrow('Holder.value holds a subclass of Vec2');
});

test.each([
  [new Set(), 'a Set'],
  [new Date(0), 'a Date'],
  [new Uint8Array(1), 'a Uint8Array'],
  [new (class Stack extends Array {})(), 'a Stack'],
  [[new Heading()], 'a Heading'],
  [{ big: 1n }, 'a bigint'],
  [Symbol('x'), 'a symbol'],
  [[NaN], 'NaN inside an object'],
  [{ act() {} }, 'function act'],
])('what cannot arrive is refused by name %#', (value, what) => {
  expect(() => carry(value)).toThrow(`@sync cannot send Holder.value, which holds ${what}.`);
});

test('a class that only inherits its @sync fields can be made by its name', () => {
  @ECSComponent('Heir')
  class Heir extends Holder {}
  expect([syncClass('Heir'), syncClass('Holder')]).toEqual([Heir, Holder]);
});

test("a subclass's mark replaces its parent's", () => {
  class Secretive extends Holder {
    @sync({ ownerOnly: true }) value;
  }
  expect([Holder, Secretive].map(syncFieldsOf)).toMatchObject([
    [{ ownerOnly: false }],
    [{ ownerOnly: true }],
  ]);
});
