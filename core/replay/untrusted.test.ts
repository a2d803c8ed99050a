import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { zlibSync } from 'fflate';
import { openReplay } from 'keel-ecs/replay';
import { Op, pack, unpack } from './format';
import { gameWith } from './replay.test-kit';
import { Tape } from './tape';

const game = gameWith();
const good = new Uint8Array(readFileSync(join(__dirname, 'version-1.fixture.replay')));
const { header, tapes } = unpack(good);

function forge(write) {
  const tape = new Tape(header.start);
  write(tape);
  return pack(header, [tape.columns()]);
}
const times = (count, write) => forge((tape) => Array.from({ length: count }, (_, i) => write(tape, i)));

test.each([
  ['it should be bytes', 'text'],
  ['not a Keel recording', Uint8Array.of(1, 2, 3)],
  ['format version 2', good.map((byte, i) => (i === 5 ? 2 : byte))],
  ['its checksum is wrong', good.map((byte, i) => (i === 6 ? byte ^ 1 : byte))],
  ['it is damaged', good.slice(0, -40)],
  ['larger than 32 MiB', new Uint8Array(2 ** 25 + 1)],
  [
    'unpacks to more than the limit',
    Buffer.concat([good.slice(0, 6), Uint8Array.of(0), zlibSync(new Uint8Array(2 ** 25 + 1), { level: 1 })]),
  ],
  ['not of one player', pack({ ...header, players: ['a', 'b'] }, tapes)],
  ['limit of 1000000 frames', times(1e6 + 1, (tape) => tape.frame(1))],
  ['over 10000 steps between two frames', times(10_001, (tape) => tape.op(Op.Settle))],
  ['over 1000 different keys', times(1001, (tape, i) => tape.key(`Key${i}`, true))],
  ['over 64 fingers', times(65, (tape, i) => tape.pointer('down', 0, 0, i))],
  ['a dt is negative', forge((tape) => tape.frame(-1))],
  ['there is no step 99', forge((tape) => tape.op(99))],
  ['"scene:ended" is not among', forge((tape) => tape.op(Op.Emit).text('scene:ended').text(''))],
  ['its first frame', pack({ ...header, start: { ...header.start, frame: -1 } }, tapes)],
])('a recording is refused before it is played: %s', async (message, bytes) => {
  const createGame = jest.fn();
  await expect(openReplay({ ...game, createGame }, bytes)).rejects.toThrow(message);
  expect(createGame).not.toHaveBeenCalled();
});

test('a server can set limits of its own', async () => {
  await expect(openReplay(game, good, { maxFrames: 17 })).rejects.toThrow('limit of 17 frames');
  await expect(openReplay(game, good, { maxDeltaTime: 0.015 })).rejects.toThrow('a frame takes 0.02 s');
  await expect(openReplay(game, good, { allow: async () => false })).rejects.toThrow('is not allowed');
  const allow = (name, value) => name !== 'storage.load coins' || value === 0;
  await expect(openReplay(game, good, { allow })).rejects.toThrow('"storage.load coins" is not allowed');
});

test('whatever byte is forged, it is refused by name or plays to an end', async () => {
  jest.spyOn(console, 'error').mockImplementation(() => {});
  const ends = new Set();
  const property = fc.asyncProperty(fc.nat(4), fc.nat(), fc.nat(255), async (column, at, byte) => {
    const columns = tapes[0].map((each) => each.slice());
    columns[column][at % columns[column].length] = byte;
    const replay = await openReplay(game, pack(header, [columns])).catch((error) => error);
    if (replay instanceof Error) expect(replay.message).toMatch(/^Cannot play the recording: /);
    else expect((await replay.run()).isDone).toBe(true);
    ends.add(replay instanceof Error ? 'refused' : replay.divergence && 'diverged');
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
  expect(Array.from(ends)).toEqual(expect.arrayContaining(['refused', 'diverged']));
  jest.restoreAllMocks();
});
