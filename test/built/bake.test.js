const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { CARD, project, showcase } = require('../support/authored-project');
const { uuidOf } = require('../support/editor-files');
const { builtTypes, run, typeErrors } = require('../support/programs');

const rounded = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) => (typeof each === 'number' ? +each.toFixed(9) + 0 : each));
const card = { 'keel:Sprite': { texture: 'test/card.png', width: 40, height: 40 } };
const QUARTER = Math.PI / 2;

describe.each(['cocos', 'laya'])('%s', (platform) => {
  let made;
  beforeAll(() => (made = showcase(platform)));

  test('a scene becomes entities, with nested prefabs, overrides, references and pictures', () => {
    const { text, level } = made.bake('Level.scene');
    expect(text).toBe('Wrote level.json (entities: 13, prefabs: 2)\n');
    const guard = {
      ...{
        speed: 42.5,
        lives: 9,
        name: 'line one\n"two"',
        armed: true,
        mood: 'angry',
        side: -1,
        reach: [0, -8],
      },
      ...{ box: [4, 5, 6], tint: '#ff8000', glow: '#01020333', face: 'test/card.png', cry: 'test/tone.wav' },
      ...{ drop: 'coin', friend: 6, route: [1, 3], waits: [0.5], marks: ['a'] },
    };
    const coin = (worth) => ({ ...card, Loot: { worth }, 'keel:Collider': { radius: 7, trigger: true } });
    const sign = { text: 'North', fontFamily: 'Arial', fontSize: 20, align: 'center', lineHeight: 22 };
    const half = { scaleX: 0.5, scaleY: 0.5 };
    expect(rounded(level)).toEqual(
      rounded({
        ...{ format: 'keel-level', version: 1, width: 480, height: 320 },
        entities: [
          { name: 'Rock', x: 40, y: 280, components: card },
          { name: 'Post', x: 45, y: 286 },
          { name: 'Sign', x: 400, y: 30, components: { 'keel:Text': sign } },
          { name: 'Hero', x: 60, y: 70, alpha: 0.8, components: { ...card, Guard: guard } },
          {
            name: 'North',
            x: 300,
            y: 200,
            components: { Guard: { speed: 1, lives: 4, drop: 'spark', friend: 9 } },
          },
          { name: 'Roof', parent: 4, y: -30, rotation: QUARTER, components: { Loot: { worth: 9 } } },
          { name: 'Flag', parent: 5, x: 10, tags: ['flag'] },
          { name: 'Bird', parent: 5, y: -8, components: { Loot: { worth: 8 } } },
          { name: 'Prize', parent: 4, x: 50, ...half, components: coin(6) },
          { name: 'Halo', parent: 8, x: 70, y: 5, components: { ...card, Loot: { worth: 7 } } },
          { name: 'Sleeper', x: 1, active: false, components: { Loot: {} } },
          {
            name: 'Wall',
            x: 200,
            y: 300,
            scaleX: -1,
            components: {
              'keel:Collider': { shape: 'box', width: 80, mask: ['hero'] },
              'keel:Text': { text: 'wall' },
            },
          },
          {
            name: 'Smoke',
            x: 450,
            y: 310,
            components: {
              'keel:Emitter': { preset: 'smoke', autoStart: false },
              'keel:TileCollider': { rows: '#.\n-#' },
            },
          },
        ],
        prefabs: {
          coin: [
            { name: 'Coin', ...half, components: coin(5) },
            { name: 'Halo', parent: 0, x: 60, components: { ...card, Loot: {} } },
          ],
          spark: [
            {
              name: 'Spark',
              components: { Loot: { worth: 2 }, 'keel:Sprite': { width: 10, height: 10, tint: '#00ff00' } },
            },
          ],
        },
      }),
    );
  });

  test('it lists what it cannot carry over', () => {
    const raw = { cocos: { 'cc.Button': {} }, laya: { _$type: 'Button' } };
    made.put('art/far.png');
    made.put('Menu.scene', {
      name: 'Menu',
      children: [
        { name: 'Play', raw },
        { name: 'Lost', sprite: 'resources/lost.png' },
        { name: 'Far', sprite: 'art/far.png', scripts: { Loot: { price: 3 } } },
      ],
    });
    const { text, level } = made.bake('Menu.scene');
    expect(text).toMatch(/Button.*\n +assets\/Menu.\w+, node ".*Menu\/Play"/);
    expect(text).toMatch(new RegExp(`picture ${uuidOf('resources/lost.png')}.* is missing.*\n.*Menu/Lost"`));
    expect(text).toMatch(/value for price, which Loot no longer has/);
    expect([text, level.entities[0].components['keel:Sprite'].texture]).toEqual([
      expect.stringContaining('outside "resources"'),
      'art:far.png',
    ]);
  });

  const instance = (name, prefab) => ({ name, children: [{ name: `${name} inner`, prefab }] });
  const nest = (depth) => ({ name: `n${depth}`, children: depth > 0 ? [nest(depth - 1)] : [] });
  const doubling = (i) => ({
    name: 'Twice',
    children: [0, 1].map((side) => ({ name: `s${side}`, prefab: `d${i + 1}.prefab` })),
  });
  test.each([
    [
      'a missing prefab',
      { 'Bad.scene': instance('Top', 'none.prefab') },
      /Bad.\w+, node ".*Top\/Top inner": The prefab .* is missing/,
    ],
    [
      "a field's missing asset",
      { 'Bad.scene': { name: 'G', scripts: { Guard: { face: { asset: 'no.png' } } } } },
      /Bad.\w+, node ".*G": The texture .* of the field face is missing/,
    ],
    [
      'a value out of range',
      { 'Bad.scene': { name: 'G', scripts: { Guard: { speed: 101 } } } },
      /Bad.\w+: node ".*G": Guard.speed must be .* to 100, but is 101/,
    ],
    [
      'a choice that is gone',
      { 'Bad.scene': { name: 'G', scripts: { Guard: { mood: 5 } } } },
      /node ".*G": Guard.mood must be one of/,
    ],
    [
      'a value of an older type',
      { 'Bad.scene': { name: 'G', scripts: { Guard: { reach: 222 } } } },
      /Guard.reach must be 2 numbers, but is "222"/,
    ],
    [
      'a cycle',
      {
        'Bad.scene': instance('Top', 'a.prefab'),
        'a.prefab': instance('A', 'b.prefab'),
        'b.prefab': instance('B', 'a.prefab'),
      },
      /b.\w+, node "B\/B inner": prefabs form a cycle: assets\/a.\w+ → assets\/b.\w+ → assets\/a/,
    ],
    ['deep nesting', { 'Bad.scene': nest(210) }, /Bad.*nest more than 200 deep/],
    [
      'a flood of nodes',
      {
        'Bad.scene': doubling(-1),
        ...Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`d${i}.prefab`, doubling(i)])),
        'd30.prefab': { name: 'End' },
      },
      /Bad.\w+: with its prefabs, it has more than 100000 nodes/,
    ],
  ])('%s is named, and the old level stays', (_, files, message) => {
    for (const [name, tree] of Object.entries(files)) made.put(name, tree);
    made.write({ 'level.json': '{"format": "keel-level"}' });
    expect(made.bake('Bad.scene')).toMatchObject({ status: 1, text: expect.stringMatching(message) });
    expect(made.read('level.json')).toBe('{"format": "keel-level"}');
  });

  test.each([
    [(text) => text.slice(0, 200), /Top inner": its prefab assets\/cut.\w+ cannot be read: it is damaged/],
    [(text) => `<<<<<<< HEAD\n${text}`, /merge conflict/],
    [() => '{"a": 1}', /cut.\w+: it is not a scene or a prefab of/],
    [(text) => text.replace(/("_children"|"_\$child"):\[/, '$1:[7,'), /cut.\w+, node "Cut": it is damaged/],
  ])('a damaged prefab is named %#', (damage, message) => {
    made.put('cut.prefab', { name: 'Cut', children: [{ name: 'Leaf' }] });
    made.put('Bad.scene', instance('Top', 'cut.prefab'));
    const path = `assets/${made.fileOf('cut.prefab')}`;
    made.write({ [path]: damage(made.read(path)) });
    expect(made.bake('Bad.scene')).toMatchObject({ status: 1, text: expect.stringMatching(message) });
  });

  test('--allow-missing goes on, --check compares, and no other file is replaced', () => {
    made.put('Gap.scene', {
      name: 'Gap',
      children: [instance('Top', 'none.prefab'), { name: 'Here', sprite: CARD }],
    });
    expect(made.bake('Gap.scene', '--allow-missing')).toMatchObject({
      text: expect.stringContaining('is missing'),
      level: { entities: [{ name: 'Here' }] },
    });
    expect([
      made.bake('Gap.scene', '--allow-missing', '--check').status,
      made.bake('Level.scene', '--check').status,
    ]).toEqual([0, 1]);
    made.write({ 'level.json': '{"mine": 1}' });
    expect([made.bake('Level.scene').text, made.read('level.json')]).toEqual([
      expect.stringContaining('is not a level'),
      '{"mine": 1}',
    ]);
    rmSync(join(made.folder, 'level.json'));
  });
});

test('a level as a module type-checks, and its texts stay texts', () => {
  const { put, keel, folder, read } = project('laya');
  const text = '</script>`${x}`\u2028,"__proto__":*/';
  put('resources/__proto__.prefab', { name: text, label: text });
  expect(keel('bake', 'assets/resources/__proto__.lh', '-o', 'level.ts').status).toBe(0);
  expect(typeErrors(folder, { ...builtTypes, skipLibCheck: true })).toBe('');
  const level = new Function(`return ${/= ({[^]*});/.exec(read('level.ts'))[1]}`)();
  expect([Object.keys(level.prefabs), level.entities[0].name]).toEqual([['__proto__'], text]);
});

test("Creator's trimmed, sliced, tiled and filled sprites, and a flip about y", () => {
  const { put, bake, read, write } = project('cocos');
  const frame = {
    width: 20,
    height: 10,
    rawWidth: 32,
    rawHeight: 16,
    offsetX: 2,
    offsetY: 1,
    borderTop: 1,
    borderLeft: 4,
  };
  put('resources/a.png', null, frame);
  const kinds = [
    {},
    { _isTrimmedMode: false },
    { _type: 1 },
    { _type: 2 },
    { _type: 3, _fillType: 2, _fillStart: 0.25, _fillRange: -0.5 },
  ];
  const children = kinds.map((fields, i) => ({
    name: `s${i}`,
    sprite: 'resources/a.png',
    size: [40, 44],
    raw: { cocos: { 'cc.Sprite': fields } },
  }));
  put('all.prefab', { name: 'All', children });
  write({
    'assets/all.prefab': read('assets/all.prefab').replace(
      /"x":0,"y":0,"z":0,"w":1/,
      '"x":0,"y":1,"z":0,"w":0',
    ),
  });
  const [root, ...sprites] = bake('all.prefab').level.entities;
  const [box, source] = [{ texture: 'a.png', width: 40, height: 44 }, [8, 2, 20, 10]];
  expect(root).toEqual({ name: 'All', scaleX: -1 });
  expect(sprites.map(({ components }) => components['keel:Sprite'])).toEqual([
    { ...box, source },
    box,
    { ...box, source, mode: 'sliced', borders: [1, 0, 0, 4] },
    { ...box, source, mode: 'tiled', offset: [0, 4] },
    { ...box, source, mode: 'filled', share: 0.5, direction: 'clockwise' },
  ]);
});

test("LayaAir's variants, partial values, order and masks", () => {
  const { put, bake, write, scriptUuid } = showcase('laya');
  put('Variant.prefab', { name: 'Variant' });
  const image = { _$type: 'Image', width: 8, height: 8, skin: 'resources/test/card.png' };
  write({
    'assets/Variant.lh': {
      ...{ _$ver: 1, _$id: 'v', _$prefab: uuidOf('resources/tower.lh'), name: 'Variant' },
      _$comp: [{ _$override: scriptUuid('Guard'), reach: { y: 9 } }],
      _$child: [
        {
          _$id: 'a',
          ...image,
          name: 'Front',
          zOrder: 1,
          _$index: 0,
          sizeGrid: '1,2,3,4,0',
          color: 'rgba(255, 0, 0, 0.5)',
        },
        {
          _$id: 'b',
          ...image,
          name: 'First',
          _$index: 0,
          mask: { _$ref: 'c' },
          _$child: [{ _$id: 'c', ...image, name: 'Mask' }],
        },
      ],
    },
  });
  const { entities } = bake('Variant.prefab').level;
  expect(entities.map(({ name }) => name)).toEqual(['Variant', 'First', 'Flag', 'Prize', 'Halo', 'Front']);
  expect(entities[0].components.Guard).toEqual({ speed: 1, reach: [3, 9], friend: 4 });
  expect(entities[5].components['keel:Sprite']).toMatchObject({
    tint: '#ff0000',
    alpha: 0.5,
    mode: 'sliced',
    borders: [1, 2, 3, 4],
  });
});

test("the survivor's scripts and level are up to date", async () => {
  const keel = (args) =>
    run(process.execPath, `dist/cli/main.js ${args} --assets samples/survivor --check`.split(' '));
  expect(await keel('generate -p cocos')).toMatch('9 scripts are up to date');
  expect(await keel('bake samples/survivor/Arena.scene -o samples/survivor/arena.level.ts')).toMatch(
    /^Up to date/,
  );
});
