/** What a client sends. docs/protocol.md describes the bytes. */
import { show } from '../../base/check';
import { malformed, networkError } from '../errors';
import { limitDirection, type TimedInput } from '../movement';
import { Reader, Writer } from './bytes';
import { POST, type Post, readPost } from './posts';

/** @internal */
export const PROTOCOL_VERSION = 2;

/** @internal The most characters of each string, and the most of each list. */
export const MOST = {
  name: 64,
  roomId: 64,
  auth: 2048,
  token: 64,
  version: 64,
  options: 512,
  action: 32,
  actions: 8,
  inputs: 64,
};
/** @internal The longest that one input can last, in seconds. */
export const MAX_INPUT_TIME = 0.25;
/** @internal An input's time is a whole number of these to the second. */
export const TIME_STEPS = 10_000;
const DIRECTION_STEPS = 127;

const JOIN = 1;
const INPUTS = 2;
const LEAVE = 3;
const RECEIPT = 4;
const ALIVE = 5;
const LIST = 6;

/** @internal */
export interface Join {
  readonly name: string;
  /** Empty for any room. */
  readonly roomId: string;
  readonly auth: string;
  /** Empty unless a player is resumed. */
  readonly token: string;
  /** The game's version, and the room's options as JSON. Both are empty in protocol 1. */
  readonly version: string;
  readonly options: string;
}

/** @internal */
export type ClientMessage =
  | ({ kind: 'join'; protocol: number } & Join)
  | { kind: 'inputs'; inputs: TimedInput[] }
  | { kind: 'receipt'; number: number; heard: number }
  | { kind: 'post'; post: Post }
  | { kind: 'list'; protocol: number }
  | { kind: 'leave' }
  | { kind: 'alive' };

/** @internal Returns a string that fits its place in a message; otherwise throws an error that names `what`. */
export function checkText(what: string, text: unknown, max: number): string {
  if (typeof text === 'string' && text.length <= max) return text;
  throw new TypeError(`${what} must be a string of at most ${max} characters, but is ${show(text)}.`);
}

const toSteps = (share: number): number => Math.round(share * DIRECTION_STEPS);
const fromSteps = (x: number, y: number): TimedInput['moveDir'] =>
  limitDirection(x / DIRECTION_STEPS, y / DIRECTION_STEPS);

/** @internal Adds an input to a batch, and returns it as the server will read it. */
export function writeInput(batch: Writer, { moveDir, actions, dt }: TimedInput): TimedInput {
  const limited = limitDirection(moveDir.x, moveDir.y);
  const [x, y, time] = [toSteps(limited.x), toSteps(limited.y), Math.round(dt * TIME_STEPS)];
  if (batch.length === 0) batch.byte(INPUTS);
  batch.uint(time).byte(x).byte(y).uint(actions.length);
  for (const action of actions) batch.text(action);
  return { moveDir: fromSteps(x | 0, y | 0), actions, dt: time / TIME_STEPS };
}

/** @internal */
export function encodeJoin({ name, roomId, auth, token, version, options }: Join): Uint8Array {
  const writer = new Writer().byte(JOIN).uint(PROTOCOL_VERSION);
  for (const text of [name, roomId, auth, token, version, options]) writer.text(text);
  return writer.copy();
}

/** @internal Answers a probe, and says how many posts have been heard. */
export function encodeReceipt(number: number, heard: number): Uint8Array {
  return new Writer().byte(RECEIPT).uint(number).uint(heard).copy();
}

/** @internal */
export function encodeList(): Uint8Array {
  return new Uint8Array([LIST, PROTOCOL_VERSION]);
}

/** @internal */
export function encodeAlive(): Uint8Array {
  return new Uint8Array([ALIVE]);
}

/** @internal */
export function encodeLeave(): Uint8Array {
  return new Uint8Array([LEAVE]);
}

/** @internal */
export function decodeClientMessage(bytes: Uint8Array): ClientMessage {
  const reader = new Reader(bytes);
  const kind = reader.byte();
  if (kind === LEAVE) return reader.end({ kind: 'leave' });
  if (kind === ALIVE) return reader.end({ kind: 'alive' });
  if (kind === RECEIPT)
    return reader.end({
      kind: 'receipt',
      number: reader.uint('a probe'),
      heard: reader.uint('the number of posts'),
    });
  if (kind === LIST) return reader.end({ kind: 'list', protocol: readProtocol(reader) });
  if (kind === POST) return readPost(reader);
  if (kind === JOIN) return reader.end(readJoin(reader));
  if (kind !== INPUTS) throw malformed(`there is no kind ${kind}`);
  const inputs: TimedInput[] = [];
  while (reader.left > 0) {
    if (inputs.length === MOST.inputs) throw malformed(`it has more than ${MOST.inputs} inputs`);
    inputs.push({
      dt: reader.uint('the time of an input', MAX_INPUT_TIME * TIME_STEPS) / TIME_STEPS,
      moveDir: fromSteps((reader.byte() << 24) >> 24, (reader.byte() << 24) >> 24),
      actions: reader.list('actions', () => reader.text('an action', MOST.action), MOST.actions),
    });
  }
  return { kind: 'inputs', inputs };
}

function readProtocol(reader: Reader): number {
  const protocol = reader.uint('the protocol');
  if (protocol < 1 || protocol > PROTOCOL_VERSION) {
    throw networkError(
      'version-mismatch',
      `The client speaks protocol ${protocol} and the server 1 to ${PROTOCOL_VERSION}. Update the older one.`,
    );
  }
  return protocol;
}

function readJoin(reader: Reader): ClientMessage {
  const protocol = readProtocol(reader);
  return {
    kind: 'join',
    protocol,
    name: reader.text('the name', MOST.name),
    roomId: reader.text('the room id', MOST.roomId),
    auth: reader.text('the credentials', MOST.auth),
    token: reader.text('the token', MOST.token),
    version: protocol > 1 ? reader.text('the version', MOST.version) : '',
    options: protocol > 1 ? reader.text('the options', MOST.options) : '',
  };
}
