/** The file of a recording. docs/replay.md describes it for readers outside Keel. */
import { zlibSync } from 'fflate';
import { ByteReader, Writer } from '../base/bytes';
import { errorFrom, messageOf, show } from '../base/check';
import { isBytes } from '../base/text-codec';
import { concatBytes, inflate } from '../formats/inflate';
import type { PointerPhase } from '../render/host';
import type { Checkpoint } from './checkpoint';

const MAGIC = [0x4b, 0x45, 0x45, 0x4c, 0x52];
const VERSION = 1;
/** @internal The most bytes in a recording, packed or unpacked. */
export const MAX_SIZE = 32 * 1024 * 1024;
/** @internal A dt is a whole number of these to a second. Milliseconds and the usual frame rates are exact in it. */
export const TICKS = 72000;
/** @internal Pointers are on a grid of so many steps to a design pixel. */
export const GRID = 4;

/** @internal The steps of a run. Those from `Check` on are notes, which belong to the step before them. */
export const Op = {
  Frame: 0,
  /** The promises that were due have run. */
  Settle: 1,
  /** Nothing; it parts the notes that follow from the step before. */
  Gap: 2,
  Hide: 3,
  Show: 4,
  Emit: 5,
  /** `paused` or `timeScale` was set between frames. */
  Clock: 6,
  /** The surface took a size between frames. */
  Surface: 7,
  Check: 8,
  Fact: 9,
  Answer: 10,
  Resize: 11,
  Detail: 12,
  /** Plus the number of a player: the next event in that player's column. */
  Input: 16,
} as const;

/** @internal The kinds of event in a player's column. A pointer's is `Pointer` plus the place of its phase. */
export const Event = { KeyUp: 0, KeyDown: 1, ReleaseAll: 2, Pointer: 3 } as const;
/** @internal */
export const PHASES: readonly PointerPhase[] = ['down', 'move', 'up', 'cancel'];

/** @internal The columns of a tape: steps, dts, checks, notes, and then each player's input. */
export type Columns = readonly Uint8Array[];

/** @internal How things stood where a recording begins. */
export interface Start {
  frame: number;
  surface: [width: number, height: number] | null;
  facts: [key: string, values: number[]][];
  /** What the game was told as it was set up, for setting it up again. */
  answers: [name: string, text: string][];
  /** Null at the game's own beginning. */
  checkpoint: Checkpoint | null;
}

/** @internal */
export interface Header {
  game: string;
  seed: number;
  players: string[];
  start: Start;
  /** What `finish` found. */
  end: { hash: number; outcome: string } | null;
}

function sumOf(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash >>> 0;
}

/** @internal */
export function pack(header: Header, tapes: readonly Columns[]): Uint8Array {
  const body = new Writer().text(JSON.stringify(header)).uint(tapes.length);
  for (const columns of tapes) for (const column of columns) body.uint(column.length).append(column);
  if (body.length > MAX_SIZE) throw new RangeError('A recording may be at most 32 MiB unpacked.');
  const head = new Writer().append(MAGIC).byte(VERSION).uint(sumOf(body.view()));
  return concatBytes([head.view(), zlibSync(body.view())]);
}

/** @internal */
export function unpack(given: Uint8Array | ArrayBuffer): { header: Header; tapes: Columns[] } {
  const isBuffer = Object.prototype.toString.call(given) === '[object ArrayBuffer]';
  const data = isBuffer ? new Uint8Array(given as ArrayBuffer) : given;
  if (!isBytes(data)) throw new Error(`it should be bytes, but is ${show(data)}`);
  if (data.length > MAX_SIZE) throw new Error('it is larger than 32 MiB');
  if (MAGIC.some((byte, i) => data[i] !== byte)) throw new Error('it is not a Keel recording');
  const head = new ByteReader(data.subarray(MAGIC.length));
  const version = head.byte();
  if (version !== VERSION)
    throw new Error(`it has format version ${version}, and this Keel reads ${VERSION}`);
  const sum = head.uint('its checksum');
  let bytes: Uint8Array;
  try {
    bytes = inflate(head.rest(), MAX_SIZE);
  } catch (error) {
    throw errorFrom(error, `it is damaged or too large: ${messageOf(error)}`);
  }
  if (sumOf(bytes) !== sum) throw new Error('it is damaged: its checksum is wrong');
  const body = new ByteReader(bytes);
  const header = body.json<Header>('its header');
  if (header?.players?.length !== 1)
    throw new Error('it is not of one player, which is what this Keel plays');
  const column = (): Uint8Array => body.bytes(body.uint('the length of a column'));
  const tapes = body.list('tapes', () => [column(), column(), column(), column(), column()], 1000);
  return body.end({ header, tapes });
}
