const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { renameSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { COMPONENTS, project } = require('../support/authored-project');
const { builtTypes, root, typeErrors } = require('../support/programs');

const component = (name, type = name, body = "@Property({ type: 'number' }) size = 1;") =>
  `import { Component, ECSComponent, Property } from 'keel-ecs';
  @ECSComponent(${JSON.stringify(name)}) export class ${type} extends Component { ${body} }`;

describe.each(['cocos', 'laya'])('%s', (platform) => {
  test('it writes a script and a .meta for each component, and then has nothing to do', () => {
    const { keel, state, paths, scriptUuid, code } = project(platform, { 'game/all.ts': COMPONENTS });
    const before = state();
    expect([keel('generate', '--check').status, state()]).toEqual([1, before]);
    expect(keel('generate')).toEqual({ status: 0, text: expect.stringContaining('8 scripts') });
    const names = ['Collider', 'Emitter', 'Entity', 'Guard', 'Loot', 'Sprite', 'Text', 'TileCollider'];
    expect(paths().filter((path) => path.includes('/keel/'))).toEqual(
      names.flatMap((name) => [`${code}/keel/Keel${name}.ts`, `${code}/keel/Keel${name}.ts.meta`]),
    );
    // Users' scenes hold these.
    expect([scriptUuid('Guard'), scriptUuid('Sprite')]).toEqual([
      '0a1bf802-9ccc-49d9-a81e-c9008cdd3a5b',
      '6a180973-7982-46db-a971-0f3735632f4d',
    ]);
    const after = state();
    expect([keel('generate', '--check').status, keel('generate').text, state()]).toEqual([
      0,
      expect.not.stringMatching(/create|change/),
      after,
    ]);
  });

  test("a script keeps its uuid and its place through a move and any rename, and a user's file is left alone", () => {
    const mine = { 'keel/KeelBat.ts': 'mine', 'keel/KeelBat2.ts.meta': 'mine' };
    const { keel, read, write, folder, code, script, scriptUuid } = project(platform, {
      'bat.ts': component('Bat'),
      ...mine,
    });
    keel('generate');
    const uuid = scriptUuid('Bat3');
    for (const end of ['', '.meta'])
      renameSync(join(folder, script('Bat3') + end), join(folder, `${code}/Moved.ts${end}`));
    for (const [name, type] of [
      ['Bat', 'Flier'],
      ['Vampire', 'Flier'],
      ['Owl', 'Owl'],
    ]) {
      write({ [`${code}/bat.ts`]: component(name, type) });
      expect(keel('generate').text).toMatch(new RegExp(`^  change ${code}/Moved.ts\\n7 scripts`));
      expect(read(`${code}/Moved.ts`)).toContain(`import { ${type} } from './bat';`);
      expect(JSON.parse(read(`${code}/Moved.ts.meta`)).uuid).toBe(uuid);
    }
    write({ [`${code}/new.ts`]: component('Bat') });
    keel('generate', '--force', '--prune');
    expect(scriptUuid('Bat3')).not.toBe(uuid);
    expect(Object.keys(mine).map((name) => read(`${code}/${name}`))).toEqual(['mine', 'mine']);
  });
});

test("Creator's scripts fit its declarations, whatever the names and the texts", () => {
  const odd = `@Property({ type: 'enum', options: ['1', '2', "it's", { label: '1', value: null }], tooltip: '\\u2028\\\\' }) node = '2';
    @Property({ type: 'collisionMask' }) _mask = ['a']; @Property({ type: 'vector4' }) 速度;
    @Property({ type: 'animationClips' }) clips = []; @Property({ type: 'array', itemType: { type: 'color' } }) all = [0xff];`;
  const { keel, folder } = project('cocos', {
    'game/all.ts': COMPONENTS,
    "it's 游戏/odd.ts": `// @ts-nocheck\n${component('3d/"odd"\n*/', 'Node', odd)}`,
    'usual.ts': component('Sprite', 'default').replace('export class default', 'export default class Usual'),
  });
  expect(keel('generate').text).toMatch('10 scripts');
  expect(keel('generate', '--check').status).toBe(0);
  const options = {
    ...builtTypes,
    skipLibCheck: true,
    noUnusedLocals: true,
    types: ['@cocos/creator-types/engine'],
  };
  expect(typeErrors(folder, options)).toBe('');
});

test('a script whose component is gone is reported with its users, and removed only when asked', () => {
  const { keel, folder, code, put, paths, script } = project('cocos', { 'bat.ts': component('Bat') });
  keel('generate');
  put('Cave.scene', { name: 'Bat', scripts: { Bat: {} } });
  rmSync(join(folder, code, 'bat.ts'));
  const gone = expect.stringMatching(/gone .*KeelBat.ts: .*"Bat".* still used in assets\/Cave.scene/);
  expect([keel('generate').text, keel('generate', '--check').status]).toEqual([gone, 1]);
  expect(paths()).toContain(script('Bat'));
  expect([keel('generate', '--prune').status, paths()]).toEqual([1, expect.arrayContaining([script('Bat')])]);
  expect(keel('generate', '--prune', '--force')).toEqual({ status: 0, text: gone });
  expect(keel('bake', 'assets/Cave.scene')).toEqual({
    status: 1,
    text: expect.stringMatching(/Bat": The script .* is missing/),
  });
  expect(paths().filter((path) => path.includes('Bat'))).toEqual([]);
});

test('an edited script is kept unless forced, and a formatted one is not counted as edited', () => {
  const { keel, read, write, script, code } = project('laya', { 'bat.ts': component('Bat') });
  keel('generate');
  write({ [script('Bat')]: `\ufeff${read(script('Bat')).replace(/'/g, '"').replace(/\n/g, '\r\n')}` });
  expect(keel('generate', '--check').status).toBe(0);
  write({
    [script('Bat')]: `${read(script('Bat'))}console.log(1);`,
    [`${code}/bat.ts`]: component('Bat').replace('= 1', '= 2'),
  });
  expect([keel('generate'), read(script('Bat'))]).toEqual([
    { status: 1, text: expect.stringContaining('KeelBat.ts has been edited') },
    expect.stringContaining('console.log'),
  ]);
  expect([keel('generate', '--force').status, read(script('Bat'))]).toEqual([
    0,
    expect.stringContaining('= 2;'),
  ]);
});

test.each([
  [`import { Node } from 'cc'; new Node(); ${component('A')}`, /a.ts:1: It imports "cc"/],
  [`Laya.init(); ${component('A')}`, /a.ts: Laya is not defined.*free of any host/],
  [component('A').replace('export', ''), /a.ts: A has a @Property, so export it/],
  [component('A').replace('@ECSComponent("A")', ''), /a.ts: A .* needs a name/],
  [component('A', 'A', "@Property({ type: 'nmber' }) n = 1;"), /Cannot author A.n: its type must be one of/],
  [component('A', 'A', "@Property({ type: 'number', max: 1 }) n = 2;"), /A.n: its default must be/],
  [`${component('A')} @ECSComponent('A') export class B extends A {}`, /Two components are called "A"/],
  [`${component('A')} }`, /a.ts:2: /],
  [`process.exit(0); ${component('A')}`, /ended the program/],
])('a faulty component is named, and nothing changes %#', (source, message) => {
  const { keel, state } = project('laya', { 'a.ts': source });
  const before = state();
  expect([keel('generate'), state()]).toEqual([{ status: 1, text: expect.stringMatching(message) }, before]);
});

test('--watch follows edits, and outlives a broken one', async () => {
  const { folder, write, read, script } = project('laya', { 'bat.ts': component('Bat') });
  const child = spawn(process.execPath, [join(root, 'dist/cli/main.js'), 'generate', '--watch'], {
    cwd: folder,
  });
  const hear = async (stream, text) => {
    for (let heard = ''; !heard.includes(text);) heard += await once(stream, 'data');
  };
  try {
    await hear(child.stdout, 'up to date');
    write({ 'src/bat.ts': `${component('Bat')} }` });
    await hear(child.stderr, 'bat.ts:2');
    write({ 'src/bat.ts': component('Bat').replace('size', 'span') });
    await hear(child.stdout, 'change src/keel/KeelBat.ts');
    expect(read(script('Bat'))).toContain('span');
  } finally {
    child.kill();
  }
});

test('a subclass in a file of its own gets a script, with its own defaults', () => {
  const { keel, read, script } = project('laya', {
    'bat.ts': component('Bat'),
    'a.ts': "import { Bat } from './bat'; export class Large extends Bat { size = 5; }",
    'b.ts':
      "import { ECSComponent } from 'keel-ecs'; import { Large } from './a'; @ECSComponent('King') export class King extends Large {}",
  });
  expect([keel('generate').status, read(script('King'))]).toEqual([
    0,
    expect.stringContaining('size: number = 5;'),
  ]);
});
