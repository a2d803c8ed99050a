import { isThenable, show } from '../../../core/base/check';
import { Entity } from '../../../core/ecs/entity';
import { type Cause, networkError } from '../../../core/network/errors';
import { encodeWelcome } from '../../../core/network/protocol/server-messages';
import { Feed } from './broadcaster';
import { type Client, type Connection, dismiss, Player, REPLACED } from './player';
import type { Room } from './room';
import type { RoomSettings } from './room-config';
import type { Steering } from './steering';
import type { RoomWarden } from './warden';

/** Of the messages that are kept for a player until it confirms them. */
const MAX_MAIL_BYTES = 2 ** 20;

/** @internal A room's players, from their joining to their leaving. */
export class Roster {
  readonly byId = new Map<number, Player>();
  /** The room's ticks so far. */
  ticks = 0;
  /** The id of the player whose entity is being made, or null. */
  joining: number | null = null;
  onRefusal: (code: Cause) => void = () => undefined;
  private lastClientId = 0;

  constructor(
    private readonly room: Room,
    private readonly config: RoomSettings,
    private readonly warden: RoomWarden,
    private readonly steering: Steering,
  ) {}

  admit(name: string, client: Client, auth: unknown): Player | null {
    const { room } = this;
    if (room.isFull || room.isLocked || room.isDestroyed) return null;
    const player = new Player(++this.lastClientId, name, client, auth, this.steering.makeQueue());
    this.joining = player.clientId;
    try {
      this.warden.attempt(() => this.embody(player));
    } finally {
      this.joining = null;
    }
    if (room.isDestroyed) return null;
    this.byId.set(player.clientId, player);
    this.welcome(player);
    const fail = (): void => this.expel(player, 'server-error', 'The server failed to let the player in.');
    this.warden.guard(`onJoin of room ${show(room.id)}`, () => this.config.onJoin?.(player, room), fail);
    return player;
  }

  /** Gives the player that has this token a new connection, or returns null. */
  resume(token: string, client: Client): Player | null {
    const player = Array.from(this.byId.values()).find((each) => each.hasToken(token));
    if (player === undefined) return null;
    const old = player.isConnected ? player.connection : null;
    Object.assign(player, { client, droppedAt: null, feed: new Feed() });
    player.inputs.restart();
    player.mailbox.detach();
    if (old !== null) dismiss(old, ...REPLACED);
    this.welcome(player);
    return player;
  }

  /** Starts a player's grace time, unless it has another connection by now. */
  drop(player: Player, connection: Connection): void {
    if (player.connection !== connection) return;
    player.droppedAt ??= this.ticks;
    player.mailbox.detach();
  }

  private embody(player: Player): void {
    const { config } = this;
    const { scene } = this.room;
    const entity = this.warden.attempt(() => {
      const made = config.createPlayer
        ? config.createPlayer(scene, player, this.room)
        : scene.createEntity('Player');
      // What it goes on to make is destroyed too.
      return isThenable(made) ? made.then(() => Promise.reject(new Error('Nothing waits for it.'))) : made;
    });
    if (entity === null) return;
    if (isThenable(entity)) {
      entity.then(undefined, (error: unknown) => this.warden.report(error, 'The promise of createPlayer'));
      throw new TypeError('createPlayer cannot be async. Load what it needs in authenticate.');
    }
    if (!(entity instanceof Entity))
      throw new TypeError(`createPlayer must return an entity or null, but gave ${show(entity)}.`);
    player.entity = entity;
    this.steering.equip(player, entity);
  }

  serve(player: Player): void {
    const { graceTime, tickRate } = this.config;
    if (player.droppedAt !== null && this.ticks - player.droppedAt > graceTime * tickRate)
      return this.expel(player, 'removed', 'The grace time is over.');
    if (player.mailbox.bytes > MAX_MAIL_BYTES)
      return this.expel(player, 'too-slow', 'The player has fallen too far behind its messages.');
    try {
      this.warden.attempt(() => this.steering.serve(player));
    } catch (error) {
      // Closing the room instead would let one client's input end the game of all.
      this.warden.report(error, `The input of player ${player.clientId} in room ${show(this.room.id)}`);
      this.expel(player, 'server-error', 'The server failed on an input of this player.');
    }
  }

  private welcome(player: Player): void {
    const { clientId, token, mailbox } = player;
    const { confirmed, heard } = mailbox;
    const { move, step, stepRate } = this.config;
    const { protocol, maxMessageBytes, route = '', pacer } = player.client;
    const terms =
      protocol > 1
        ? {
            stepRate: step ? stepRate : 0,
            maxMessageBytes,
            options: this.room.options,
            route,
            confirmed,
            heard,
          }
        : undefined;
    this.transmit(
      player,
      encodeWelcome({
        ...this.config,
        clientId,
        token,
        roomId: this.room.id,
        customMove: !!(move ?? step),
        terms,
      }),
    );
    pacer?.start();
    if (terms && player.isConnected) mailbox.attach((post) => this.transmit(player, post));
  }

  transmit(player: Player, message: Uint8Array): void {
    try {
      player.connection.send(message);
    } catch {
      this.drop(player, player.connection);
    }
  }

  expel(player: Player | undefined, code: Cause, message: string): void {
    if (player === undefined || !this.byId.delete(player.clientId)) return;
    if (player.isConnected) dismiss(player.connection, code, message);
    player.droppedAt ??= this.ticks;
    if (code === 'too-slow' || code === 'server-error') this.onRefusal(code);
    player.hasLeft = true;
    player.onGone();
    player.mailbox.close(networkError(code, message));
    this.warden.guard(`onLeave of room ${show(this.room.id)}`, () =>
      this.config.onLeave?.(player, this.room),
    );
    if (this.room.players.some(({ entity }) => entity === player.entity)) return;
    this.warden.guard(`Removing a player of room ${show(this.room.id)}`, () => player.entity?.destroy());
  }
}
