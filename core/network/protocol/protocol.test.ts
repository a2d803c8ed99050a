import fc from 'fast-check';
import { Replica } from '../client/replica';
import { Reader, Writer } from './bytes';
import { decodeClientMessage, encodeJoin, writeInput } from './client-messages';
import { decodeServerMessage, encodeGoodbye, encodeWelcome } from './server-messages';
import { readValue, writeValue } from './values';

const hex = (text) => new Uint8Array(Buffer.from(text.replace(/\s/g, ''), 'hex'));
const check = (property, numRuns = 500) => fc.assert(property, { seed: 6, numRuns });

const JOIN = hex('01 01 03416461 0172 00 00');
const INPUTS = hex('02 a701 7f00 01 046a756d70');
const SNAPSHOT = hex('03 05 00 00 01  01 0148 026870  00  01 01 01 0170  13 c801 05 01 00 04 0e');
const JOIN_2 = hex('01 02 03416461 0172 00 00 0137 027b7d');
const SNAPSHOT_2 = hex('05 05 09 01  01 00 0a8210  00 00  01 01 01 0170  01 c801');
const POST = hex('08 01 03627579 00 0137');
const PROBE = hex('06 03 02 64 32');
const WELCOME = encodeWelcome({
  clientId: 1,
  roomId: 'r',
  token: 't',
  tickRate: 20,
  precision: 0.1,
  graceTime: 15,
  speed: 200,
  customMove: false,
});

test('the bytes of version 1 are as documented', () => {
  expect(decodeClientMessage(JOIN)).toMatchObject({
    protocol: 1,
    name: 'Ada',
    roomId: 'r',
    auth: '',
    token: '',
  });
  expect(decodeClientMessage(INPUTS)).toEqual({
    kind: 'inputs',
    inputs: [{ dt: 0.0167, moveDir: { x: 1, y: 0 }, actions: ['jump'] }],
  });
  expect(encodeGoodbye('removed', 'x')).toEqual(hex('00 0772656d6f766564 0178'));
  expect(WELCOME).toEqual(
    hex('01 01 0172 0174 0000000000003440 9a9999999999b93f 0000000000002e40 0000000000006940 00'),
  );
  expect(decodeServerMessage(SNAPSHOT)).toMatchObject({
    full: true,
    tick: 5,
    playerId: 1,
    names: [{ component: 'H', field: 'hp' }],
    described: [{ netId: 1, ownerId: 1, prefab: 'p' }],
    changes: [{ netId: 1, dx: 100, dy: -3, turn: 0, fields: [{ id: 0, value: 7 }] }],
  });
});

test('so are those of version 2', () => {
  expect(encodeJoin({ name: 'Ada', roomId: 'r', auth: '', token: '', version: '7', options: '{}' })).toEqual(
    JOIN_2,
  );
  expect(decodeServerMessage(SNAPSHOT_2)).toMatchObject({
    full: true,
    ack: 9,
    playerId: 1,
    own: [{ id: 0, value: 10.25 }],
    changes: [{ netId: 1, dx: 100 }],
  });
  expect(decodeServerMessage(PROBE)).toEqual({
    kind: 'probe',
    number: 3,
    heard: 2,
    roundTrip: 0.01,
    time: 0.005,
  });
  expect(decodeClientMessage(POST).post).toEqual({ kind: 1, label: 'buy', answers: 0, text: '7' });
  expect(decodeClientMessage(hex('04 03 02'))).toEqual({ kind: 'receipt', number: 3, heard: 2 });
});

test('values come back exactly', () => {
  const decimals = fc.integer().map((digits) => digits / 1000);
  const values = fc.oneof(
    fc.double(),
    fc.float(),
    fc.maxSafeInteger(),
    decimals,
    fc.boolean(),
    fc.string({ unit: 'binary' }),
    fc.constant(null),
  );
  check(
    fc.property(values, (value) => {
      const reader = new Reader(writeValue(new Writer(), value).view());
      expect(reader.end(readValue(reader))).toBe(value === 0 ? 0 : value);
    }),
    2000,
  );
  expect(new Reader(new Writer().text('a\ud800b').view()).text('text')).toBe('a\ufffdb');
});

test('the client predicts with the very input that the server reads, which is at most 1 long', () => {
  check(
    fc.property(
      fc.double(),
      fc.double({ min: -2, max: 2 }),
      fc.double({ min: 0, max: 0.25, noNaN: true }),
      (x, y, dt) => {
        const batch = new Writer();
        const input = writeInput(batch, { moveDir: { x, y }, actions: ['é'], dt });
        expect(decodeClientMessage(batch.view()).inputs).toEqual([input]);
        expect(Math.hypot(input.moveDir.x, input.moveDir.y)).toBeLessThan(1 + 1e-12);
      },
    ),
  );
});

/** Noise, and good messages with bytes changed, added and cut. */
function damaged(...messages) {
  const edits = fc.array(fc.tuple(fc.nat(60), fc.nat(2), fc.uint8Array({ maxLength: 3 })), { maxLength: 3 });
  const edited = fc.tuple(fc.constantFrom(...messages), edits).map(([message, changes]) => {
    const bytes = Array.from(message);
    for (const [at, count, inserted] of changes) bytes.splice(at % (bytes.length + 1), count, ...inserted);
    return new Uint8Array(bytes);
  });
  return fc.oneof(fc.uint8Array({ maxLength: 200 }), edited, edited, edited);
}

function fuzz(messages, decode) {
  const outcomes = new Set();
  check(
    fc.property(messages, (bytes) => {
      try {
        outcomes.add(decode(bytes));
      } catch (error) {
        if (error.name !== 'NetworkError') throw error;
        outcomes.add(error.code);
      }
    }),
    10_000,
  );
  return Array.from(outcomes).sort();
}

test("the server's decoder gives a sound message or a reason, for any bytes", () => {
  const outcomes = fuzz(
    damaged(JOIN, JOIN_2, INPUTS, hex('03'), hex('04 03 02'), hex('05'), hex('06 02'), POST),
    (bytes) => {
      const { kind, inputs = [] } = decodeClientMessage(bytes);
      const sound = inputs.every(
        ({ dt, moveDir }) => dt >= 0 && dt <= 0.25 && Math.hypot(moveDir.x, moveDir.y) < 1 + 1e-12,
      );
      return sound ? kind : 'unsound';
    },
  );
  expect(outcomes).toEqual([
    'alive',
    'inputs',
    'join',
    'leave',
    'list',
    'malformed',
    'post',
    'receipt',
    'version-mismatch',
  ]);
});

test("so does the client's, through to its copy of the room", () => {
  const outcomes = fuzz(
    damaged(
      WELCOME,
      SNAPSHOT,
      SNAPSHOT_2,
      PROBE,
      POST,
      hex('09 01 0172 01 02 00 027b7d'),
      encodeGoodbye('removed', 'x'),
    ),
    (bytes) => {
      const message = decodeServerMessage(bytes);
      if (message.kind !== 'snapshot') return message.kind;
      const replica = new Replica();
      replica.apply(decodeServerMessage(SNAPSHOT));
      replica.apply(message);
      return Array.from(replica.remotes.values()).every(({ track }) => isFinite(track.at(6).x))
        ? 'snapshot'
        : 'unsound';
    },
  );
  expect(outcomes).toEqual([
    'goodbye',
    'listing',
    'malformed',
    'piece',
    'post',
    'probe',
    'snapshot',
    'welcome',
  ]);
});
