/** Projects of either editor for the tests of authoring, and one that has a little of everything. */
const { spawnSync } = require('node:child_process');
const { readdirSync, readFileSync, statSync } = require('node:fs');
const { join } = require('node:path');
const { creatorFile, layaFile, metaOf } = require('./editor-files');
const { root, scratch, writeFiles } = require('./programs');

const DESIGN = { width: 480, height: 320 };
const CARD = 'resources/test/card.png';

const COMPONENTS = `import { Component, ECSComponent, type Entity, Property, Serializable, Serialize, texture, Vec2 } from 'keel-ecs';
const TOP = 10 * 10;

@ECSComponent('Guard')
@Serializable({ version: 1 })
export class Guard extends Component {
  @Serialize() @Property({ type: 'number', min: 0, max: TOP, step: 0.5, label: 'Pace', tooltip: "It's \\"fast\\"\\n*/ \${x}" }) speed = 20;
  @Property({ type: 'integer', min: 1 }) lives = 3;
  @Property({ type: 'string', multiline: true }) name = '卫兵';
  @Property({ type: 'boolean', readOnly: true }) armed = false;
  @Property({ type: 'enum', options: ['calm', { label: '2 angry', value: 'angry' }] }) mood = 'calm';
  @Property({ type: 'enum', options: [{ label: 'Left', value: -1 }, { label: 'Right', value: 1 }] }) side = 1;
  @Property({ type: 'vector2' }) reach = new Vec2(3, 4);
  @Property({ type: 'vector3', hidden: true }) box = { x: 1, y: 2, z: 3 };
  @Property({ type: 'color' }) tint = 0x336699;
  @Property({ type: 'color', alpha: true }) glow = '#ffffff80';
  @Property({ type: 'asset', assetType: 'texture' }) face = texture('test/plain.png');
  @Property({ type: 'asset', assetType: 'audio' }) cry = '';
  @Property({ type: 'asset', assetType: 'prefab' }) drop = '';
  @Property({ type: 'entityRef' }) friend: Entity | null = null;
  @Property({ type: 'array', itemType: { type: 'entityRef' } }) route: Entity[] = [];
  @Property({ type: 'array', itemType: { type: 'number', min: 0 }, maxLength: 4 }) waits = [1, 2];
  @Property({ type: 'array', itemType: { type: 'enum', options: ['a', 'b'] } }) marks = ['b'];
}

@ECSComponent('Loot')
export class Loot extends Component {
  @Property({ type: 'integer' }) worth = 1;
}
`;

function project(platform, files = {}) {
  const folder = scratch(`${platform}-project`);
  const isCocos = platform === 'cocos';
  const code = isCocos ? 'assets/scripts' : 'src';
  // A package.json would keep 'keel-ecs' from resolving to this checkout.
  writeFiles(folder, { '.git/keep': '', 'assets/keep': '', ...(!isCocos && { 'Game.laya': {} }) });
  const keel = (...args) => {
    const named = args[0] === 'generate' && isCocos ? ['-p', platform] : [];
    const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 26 };
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [join(root, 'dist/cli/main.js'), ...args, ...named],
      options,
    );
    return { status, text: stdout + stderr };
  };
  const read = (path) => readFileSync(join(folder, path), 'utf8');
  const write = (more) => writeFiles(folder, more);
  const paths = () =>
    readdirSync(folder, { recursive: true })
      .sort()
      .filter((path) => statSync(join(folder, path)).isFile());
  const script = (name) => `${code}/keel/Keel${name}.ts`;
  const scriptUuid = (name) => JSON.parse(read(`${script(name)}.meta`)).uuid;
  /** A path under `assets`, with the extension of this editor. */
  const fileOf = (name) => (isCocos ? name : name.replace('.scene', '.ls').replace('.prefab', '.lh'));
  /** Writes an asset with its `.meta`: a scene or a prefab from its description, and otherwise an empty file. */
  function put(name, tree, frame) {
    const local =
      tree &&
      JSON.parse(JSON.stringify(tree), (_, value) => (typeof value === 'string' ? fileOf(value) : value));
    const data = tree
      ? (isCocos ? creatorFile : layaFile)(local, scriptUuid, name.endsWith('.scene') ? DESIGN : null)
      : '';
    write({
      [`assets/${fileOf(name)}`]: data,
      [`assets/${fileOf(name)}.meta`]: metaOf(platform, fileOf(name), frame),
    });
  }
  function bake(name, ...args) {
    const result = keel('bake', `assets/${fileOf(name)}`, '--out', 'level.json', ...args);
    return { ...result, level: result.status === 0 ? JSON.parse(read('level.json')) : null };
  }
  write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${code}/${name}`, text])));
  const state = () => paths().map((path) => [path, read(path)]);
  return { folder, code, keel, read, write, paths, state, script, scriptUuid, fileOf, put, bake };
}

/** `more` is given the project once it has its scripts, and returns further nodes for the scene. */
function showcase(platform, more = () => []) {
  const made = project(platform, { 'game/components.ts': COMPONENTS });
  const { keel, put, read, script } = made;
  const { status, text } = keel('generate');
  if (status !== 0) throw new Error(text);
  const codeOf = (label) =>
    Number(
      new RegExp(`'\\(?${label}\\)?'(?:, value)?: (\\d+)`).exec(
        read(script('Guard')) + read(script('Collider')),
      )?.[1],
    );
  const choice = (value, label = value) => ({ choice: value, code: codeOf(label) });
  put(CARD);
  put('resources/test/tone.wav');
  put('resources/spark.prefab', {
    name: 'Spark',
    scripts: { Loot: { worth: 2 }, Sprite: { width: 10, height: 10, tint: { color: [0, 255, 0, 255] } } },
  });
  put('resources/coin.prefab', {
    ...{
      name: 'Coin',
      sprite: CARD,
      scaleX: 0.5,
      scaleY: 0.5,
      scripts: { Loot: { worth: 5 }, Collider: { radius: 7, trigger: true } },
    },
    children: [{ name: 'Halo', x: 60, sprite: CARD, scripts: { Loot: {} } }],
  });
  put('resources/tower.prefab', {
    name: 'Tower',
    scripts: { Guard: { speed: 1, friend: { node: ['Prize', 'Halo'] } }, Collider: {} },
    children: [
      {
        name: 'Roof',
        y: -30,
        angle: 90,
        children: [{ name: 'Flag', x: 10, scripts: { Entity: { tags: ['flag'] } } }],
      },
      {
        name: 'Prize',
        prefab: 'resources/coin.prefab',
        x: 50,
        scaleX: 0.5,
        scaleY: 0.5,
        scripts: { Loot: { worth: 6 } },
      },
    ],
  });
  const guard = {
    ...{ speed: 42.5, lives: 9, keel_name: 'line one\n"two"', armed: true, mood: choice('angry', '2 angry') },
    ...{
      side: { code: codeOf('Left') },
      reach: { vector: [0, -8] },
      box: { vector: [4, 5, 6] },
      waits: [0.5],
      marks: [choice('a')],
    },
    ...{ tint: { color: [255, 128, 0, 255] }, glow: { color: [1, 2, 3, 51] }, face: { asset: CARD } },
    ...{ cry: { asset: 'resources/test/tone.wav' }, drop: { asset: 'resources/coin.prefab' } },
    ...{ friend: { node: ['North', 'Flag'] }, route: [{ node: ['Post'] }, { node: ['Hero'] }] },
  };
  const changes = [
    { at: ['Prize', 'Halo'], x: 70, y: 5, scripts: { Loot: { worth: 7 } } },
    {
      at: ['Roof'],
      children: [{ name: 'Bird', y: -8, scripts: { Loot: { worth: 8 } } }],
      added: { Loot: { worth: 9 } },
    },
  ];
  put('Level.scene', {
    name: 'World',
    children: [
      { name: 'Rock', x: 40, y: 280, sprite: CARD, children: [{ name: 'Post', x: 5, y: 6 }] },
      { name: 'Sign', x: 400, y: 30, label: 'North', size: [80, 40] },
      {
        ...{ name: 'Folder', x: 100, y: 50, angle: 90, scaleX: 2, scaleY: 2, alpha: 0.8 },
        children: [
          {
            name: 'Hero',
            x: 10,
            y: 20,
            angle: -90,
            scaleX: 0.5,
            scaleY: 0.5,
            sprite: CARD,
            scripts: { Guard: guard },
          },
        ],
      },
      {
        name: 'North',
        prefab: 'resources/tower.prefab',
        x: 300,
        y: 200,
        scripts: { Guard: { lives: 4, drop: { asset: 'resources/spark.prefab' } } },
        removed: ['Collider'],
        changes,
      },
      { name: 'Off', active: false, children: [{ name: 'Sleeper', x: 1, scripts: { Loot: {} } }] },
      {
        name: 'Wall',
        x: 200,
        y: 300,
        scaleX: -1,
        scripts: { Collider: { shape: choice('box'), width: 80, mask: ['hero'] }, Text: { text: 'wall' } },
      },
      {
        name: 'Smoke',
        x: 450,
        y: 310,
        scripts: { Emitter: { preset: 'smoke', autoStart: false }, TileCollider: { rows: '#.\n-#' } },
      },
      ...more(made),
    ],
  });
  return made;
}

module.exports = { CARD, COMPONENTS, DESIGN, project, showcase };
