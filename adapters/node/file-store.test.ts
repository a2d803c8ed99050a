import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Core, Engine, StorageKey } from 'keel-ecs';
import { NodeRunner } from 'keel-ecs/node';

let folder;
beforeEach(() => (folder = fs.mkdtempSync(join(tmpdir(), 'keel-store-'))));
afterEach(() => {
  jest.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

const storageIn = (storageFile) =>
  new NodeRunner({ engine: new Engine(), storageFile }).engine.resolve(StorageKey);

test('saves outlive the runner, in one file that is made at the first of them', () => {
  const file = join(folder, 'saves/game.json');
  const [first, second] = [storageIn(file), storageIn(file)];
  expect([first.load('a'), fs.readdirSync(folder)]).toEqual([null, []]);
  first.save('a', 'x'.repeat(200_000));
  second.save('b', 2);
  first.remove('c');
  expect([storageIn(file).load('a').length, storageIn(file).load('b')]).toEqual([200_000, 2]);
  expect(Object.keys(JSON.parse(fs.readFileSync(file, 'utf8')))).toEqual(['keel:a', 'keel:b']);
  expect(fs.readdirSync(join(folder, 'saves'))).toEqual(['game.json']);
});

test("by default the file is in the working folder, but a test's own engine keeps to memory", () => {
  const before = process.cwd();
  process.chdir(folder);
  try {
    storageIn(undefined).save('a', 1);
    expect(fs.readdirSync(folder)).toEqual([]);
    new NodeRunner().engine.resolve(StorageKey).save('a', 1);
    expect(fs.readdirSync(folder)).toEqual(['keel-storage.json']);
  } finally {
    process.chdir(before);
    Core.destroy();
  }
});

test('a disk that fills up half way leaves the old file, and nothing beside it', () => {
  const storage = storageIn(join(folder, 'game.json'));
  storage.save('a', 1);
  jest.spyOn(fs, 'writeFileSync').mockImplementation((file, text) => {
    fs.writeSync(file, text.slice(0, 10));
    throw new Error('ENOSPC: no space left on device');
  });
  expect(() => storage.save('a', 2)).toThrow('Cannot save "a": ENOSPC');
  expect([storage.load('a'), fs.readdirSync(folder)]).toEqual([1, ['game.json']]);
});

test.each(['{ "keel:a": "1;', '[]', 'null', '{ "version": 1 }'])(
  'the file %s is named, and not written over',
  (text) => {
    const file = join(folder, 'game.json');
    fs.writeFileSync(file, text);
    expect(() => storageIn(file).load('a')).toThrow(`${file} is damaged`);
    expect(() => storageIn(file).save('a', 1)).toThrow(`${file} is damaged`);
    expect(fs.readFileSync(file, 'utf8')).toBe(text);
  },
);

test.each(['utf8', 'utf16le'])('a file that an editor saved again as %s with a mark opens', (encoding) => {
  const file = join(folder, 'game.json');
  storageIn(file).save('name', '关卡');
  fs.writeFileSync(file, `\ufeff${fs.readFileSync(file, 'utf8')}`, encoding);
  expect(storageIn(file).load('name')).toBe('关卡');
});
