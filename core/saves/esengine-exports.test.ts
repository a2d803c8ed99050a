import { BinarySerializer, Component, IgnoreSerialization, Scene, Serializable, Serialize } from 'keel-ecs';

test('IgnoreSerialization takes an inherited field out of the saves of that class alone', () => {
  @Serializable({ version: 1, typeId: 'Base' })
  class Base extends Component {
    @Serialize() kept = 0;
    @Serialize() cache = 0;
  }
  @Serializable({ version: 1, typeId: 'Derived' })
  class Derived extends Base {
    @IgnoreSerialization() override cache = 0;
  }
  const scene = new Scene();
  const entity = scene.createEntity();
  for (const type of [Base, Derived]) Object.assign(entity.add(new type()), { kept: 1, cache: 2 });
  scene.deserialize(scene.serialize());
  expect(scene.entities[0].get(Base)).toMatchObject({ kept: 1, cache: 2 });
  expect(scene.entities[0].get(Derived)).toMatchObject({ kept: 1, cache: 0 });
});

test('BinarySerializer writes JSON as UTF-8, and refuses what is neither', () => {
  const value = { text: '100%41 é 树 🌲 \ud800', list: [1, null] };
  const bytes = BinarySerializer.encode(value);
  expect(Array.from(bytes)).toEqual(Array.from(Buffer.from(JSON.stringify(value))));
  expect(BinarySerializer.decode(bytes)).toEqual(value);
  expect(() => BinarySerializer.encode(undefined)).toThrow('cannot write');
  expect(() => BinarySerializer.decode(Uint8Array.of(0xff))).toThrow('UTF-8');
});
