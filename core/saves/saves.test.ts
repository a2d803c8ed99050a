import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as keel from 'keel-ecs';
import { advanceFrames, createMockScene } from 'keel-ecs/testing';
import { A, make, names } from '../ecs/ecs.test-kit';

const { Component, ECSComponent, Entity, Serializable, Serialize, Transform, Vec2 } = keel;

@ECSComponent('Bag')
@Serializable({ version: 1 })
class Bag extends Component {
  @Serialize() value = null;
  @Serialize() @keel.entityRef() ownerId = null;
  scratch = 'fresh';
  onDeserialized = jest.fn();
}

@Serializable({ version: 1, typeId: 'Item' })
class Item {
  @Serialize() label = '';
}

@Serializable({ version: 1 })
@keel.ECSEntity('Hero')
class Hero extends Entity {
  @Serialize() level = 1;
  setup() {
    this.add(new Transform(1, 2));
  }
}

function buildEverything() {
  const scene = createMockScene();
  const hero = scene.spawn(Hero).setPersistent();
  Object.assign(hero, { level: 9, tag: 3, updateOrder: 2 });
  hero.tags.add('brave');
  const [pet, hud] = [make(scene, 'pet', Bag, A), make(scene, 'hud')];
  hud.setParent(hero);
  pet.setParent(hero).enabled = false;
  pet.get(Bag).ownerId = hero.id;
  pet.get(Bag).value = new Map([
    ['friend', hero],
    ['handle', hud.handle],
    ['items', new Set([Object.assign(new Item(), { label: hero.persistentId })])],
  ]);
  hero
    .add(
      new keel.SpriteComponent({
        texture: 'hero.png',
        tint: 0x112233,
        flipX: true,
        layer: 'actors',
        zIndex: 4,
        blend: 'add',
      }),
    )
    .setSheetCell(2, { columns: 2, rows: 2 });
  hero.add(new keel.SpriteAnimator({ walk: { frames: [0, 1], sheet: { columns: 2, rows: 2 } } }, 'walk'));
  hero
    .add(
      new keel.ParticleEmitterComponent({
        ...keel.ParticlePresets.fire(),
        animators: [keel.ParticleAnimators.fadeIn(1)],
      }),
    )
    .emit();
  pet.add(
    new keel.TextComponent({
      text: 'héllo',
      style: { fontSize: 9 },
      bitmap: { font: keel.bitmapFont('a.fnt') },
    }),
  );
  pet.add(
    new keel.SpriteComponent({
      texture: keel.textureFromPixels({ width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 4) }),
    }),
  );
  hud
    .add(new keel.UIPanel({ direction: 'row', gap: 3, background: { color: 5 } }))
    .panel()
    .text('hp', { fill: 1 });
  hud.add(new keel.ScreenFollow({ target: hero, offset: { x: 0, y: -9 } }));
  return scene;
}

function expectEverything(scene) {
  const [hero, pet, hud] = scene.entities;
  expect(hero).toBeInstanceOf(Hero);
  expect(hero).toMatchObject({
    name: 'Hero',
    level: 9,
    tag: 3,
    updateOrder: 2,
    isPersistent: true,
    tags: new Set(['brave']),
  });
  expect([names(hero.children), pet.enabled, pet.has(A), hero.transform.position]).toEqual([
    'hudpet',
    false,
    false,
    new Vec2(1, 2),
  ]);
  const { value, ownerId, scratch, onDeserialized } = pet.get(Bag);
  expect([ownerId, scratch, onDeserialized.mock.calls.length]).toEqual([hero.id, 'fresh', 1]);
  expect([value.get('friend') === hero, scene.findEntityByHandle(value.get('handle')) === hud]).toEqual([
    true,
    true,
  ]);
  expect(Array.from(value.get('items'))).toStrictEqual([
    Object.assign(new Item(), { label: hero.persistentId }),
  ]);
  expect(hero.get(keel.SpriteComponent)).toMatchObject({
    texture: { key: 'hero.png' },
    tint: 0x112233,
    flipX: true,
    layer: 'actors',
    zIndex: 4,
    blend: 'add',
    sheetCell: { index: 2 },
  });
  expect(hero.get(keel.SpriteAnimator)).toMatchObject({ current: 'walk', playing: true });
  expect(pet.get(keel.TextComponent)).toMatchObject({
    text: 'héllo',
    style: { fontSize: 9 },
    bitmap: { font: { key: 'a.fnt' } },
  });
  expect(Array.from(pet.get(keel.SpriteComponent).texture.$pixels.data)).toEqual([1, 2, 3, 4]);
  expect(hud.get(keel.UIPanel)).toMatchObject({
    layout: { direction: 'row', gap: 3 },
    background: { color: 5 },
    children: [{ children: [{ text: 'hp' }] }],
  });
  advanceFrames(scene, 5);
  expect(hero.get(keel.ParticleEmitterComponent).activeCount).toBe(10);
  expect(hud.transform.position).toEqual(new Vec2(1, -7));
}

function load(save, scene = createMockScene()) {
  scene.deserialize(typeof save === 'string' || save instanceof Uint8Array ? save : JSON.stringify(save));
  return scene;
}

function roundTrip(value) {
  const scene = createMockScene();
  make(scene, 'e', Bag).get(Bag).value = value;
  return load(scene.serialize()).entities[0].get(Bag).value;
}

test('everything survives, and saves the same again', () => {
  const save = buildEverything().serialize();
  const scene = createMockScene();
  const old = scene.createEntities(7).map((entity) => entity.handle);
  expect(load(save, scene).serialize()).toBe(save);
  expect(old.map((handle) => scene.findEntityByHandle(handle))).toEqual(Array(7).fill(null));
  expectEverything(scene);
});

test.each([1, 2])('a save of format version %i opens whole', (version) => {
  const path = join(__dirname, `version-${version}.fixture.json`);
  const text = readFileSync(path, 'utf8');
  for (const data of [text, `\ufeff${text}`, Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')])
    expectEverything(load(data));
  const scene = createMockScene();
  scene.deserialize(Uint8Array.from(Buffer.from(text)).buffer);
  expectEverything(scene);
});

test('any value round-trips', () => {
  const values = fc.anything({
    key: fc.oneof(fc.constantFrom('$', 'v', '__proto__', 'toJSON'), fc.string()),
    withMap: true,
    withSet: true,
    withDate: true,
    withTypedArray: true,
  });
  fc.assert(
    fc.property(values, (value) => void expect(fc.stringify(roundTrip(value))).toBe(fc.stringify(value))),
    { seed: 3, numRuns: 300 },
  );
});

test('__proto__ is only data, and a field that was not declared is not set', () => {
  const evil =
    '{"__proto__":{"polluted":1},"scratch":"stale","entity":5,"value":{"__proto__":{"polluted":1}}}';
  const [entity] = load(
    `{"format":"keel-scene","version":1,"entities":[{"name":"e","components":[{"type":"Bag","version":1,"data":${evil}}]}]}`,
  ).entities;
  const bag = entity.get(Bag);
  expect([bag.polluted, bag.value.polluted, {}.polluted, bag.scratch, Object.keys(bag.value)]).toEqual([
    undefined,
    undefined,
    undefined,
    'fresh',
    ['__proto__'],
  ]);
});

test('migrations run in turn', () => {
  @Serializable({
    version: 3,
    typeId: 'Health',
    migrations: { 1: ({ hp }) => ({ current: hp }), 2: ({ current }) => ({ current: current * 10 }) },
  })
  class Health extends Component {
    @Serialize() current = 0;
  }
  const at = (version, data) =>
    load({
      format: 'keel-scene',
      version: 1,
      entities: [{ name: 'e', components: [{ type: 'Health', version, data }] }],
    }).entities[0].get(Health).current;
  expect([at(1, { hp: 4 }), at(2, { current: 5 }), at(3, { current: 6 })]).toEqual([40, 50, 6]);
});

describe('a save that is refused leaves the scene as it was', () => {
  const good = buildEverything().serialize();
  const edited = (edit) => {
    const save = JSON.parse(good);
    const bag = save.entities[1].components[0];
    edit(save, { type: save.types[bag[0]], data: bag[1] }, save.entities);
    return save;
  };

  test.each([
    ['damaged, or not JSON', good.slice(0, -20)],
    ['not a Keel save', '{"entities":[]}'],
    ['format version 3', edited((save) => (save.version = 3))],
    ['at entity 1 ("pet"): no class is called "Purse"', edited((_, bag) => (bag.type[0] = 'Purse'))],
    ['Bag was saved at version 2', edited((_, bag) => (bag.type[1] = 2))],
    ['refers to entity 99', edited((_, bag) => (bag.data.value = { $: 'entity', v: 99 }))],
    ['no kind of value called "Function"', edited((_, bag) => (bag.data.value = { $: 'Function', v: [] }))],
    [
      'nests more than 64',
      edited((_, bag) => (bag.data.value = JSON.parse('['.repeat(200) + ']'.repeat(200)))),
    ],
    ['Item is not a component', edited((_, bag) => (bag.type[0] = 'Item'))],
    ['form a cycle', edited((_, __, entities) => (entities[1].children = [0]))],
    [
      'keel:Transform.position should be a Vec2',
      edited((_, __, [hero]) => (hero.components.find(([, data]) => data.position)[1].position = 5)),
    ],
    ['the shared value 0 is missing, holds itself', edited((save) => (save.shared[0] = { $r: 0 }))],
    ['"order" does not name each drawing once', edited((save) => (save.order = [0, 0, 1, 2, 3]))],
    ['larger than 64 MiB', ' '.repeat(2 ** 26 + 1)],
  ])('%s', (message, save) => {
    const scene = buildEverything();
    const entities = scene.entities;
    expect(() => load(save, scene)).toThrow(message);
    expect([scene.serialize(), entities.some((entity) => entity.isDestroyed)]).toEqual([good, false]);
  });

  test('whatever value is swapped for another', () => {
    const paths = (node, path = []) =>
      typeof node === 'object' && node
        ? Object.keys(node).flatMap((key) => [[...path, key], ...paths(node[key], [...path, key])])
        : [];
    const property = fc.property(
      fc.constantFrom(...paths(JSON.parse(good))),
      fc.constantFrom(null, -1, 'x', [], {}, true),
      (path, value) => {
        const scene = buildEverything();
        const save = edited(
          (root) => (path.slice(0, -1).reduce((node, key) => node[key], root)[path.at(-1)] = value),
        );
        try {
          load(save, scene);
        } catch (error) {
          expect([error.message, scene.serialize()]).toEqual([
            expect.stringMatching(/^Cannot load the save/),
            good,
          ]);
        }
      },
    );
    fc.assert(property, { seed: 4, numRuns: 400 });
  });
});

test('what cannot be saved is named', () => {
  expect(() => roundTrip({ f: () => 1 })).toThrow(
    'Cannot save entity "e" (id 1), Bag.value: a function cannot be saved.',
  );
  expect(() => roundTrip(new (class Stranger {})())).toThrow('Stranger needs @Serializable');
  expect(() => roundTrip(keel.nativeTexture({}))).toThrow('AssetManager.define');
  const scene = createMockScene();
  scene.spawn(class Nameless extends Entity {});
  expect(() => scene.serialize()).toThrow('Nameless needs @Serializable');
});
