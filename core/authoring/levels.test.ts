import { readFileSync } from 'node:fs';
import * as K from 'keel-ecs';
import { addLevel, definePrefabs, spawnPrefab } from 'keel-ecs/authoring';
import { Collider, Tile, TileCollider } from 'keel-ecs/collision';
import { createTestEngine } from 'keel-ecs/testing';

@K.ECSComponent('Guard')
@K.Serializable({ version: 1 })
class Guard extends K.Component {
  @K.Property({ type: 'number', max: 100 }) speed = 20;
  @K.Property({ type: 'enum', options: ['calm', 'angry'] }) mood = 'calm';
  @K.Property({ type: 'vector2' }) reach = new K.Vec2(3, 4);
  @K.Property({ type: 'color' }) tint = 0;
  @K.Property({ type: 'color' }) glow = { r: 1, g: 1, b: 1, a: 1 };
  @K.Property({ type: 'color' }) css = '#fff';
  @K.Property({ type: 'asset', assetType: 'texture' }) face = K.Textures.square;
  @K.Property({ type: 'asset', assetType: 'prefab' }) drop = '';
  @K.Property({ type: 'entityRef' }) friend = null;
  @K.Serialize() @K.Property({ type: 'entityRef' }) friendId = 0;
  @K.Serialize() shot = K.prefab('shot');
  @K.Property({ type: 'array', itemType: { type: 'entityRef' } }) route = [];
}

const bytes = readFileSync(`${__dirname}/version-1.fixture.json`);
const levelOf = (...entities) => ({ ...JSON.parse(`${bytes}`), entities });
let scene: K.Scene;
beforeEach(() => (scene = createTestEngine().setScene(new K.Scene())));

test.each([[bytes], [`\ufeff${bytes}`], [new Uint8Array(bytes).buffer], [JSON.parse(`${bytes}`)]])(
  'a level of version 1 opens whole, beside what the scene has %#',
  (input) => {
    scene.createEntity('Mine');
    const [hero, smoke, ...rest] = addLevel(scene, input, { x: 100, y: 0 });
    const hat = hero.children[0];
    expect([scene.entityCount, rest, smoke.active, Array.from(hero.tags)]).toEqual([4, [], false, ['good']]);
    expect(hero.transform).toMatchObject({
      x: 160,
      y: 70,
      rotation: 0.5,
      scale: { x: -1, y: 2 },
      alpha: 0.8,
    });
    expect(hat.transform).toMatchObject({ x: 0, y: -20, visible: false });
    const guard = hero.get(Guard);
    expect(guard).toMatchObject({ speed: 42.5, mood: 'angry', tint: 0xff8000, drop: 'coin', css: '#fff' });
    expect([guard.reach, guard.face]).toStrictEqual([new K.Vec2(0, -8), K.texture('card.png')]);
    expect([guard.friend.name, guard.route[0].name, guard.route[1]]).toEqual(['Hat', 'Smoke', null]);
    expect(hero.get(K.SpriteComponent)).toMatchObject({
      width: 40,
      height: 30,
      sheetCell: { index: 5, columns: 4 },
    });
    expect(hero.get(Collider)).toMatchObject({ mask: ['wall'], shape: { points: { length: 3 } } });
    expect(hat.get(K.NineSliceSprite).borders).toEqual({ top: 1, right: 2, bottom: 3, left: 4 });
    expect(hat.get(K.TextComponent)).toMatchObject({
      text: 'hi',
      style: { fontWeight: 'bold', stroke: { width: 2 } },
    });
    expect(smoke.get(K.ParticleEmitterComponent)).toMatchObject({ isEmitting: true, config: { rate: 5 } });
    const tiles = smoke.get(TileCollider);
    expect([0, 1, 2, 3].map((i) => tiles.getTile(i % 2, i >> 1))).toEqual([
      Tile.Solid,
      Tile.Empty,
      Tile.OneWay,
      Tile.Solid,
    ]);
  },
);

test("a field is given its value in the form of the component's default", () => {
  const fields = { glow: '#ff0000', css: '#00ff00', friendId: 0 };
  const [entity] = addLevel(scene, levelOf({ name: 'A', components: { Guard: fields } }));
  expect(entity.get(Guard)).toMatchObject({
    glow: { r: 1, g: 0, b: 0, a: 1 },
    css: '#00ff00',
    friendId: entity.id,
  });
});

test('each spawn of a prefab has entities and values of its own', () => {
  definePrefabs(scene, bytes);
  expect(scene.entityCount).toBe(0);
  const [a, b] = [spawnPrefab(scene, 'coin'), spawnPrefab(scene, K.prefab('coin.lh'), { x: 7, y: 8 })];
  expect([a.transform.x, b.transform.x, b.transform.y, b.children[0].transform.x]).toEqual([3, 7, 8, 60]);
  expect([a, b].map((coin) => coin.get(Guard).friend.parent.id)).toEqual([a.id, b.id]);
  expect(() => spawnPrefab(scene, 'gem')).toThrow(/prefab "gem": this scene does not know it.*hold "coin"/);
});

test('a system first sees an entity when the whole level is there', () => {
  const seen = [];
  class Watch extends K.EntitySystem {
    onAdded(entity) {
      seen.push([entity.has(Collider), entity.get(Guard).friend.has(K.TextComponent)]);
    }
  }
  scene.addSystem(new Watch(K.Matcher.all(Guard)));
  addLevel(scene, bytes);
  expect(seen).toEqual([[true, true]]);
});

test('what a level made can be saved', () => {
  addLevel(scene, bytes);
  spawnPrefab(scene, 'coin');
  scene.findEntity('Hero').get(Guard).friendId = scene.findEntity('Hat').id;
  scene.deserialize(scene.serialize());
  expect(scene.findEntity('Hero').get(Guard)).toMatchObject({
    friendId: scene.findEntity('Hat').id,
    shot: { key: 'shot' },
  });
  expect(scene.findEntity('Hat').get(K.TextComponent).text).toBe('hi');
});

const withGuard = (fields) => levelOf({ name: 'A' }, { name: 'B', components: { Guard: fields } });
test.each([
  ['{', /not JSON/],
  [null, /"format" is not "keel-level"/],
  [{ ...levelOf(), version: 2 }, /format version 2/],
  [' '.repeat(2 ** 25 + 1), /larger than 32 MiB/],
  [levelOf({ name: 'A', parent: 0 }), /entity 0 \("A"\): its parent must/],
  [levelOf({ name: 'A', x: '1' }), /its pose must be a finite number/],
  [
    levelOf(...Array.from({ length: 300 }, (_, i) => ({ name: 'A', parent: i ? i - 1 : undefined }))),
    /at most 256 levels/,
  ],
  [levelOf({ name: 'A', components: { constructor: {} } }), /no component is called "constructor"/],
  [withGuard({ speed: 101 }), /entity 1 \("B"\): Guard.speed must be/],
  [withGuard({ entity: 1 }), /Guard has no @Property "entity"/],
  [withGuard({ route: [2] }), /Guard.route\[0\] must be/],
  [withGuard({ reach: [1] }), /Guard.reach must be 2 numbers/],
  [
    levelOf({ name: 'A' }, { name: 'B', components: { 'keel:Collider': { shape: 'polygon' } } }),
    /entity 1 \("B"\): .*polygon/,
  ],
  [{ ...levelOf(), prefabs: { two: [{ name: 'A' }, { name: 'B' }] } }, /prefab "two": it must have one root/],
])('a bad level is refused by name, and nothing changes %#', (input, message) => {
  expect(() => addLevel(scene, input)).toThrow(message);
  expect(scene.entityCount).toBe(0);
  expect(() => spawnPrefab(scene, 'coin')).toThrow(/does not know it/);
});
