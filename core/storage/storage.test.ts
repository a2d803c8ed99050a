import fc from 'fast-check';
import { attachHost, Scene, StorageKey } from 'keel-ecs';
import { createTestEngine, MockHost } from 'keel-ecs/testing';
import fixture from './version-1.fixture.json';

/** A store over a map. `before` hears of each change, and may throw. */
function storeOver(items = new Map(), { before = () => undefined, ...more } = {}) {
  return {
    getItem: (key) => items.get(key) ?? '',
    setItem: (key, value) => (before(key, value), items.set(key, value)),
    removeItem: (key) => (before(key), items.delete(key)),
    ...more,
  };
}

function storageOn(store) {
  const storage = createTestEngine().resolve(StorageKey);
  if (store) storage.use(store);
  return storage;
}

const FIXTURE_VALUES = {
  best: 1200,
  progress: { stars: [3, 2, 0], name: '关卡 🙂', note: 'long enough to be kept in parts' },
  bytes: new Uint8Array([0, 1, 254, 255]),
};

test('with no host, values are kept in memory, as copies, and apart for each engine', () => {
  const storage = storageOn();
  const value = { stars: [3], absent: undefined };
  storage.save('a', value);
  value.stars.push(1);
  expect([storage.load('a'), storage.has('a'), storageOn().has('a')]).toEqual([{ stars: [3] }, true, false]);
  storage.remove('a');
  expect([storage.load('a'), storage.load('a', 0), storage.has('a')]).toEqual([null, 0, false]);
});

test('any JSON under any key comes back, and only keys of its own are written', () => {
  const key = fc.oneof(fc.string({ minLength: 1 }), fc.constantFrom('a', 'a0:a', '.a0:a', '__proto__'));
  const value = fc.oneof(fc.jsonValue(), fc.string({ unit: 'binary', maxLength: 200, size: 'max' }));
  fc.assert(
    fc.property(fc.array(fc.tuple(key, value)), (writes) => {
      const items = new Map([['a', 'theirs']]);
      const storage = storageOn(storeOver(items, { maxLength: 48 }));
      for (const [name, each] of writes) storage.save(name, each);
      for (const [name, each] of new Map(writes)) {
        expect(JSON.stringify(storage.load(name))).toBe(JSON.stringify(each));
        storage.remove(name);
      }
      expect(Array.from(items)).toEqual([['a', 'theirs']]);
    }),
    { seed: 1 },
  );
});

test("a value far above a mini game's limit for one key works", () => {
  const before = (_key, value = '') => {
    if (Buffer.byteLength(JSON.stringify(value)) > 2 ** 20) throw new Error('entry size limit reached');
  };
  const storage = storageOn(storeOver(new Map(), { before }));
  const value = '关"🙂'.repeat(300_000);
  storage.save('big', value);
  expect(storage.load('big') === value).toBe(true);
});

test('whenever the process dies, a value is the old or the new one, and the next write leaves no litter', () => {
  const text = fc.string({ maxLength: 300, size: 'max' });
  const step = fc.tuple(fc.option(text), fc.nat(16));
  fc.assert(
    fc.property(fc.array(step, { minLength: 1 }), (steps) => {
      const items = new Map();
      const survivor = storageOn(storeOver(items, { maxLength: 48 }));
      for (const [value, lifetime] of steps) {
        const old = survivor.load('slot');
        let changes = 0;
        const before = () => {
          if (changes++ >= lifetime) throw new Error('dead');
        };
        const doomed = storageOn(storeOver(items, { before, maxLength: 48 }));
        let expected = value;
        try {
          if (value === null) doomed.remove('slot');
          else doomed.save('slot', value);
        } catch {
          expected = old;
        }
        expect(survivor.load('slot')).toBe(expected);
      }
      survivor.save('slot', 1);
      expect(Array.from(items.keys())).toEqual(['keel:slot']);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test.each([
  ['throws', () => JSON.parse('full')],
  ['says nothing', () => undefined],
  ['keeps half', (items, key, value) => items.set(key, value.slice(0, 12))],
])('a store that %s when it is full gives an error, and keeps what it had', (_, whenFull) => {
  const items = new Map();
  const setItem = (key, value) => (value.includes('!') ? whenFull(items, key, value) : items.set(key, value));
  const storage = storageOn(storeOver(items, { setItem, maxLength: 48 }));
  for (const old of ['short', 'long '.repeat(30)]) {
    storage.save('slot', old);
    const before = new Map(items);
    for (const value of ['!', `${'x'.repeat(120)}!${'x'.repeat(20)}`]) {
      expect(() => storage.save('slot', value)).toThrow(/^Cannot save "slot": .* may be full/);
      expect([storage.load('slot'), items]).toEqual([old, before]);
    }
  }
});

test('a change to any character, or a lost part, is named as damage', () => {
  for (const [name, text] of Object.entries(fixture)) {
    const key = name.split(':')[1];
    for (let i = 0; i < text.length; i++) {
      const spoiled = text.slice(0, i) + (text[i] === '0' ? '7' : '0') + text.slice(i + 1);
      const storage = storageOn(storeOver(new Map(Object.entries({ ...fixture, [name]: spoiled }))));
      expect(() => storage.load(key)).toThrow(`Cannot load "${key}": it is damaged`);
    }
  }
  const storage = storageOn(storeOver(new Map(Object.entries({ ...fixture, 'keel.a1:progress': '' }))));
  expect(() => storage.load('progress')).toThrow('part 2 of 2 is missing');
  storage.save('progress', 1);
  expect(storage.load('progress')).toBe(1);
});

test('with a fallback, what cannot be read is reported and the game goes on', () => {
  const engine = createTestEngine();
  const storage = engine.resolve(StorageKey);
  storage.use(storeOver(new Map([['keel:slot', '2;whatever']])));
  expect([storage.load('slot', 5), storage.has('slot')]).toEqual([5, true]);
  expect(engine.errors.recent[0].message).toMatch('it has format 2, and this version of Keel reads format 1');
});

test('format 1 is read and written as it was recorded', () => {
  const items = new Map();
  const [writer, reader] = [items, new Map(Object.entries(fixture))].map((each) =>
    storageOn(storeOver(each, { maxLength: 48 })),
  );
  for (const [key, value] of Object.entries(FIXTURE_VALUES)) {
    writer.save(key, value);
    expect(reader.load(key)).toEqual(value);
  }
  expect(Object.fromEntries(items)).toEqual(fixture);
});

test.each([
  [undefined, 'call remove'],
  [{ best: NaN }, 'its field "best" is NaN'],
  [{ seen: new Set() }, 'its field "seen" is a Set'],
  [{ at: new Date(0) }, 'is a Date'],
  [{ data: new Uint8Array(1) }, 'is a Uint8Array'],
  [[undefined], 'its field "0" is undefined'],
  [() => 1, 'it is a Function'],
])('%p is refused', (value, message) => {
  expect(() => storageOn().save('a', value)).toThrow(message);
});

test('bad keys and stores are refused', () => {
  expect(() => storageOn().save('', 1)).toThrow('A storage key');
  expect(() => storageOn().load(3, 0)).toThrow('A storage key');
  expect(() => storageOn({})).toThrow('needs getItem');
  expect(() => storageOn(storeOver(new Map(), { maxLength: 0 })).save('a', 1)).toThrow('maxLength');
});

test("the host's store is used, also as the game ends, and a save from before it is warned of", () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  const [first, second, host] = [createTestEngine(), createTestEngine(), new MockHost()];
  const storage = first.resolve(StorageKey);
  storage.save('early', 1);
  first.services.register(Symbol(), { dispose: () => storage.save('last', 3) });
  attachHost(first, host);
  first.setScene(Object.assign(new Scene(), { unload: () => storage.save('unload', 2) }));
  first.destroy();
  attachHost(second, Object.assign(new MockHost(), { store: host.store }));
  expect(['early', 'unload', 'last'].map((key) => second.resolve(StorageKey).load(key))).toEqual([
    null,
    2,
    3,
  ]);
  expect(warn.mock.calls.map(String)).toEqual([expect.stringContaining('before the host was attached')]);
  warn.mockRestore();
});
