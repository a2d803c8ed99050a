import { entityRef, InjectProperty, Property, Scene, Serialize } from 'keel-ecs';
import { BlueprintMethod, BlueprintProperty } from 'keel-ecs/blueprint';

test.each([
  Serialize(),
  Property({ type: 'number' }),
  entityRef(),
  InjectProperty(Scene),
  BlueprintProperty(),
  BlueprintMethod(),
])('decorator %# names the setting when it is compiled in the standard flavour', (mark) =>
  expect(() => mark(undefined, { kind: 'field', name: 'x' })).toThrow('"experimentalDecorators": true'),
);
