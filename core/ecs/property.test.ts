import { Component, Property } from 'keel-ecs';
import { propertiesOf } from './property';

class Mover extends Component {
  @Property({ type: 'number', min: 0 }) speed = 1;
  @Property({ type: 'array', itemType: { type: 'vector2' } }) path = [];
}
class Runner extends Mover {
  @Property({ type: 'boolean', label: 'Tired' }) tired = false;
  @Property({ type: 'number', min: 5 }) override speed = 5;
}

test('a subclass inherits and overrides descriptions, and leaves those of its parent alone', () => {
  expect(Array.from(propertiesOf(Runner).keys())).toEqual(['speed', 'path', 'tired']);
  expect(propertiesOf(Runner).get('speed')).toEqual({ type: 'number', min: 5 });
  expect(Array.from(propertiesOf(Mover))).toEqual([
    ['speed', { type: 'number', min: 0 }],
    ['path', { type: 'array', itemType: { type: 'vector2' } }],
  ]);
});

test('options without a type are refused', () => {
  expect(() => Property(undefined as never)).toThrow('@Property needs options with a type');
});
