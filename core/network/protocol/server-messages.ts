/** What a server sends. docs/protocol.md describes the bytes. */
import { malformed, type Cause } from '../errors';
import { Reader, Writer } from './bytes';
import { MAX_INPUT_TIME, MOST, TIME_STEPS } from './client-messages';
import { POST, type Post, readPost } from './posts';
import { readValue, type SyncValue, writeValue } from './values';

/** This kind and its layout stay the same in every version, so that any client can read a refusal. */
const GOODBYE = 0;
const WELCOME = 1;
const DELTA = 2;
const FULL = 3;
/** Protocol 2 adds this to the kind of a snapshot. */
const WITH_OWN = 2;
const PROBE = 6;
const PIECE = 7;
const LISTING = 9;

/** @internal What changed about an entity. `Jump` says that it did not travel to its new place. */
export const Part = { X: 1, Y: 2, Rotation: 4, Jump: 8, Fields: 16 } as const;
/** @internal The gap to the previous id is multiplied by this, to share a number with the parts. */
export const PART_RANGE = 32;
/** @internal A rotation is a whole number of these to the turn. */
export const TURN_STEPS = 4096;
/** @internal Among a player's own values, x, y and rotation come first, and the ids of fields start here. */
export const OWN_FIELDS = 3;

/** @internal What protocol 2 adds to a welcome. */
export interface Terms {
  /** Steps a second, or 0 in a room without `step`. */
  readonly stepRate: number;
  readonly maxMessageBytes: number;
  readonly options: Readonly<Record<string, unknown>>;
  /** What the transport needs to find the seat again; empty if the URL is enough. */
  readonly route: string;
  /** How many of the server's posts the client has confirmed. The rest follow. */
  readonly confirmed: number;
  /** How many of the client's posts the server has heard. */
  readonly heard: number;
}

/** A room, as a listing shows it. */
export interface RoomListing {
  readonly roomId: string;
  /** Dropped ones included. */
  readonly players: number;
  readonly maxPlayers: number;
  readonly isLocked: boolean;
  /** What the room's `listing` gave. */
  readonly info: Readonly<Record<string, unknown>>;
}

/** @internal */
export interface Probe {
  readonly number: number;
  readonly heard: number;
  /** In seconds, both. The time is that of a clock of the server's. */
  readonly roundTrip: number;
  readonly time: number;
}

/** @internal */
export interface FieldValue {
  readonly id: number;
  /** `undefined` takes the value away. */
  readonly value: SyncValue | undefined;
}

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
  /** Absent in protocol 1. */
  readonly terms?: Terms;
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
  readonly fields: readonly FieldValue[];
}

/** @internal */
export interface SnapshotHead {
  readonly full: boolean;
  readonly tick: number;
  /** How many of this connection's inputs are behind it. */
  readonly ack: number;
  /** In protocol 1, how many seconds of the next. */
  readonly used: number;
  /** The entity that this client steers, or 0. */
  readonly playerId: number;
  /** What has changed of that entity's exact values. Absent in protocol 1. */
  readonly own?: readonly FieldValue[];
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
  | { kind: 'goodbye'; code: Cause; message: string }
  | ({ kind: 'welcome' } & Welcome)
  | ({ kind: 'snapshot' } & Snapshot)
  | ({ kind: 'probe' } & Probe)
  | { kind: 'post'; post: Post }
  | { kind: 'listing'; rooms: RoomListing[] }
  | { kind: 'piece'; isLast: boolean; bytes: Uint8Array };

const shared = new Writer();

/** @internal */
export function encodeGoodbye(code: Cause, message: string): Uint8Array {
  return shared.reset().byte(GOODBYE).text(code).text(message).copy();
}

/** @internal */
export function encodeWelcome(welcome: Welcome): Uint8Array {
  shared.reset().byte(WELCOME).uint(welcome.clientId).text(welcome.roomId).text(welcome.token);
  for (const value of [welcome.tickRate, welcome.precision, welcome.graceTime, welcome.speed])
    shared.float(value, 8);
  shared.byte(+welcome.customMove);
  const { terms } = welcome;
  if (terms)
    shared
      .float(terms.stepRate, 8)
      .uint(terms.maxMessageBytes)
      .text(JSON.stringify(terms.options))
      .text(terms.route)
      .uint(terms.confirmed)
      .uint(terms.heard);
  return shared.copy();
}

/** @internal */
export function encodeProbe({ number, heard, roundTrip, time }: Probe): Uint8Array {
  return shared
    .reset()
    .byte(PROBE)
    .uint(number)
    .uint(heard)
    .uint(Math.round(roundTrip * TIME_STEPS))
    .uint(Math.round(time * TIME_STEPS))
    .copy();
}

/** @internal */
export function encodeListing(rooms: readonly RoomListing[]): Uint8Array {
  shared.reset().byte(LISTING).uint(rooms.length);
  for (const { roomId, players, maxPlayers, isLocked, info } of rooms)
    shared.text(roomId).uint(players).uint(maxPlayers).byte(+isLocked).text(JSON.stringify(info));
  return shared.copy();
}

/** @internal */
export function encodePiece(bytes: Uint8Array, isLast: boolean): Uint8Array {
  return shared.reset().byte(PIECE).byte(+isLast).append(bytes).copy();
}

/** @internal Puts one client's header before a body that others may share. */
export function encodeSnapshot(
  { full, tick, ack, used, playerId, own }: SnapshotHead,
  body: Uint8Array,
): Uint8Array {
  shared
    .reset()
    .byte((full ? FULL : DELTA) + (own ? WITH_OWN : 0))
    .uint(tick)
    .uint(ack);
  if (own) {
    shared.uint(playerId).uint(own.length);
    for (const { id, value } of own) writeValue(shared.uint(id), value);
  } else shared.uint(used && Math.max(1, Math.round(used * TIME_STEPS))).uint(playerId);
  return shared.append(body).copy();
}

/** @internal */
export function decodeServerMessage(bytes: Uint8Array): ServerMessage {
  const reader = new Reader(bytes);
  const kind = reader.byte();
  if (kind >= DELTA && kind <= FULL + WITH_OWN)
    return readSnapshot(reader, kind % 2 === FULL % 2, kind > FULL);
  if (kind === POST) return readPost(reader);
  if (kind === LISTING)
    return reader.end({ kind: 'listing', rooms: reader.list('rooms', () => readListing(reader)) });
  if (kind === PIECE) return { kind: 'piece', isLast: reader.byte() > 0, bytes: reader.rest() };
  if (kind === PROBE) {
    const [number, heard] = [reader.uint('a probe'), reader.uint('the number of posts')];
    return reader.end({
      kind: 'probe',
      number,
      heard,
      roundTrip: reader.uint('a time') / TIME_STEPS,
      time: reader.uint('a time') / TIME_STEPS,
    });
  }
  if (kind === GOODBYE) {
    const code = reader.text('the code') as Cause;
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
    terms: reader.left > 0 ? readTerms(reader) : undefined,
  });
}

function readListing(reader: Reader): RoomListing {
  return {
    roomId: reader.text('the room id', MOST.roomId),
    players: reader.uint('the number of players'),
    maxPlayers: reader.uint('the number of players'),
    isLocked: reader.byte() > 0,
    info: reader.json('what a room says of itself'),
  };
}

function readTerms(reader: Reader): Terms {
  return {
    stepRate: reader.number('the step rate', 0, 240),
    maxMessageBytes: reader.uint('the size of messages'),
    options: reader.json('the options'),
    route: reader.text('the route'),
    confirmed: reader.uint('the number of posts'),
    heard: reader.uint('the number of posts'),
  };
}

function readSnapshot(reader: Reader, full: boolean, withOwn: boolean): ServerMessage {
  const id = (): number => reader.uint('an id');
  const fields = (): FieldValue[] => reader.list('fields', () => ({ id: id(), value: readValue(reader) }));
  const head = {
    full,
    tick: reader.uint('the tick'),
    ack: reader.uint('the number of inputs'),
    used: withOwn ? 0 : reader.uint('the time of an input', MAX_INPUT_TIME * TIME_STEPS) / TIME_STEPS,
    playerId: id(),
    own: withOwn ? fields() : undefined,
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
      fields: parts & Part.Fields ? fields() : [],
    });
  }
  return { kind: 'snapshot', ...head, changes };
}
