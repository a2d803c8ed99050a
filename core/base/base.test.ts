import fc from 'fast-check';
import { createLogger, EventBus, PortableMath, Random, Vec2 } from 'keel-ecs';
import { decodeText } from './text-codec';

const seeded = { seed: 1, numRuns: 500 };
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('PortableMath', () => {
  test.each([
    ['sin', [between(-1000, 1000)]],
    ['cos', [between(-1000, 1000)]],
    ['atan2', [between(1e-3, 1e3), between(-1e3, 1e3)]],
    ['exp', [between(-50, 50)]],
    ['log', [between(1e-30, 1e30)]],
    ['pow', [between(1e-3, 10), between(-8, 8)]],
  ])('%s agrees with Math', (name, inputs) => {
    const agrees = (args) =>
      Math.abs(PortableMath[name](...args) - Math[name](...args)) <=
      1e-11 * Math.max(1, Math.abs(Math[name](...args)));
    fc.assert(fc.property(fc.tuple(...inputs), agrees), seeded);
  });

  test('edge values', () => {
    const { sin, cos, atan2, log, pow } = PortableMath;
    expect([
      sin(0),
      cos(0),
      atan2(0, 0),
      atan2(0, -1),
      atan2(-1, 0),
      log(0),
      pow(0, 2),
      pow(0, 0),
      sin(NaN),
    ]).toEqual([0, 1, 0, Math.PI, -Math.PI / 2, -Infinity, 0, 1, NaN]);
  });
});

describe('Random', () => {
  const draws = (random, count = 5) => Array.from({ length: count }, () => random.next());

  test('a seed fixes the sequence, and near seeds differ', () => {
    expect(draws(new Random(7))).toEqual(draws(new Random(7)));
    expect(new Set([7, 8, 7.5, -7, 2 ** 32 + 7].map((seed) => new Random(seed).next())).size).toBe(5);
    expect(() => new Random(NaN)).toThrow('seed must be a finite number');
  });

  test('a fork depends on its label and not on what was drawn', () => {
    const used = new Random(7);
    draws(used);
    expect(draws(used.fork('a'))).toEqual(draws(new Random(7).fork('a')));
    expect(draws(used.fork('a'))).not.toEqual(draws(used.fork('b')));
  });

  test('int covers its range evenly', () => {
    const random = new Random(1);
    const counts = [0, 0, 0];
    for (let i = 0; i < 30000; i++) counts[random.int(4, 6) - 4]++;
    expect(counts.map((count) => Math.round(count / 1000))).toEqual([10, 10, 10]);
    expect(() => random.pick([])).toThrow('empty');
  });
});

describe('EventBus', () => {
  test('handlers may subscribe, unsubscribe and throw during delivery', () => {
    const log = [];
    const bus = new EventBus((error, source) => log.push(`${source}: ${error}`));
    bus.on('x', () => {
      stopSecond();
      bus.on('x', () => log.push('late'));
      throw 'oops';
    });
    const stopSecond = bus.on('x', () => log.push('second'));
    bus.once('x', (data) => log.push(data));
    bus.emit('x', 'once');
    bus.emitSync('x', 'twice');
    expect(log).toEqual(['Handler of "x": oops', 'once', 'Handler of "x": oops', 'late']);
  });

  test('off takes the handler or what on returned', () => {
    const bus = new EventBus(() => undefined);
    const handler = jest.fn();
    bus.on('a', handler);
    expect([
      bus.off('b', bus.on('b', handler)),
      bus.off('a', handler),
      bus.off('a', handler),
      bus.hasListeners('a'),
    ]).toEqual([true, true, false, false]);
  });
});

test('text decodes from UTF-8 and both UTF-16s, with or without a mark', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.constantFrom('', '\ufeff'), (rest, mark) => {
      const little = Buffer.from(`${mark}<${rest}.`, 'utf16le');
      const utf8 = Buffer.from(`${mark}<.${rest}`);
      expect([little, Buffer.from(little).swap16(), utf8].map(decodeText)).toEqual([
        `<${rest}.`,
        `<${rest}.`,
        `<.${rest}`,
      ]);
    }),
    seeded,
  );
  expect(
    [
      [0x41, 0xe9, 0x41],
      [0xc0, 0x80],
      [0xed, 0xa0, 0x80],
      [0x41, 0xe2, 0x82],
    ].map((bytes) => decodeText(Uint8Array.from(bytes))),
  ).toEqual([null, null, null, null]);
});

test('Vec2 works in place', () => {
  expect(new Vec2(1, 2).add({ x: 1, y: 1 }, 2).normalize().scale(10)).toEqual(new Vec2(6.000000000000001, 8));
  expect([new Vec2().normalize().x, Vec2.create(1, 1).distanceTo({ x: 4, y: 5 })]).toEqual([0, 5]);
});

test('a logger drops what is below its level, and its name is never a format', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  const log = jest.spyOn(console, 'log').mockImplementation();
  const logger = createLogger('%d', 'warn');
  logger.info('hidden');
  logger.warn('shown');
  expect([log.mock.calls, warn.mock.calls]).toEqual([[], [['%s', '[%d]', 'shown']]]);
  jest.restoreAllMocks();
});
