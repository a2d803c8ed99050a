/** What a server sends. docs/protocol.md describes the bytes. */
import { malformed, type NetworkErrorCode } from '../errors';
import { Reader, Writer } from './bytes';
import { MAX_INPUT_TIME, MOST, TIME_STEPS } from './client-messages';
import { readValue, type SyncValue } from './values';

/** This kind and its layout stay the same in every version, so that any client can read a refusal. */
const GOODBYE = 0;
const WELCOME = 1;
const DELTA = 2;
const FULL = 3;

/** @internal What changed about an entity. `Jump` says that it did not travel to its new place. */
export const Part = { X: 1, Y: 2, Rotation: 4, Jump: 8, Fields: 16 } as const;
/** @internal The gap to the previous id is multiplied by this, to share a number with the parts. */
export const PART_RANGE = 32;
/** @internal A rotation is a whole number of these to the turn. */
export const TURN_STEPS = 4096;

/** @internal */
export interface Welcome {
  readonly clientId: number;
  readonly roomId: string;
  readonly token: string;
  readonly tickRate: number;
  readonly precision: number;
  readonly graceTime: number;
  readonly speed: number;
  /** Whether the room has a `move` of its own. */
  readonly customMove: boolean;
}

/** @internal A `@sync` field. Its id is its place among all those that the room has announced. */
export interface FieldName {
  readonly component: string;
  readonly field: string;
}

/** @internal */
export interface Change {
  readonly netId: number;
  readonly parts: number;
  /** In steps, from the last value sent; from 0 for a new entity. */
  readonly dx: number;
  readonly dy: number;
  readonly turn: number;
  /** `undefined` says that the field's component is gone. */
  readonly fields: readonly { id: number; value: SyncValue | undefined }[];
}

/** @internal */
export interface SnapshotHead {
  readonly full: boolean;
  readonly tick: number;
  /** How many of this connection's inputs are behind it. */
  readonly ack: number;
  /** And how many seconds of the next. */
  readonly used: number;
  /** The entity that this client steers, or 0. */
  readonly playerId: number;
}

/** @internal */
export interface Snapshot extends SnapshotHead {
  readonly names: readonly FieldName[];
  readonly removed: readonly number[];
  readonly described: readonly { netId: number; ownerId: number; prefab: string }[];
  readonly changes: readonly Change[];
}

/** @internal */
export type ServerMessage =
  | { kind: 'goodbye'; code: NetworkErrorCode; message: string }
  | ({ kind: 'welcome' } & Welcome)
  | ({ kind: 'snapshot' } & Snapshot);

const shared = new Writer();

/** @internal */
export function encodeGoodbye(code: NetworkErrorCode, message: string): Uint8Array {
  return shared.reset().byte(GOODBYE).text(code).text(message).copy();
}

/** @internal */
export function encodeWelcome(welcome: Welcome): Uint8Array {
  shared.reset().byte(WELCOME).uint(welcome.clientId).text(welcome.roomId).text(welcome.token);
  for (const value of [welcome.tickRate, welcome.precision, welcome.graceTime, welcome.speed])
    shared.float(value, 8);
  return shared.byte(+welcome.customMove).copy();
}

/** @internal Puts one client's header before the body that the whole room shares. */
export function encodeSnapshot(
  { full, tick, ack, used, playerId }: SnapshotHead,
  body: Uint8Array,
): Uint8Array {
  return shared
    .reset()
    .byte(full ? FULL : DELTA)
    .uint(tick)
    .uint(ack)
    .uint(used && Math.max(1, Math.round(used * TIME_STEPS)))
    .uint(playerId)
    .append(body)
    .copy();
}

/** @internal */
export function decodeServerMessage(bytes: Uint8Array): ServerMessage {
  const reader = new Reader(bytes);
  const kind = reader.byte();
  if (kind === DELTA || kind === FULL) return readSnapshot(reader, kind === FULL);
  if (kind === GOODBYE) {
    const code = reader.text('the code') as NetworkErrorCode;
    return reader.end({ kind: 'goodbye', code, message: reader.text('the reason') });
  }
  if (kind !== WELCOME) throw malformed(`there is no kind ${kind}`);
  return reader.end({
    kind: 'welcome',
    clientId: reader.uint('the client id'),
    roomId: reader.text('the room id', MOST.roomId),
    token: reader.text('the token', MOST.token),
    tickRate: reader.number('the tick rate', 1, 240),
    precision: reader.number('the precision', 1e-6, 1e6),
    graceTime: reader.number('the grace time', 0, 3600),
    speed: reader.number('the speed', 0, 1e9),
    customMove: reader.uint('the kind of movement', 1) === 1,
  });
}

function readSnapshot(reader: Reader, full: boolean): ServerMessage {
  const id = (): number => reader.uint('an id');
  const head = {
    full,
    tick: reader.uint('the tick'),
    ack: reader.uint('the number of inputs'),
    used: reader.uint('the time of an input', MAX_INPUT_TIME * TIME_STEPS) / TIME_STEPS,
    playerId: id(),
    names: reader.list('field names', () => ({
      component: reader.text('a component'),
      field: reader.text('a field'),
    })),
    removed: reader.list('removed entities', id),
    described: reader.list('new entities', () => ({
      netId: id(),
      ownerId: id(),
      prefab: reader.text('a prefab'),
    })),
  };
  const changes: Change[] = [];
  for (let netId = 0; reader.left > 0;) {
    const lead = id();
    const parts = lead % PART_RANGE;
    netId += Math.floor(lead / PART_RANGE) + 1;
    changes.push({
      netId,
      parts,
      dx: parts & Part.X ? reader.int('a move') : 0,
      dy: parts & Part.Y ? reader.int('a move') : 0,
      turn: parts & Part.Rotation ? reader.uint('a turn', TURN_STEPS - 1) : 0,
      fields:
        parts & Part.Fields ? reader.list('fields', () => ({ id: id(), value: readValue(reader) })) : [],
    });
  }
  return { kind: 'snapshot', ...head, changes };
}
