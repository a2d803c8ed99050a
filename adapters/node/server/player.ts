import { randomBytes, timingSafeEqual } from 'node:crypto';
import { type Point, Vec2 } from '../../../core/base/vec2';
import type { Entity } from '../../../core/ecs/entity';
import { NetworkIdentity, type NetworkInput } from '../../../core/network/components';
import type { Cause } from '../../../core/network/errors';
import { Mailbox } from '../../../core/network/messages/mailbox';
import { encodeGoodbye } from '../../../core/network/protocol/server-messages';
import type { Allowance } from './allowance';
import { Feed } from './broadcaster';
import type { Pacer } from './pacer';
import type { InputQueue } from './input-queue';

/** The line to one client. */
export interface Connection {
  send(data: Uint8Array): void;
  /** The code is a WebSocket's. */
  close(code: number, reason: string): void;
}

/** @internal A connection, with what a room must know of the client behind it. */
export interface Client {
  readonly connection: Connection;
  readonly protocol: number;
  readonly maxMessageBytes: number;
  readonly route?: string;
  /** Null for one that is sent every snapshot. */
  readonly pacer: Pacer | null;
}

/** A player in a room. */
export interface IPlayer {
  /** Unique in its room. */
  readonly clientId: number;
  /** Whatever the client sent. */
  readonly name: string;
  /** Its latest connection, which is closed while it has dropped. */
  readonly connection: Connection;
  /** False while it has dropped and may still be resumed. */
  readonly isConnected: boolean;
  /** The seconds that its line takes there and back, smoothed; 0 until that is known. */
  readonly roundTripTime: number;
  /** The network id of its entity, or 0. */
  readonly netId: number;
  /** The entity that its inputs steer. Set another to respawn it. It is destroyed when the player leaves. */
  entity: Entity | null;
  /** What `authenticate` returned. */
  readonly auth: unknown;
}

/** @internal */
export class Player implements IPlayer {
  entity: Entity | null = null;
  readonly token = randomBytes(16).toString('hex');
  /** The pixels that its last input moved it by. */
  readonly lastMove = new Vec2();
  /** The tick in which it dropped, or null. */
  droppedAt: number | null = null;
  /** What its inputs last went into. */
  wishes: NetworkInput | null = null;
  hasLeft = false;
  /** Lets go of its place in its address's count. */
  onGone: () => void = () => undefined;
  feed = new Feed();
  readonly mailbox = new Mailbox(() => undefined);
  /** By the name of a message. */
  readonly allowances = new Map<string, Allowance>();
  /** Where its entity was when it last replicated, in a room with `interest`. */
  lastSeenAt: Point | null = null;

  constructor(
    readonly clientId: number,
    readonly name: string,
    public client: Client,
    readonly auth: unknown,
    readonly inputs: InputQueue,
  ) {}

  get connection(): Connection {
    return this.client.connection;
  }

  get roundTripTime(): number {
    return this.client.pacer?.roundTrip ?? 0;
  }

  get isConnected(): boolean {
    return this.droppedAt === null;
  }

  hasToken(token: string): boolean {
    const [own, given] = [Buffer.from(this.token), Buffer.from(token)];
    return own.length === given.length && timingSafeEqual(own, given);
  }

  get netId(): number {
    return this.entity?.getComponent(NetworkIdentity)?.netId ?? 0;
  }
}

/** @internal */
export const REPLACED = ['replaced', 'This player has connected from somewhere else.'] as const;

const CLOSE_CODES: Partial<Record<Cause, number>> = {
  removed: 1000,
  replaced: 1000,
  'room-closed': 1001,
  'shutting-down': 1001,
  malformed: 1002,
  'server-error': 1011,
};

/** @internal Tells a client why it is not to come back, and closes its connection. */
export function dismiss(connection: Connection, code: Cause, message: string): void {
  try {
    connection.send(encodeGoodbye(code, message));
    connection.close(CLOSE_CODES[code] ?? 1008, code);
  } catch {
    // A connection that is broken is as closed as it needs to be.
  }
}
