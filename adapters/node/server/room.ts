import { checkName, isThenable, show } from '../../../core/base/check';
import type { Unsubscribe } from '../../../core/base/event-bus';
import type { Entity } from '../../../core/ecs/entity';
import type { Cause } from '../../../core/network/errors';
import { ServerKey } from '../../../core/network/keys';
import type { AnyType, Exactly, MessageType, RequestType } from '../../../core/network/messages/definitions';
import type { Handler } from '../../../core/network/messages/handlers';
import { seal } from '../../../core/network/messages/mailbox';
import { fit } from '../../../core/network/messages/shape';
import { type IPlayerInput, limitDirection } from '../../../core/network/movement';
import { checkText, MAX_INPUT_TIME, MOST } from '../../../core/network/protocol/client-messages';
import type { Post } from '../../../core/network/protocol/posts';
import type { RoomListing } from '../../../core/network/protocol/server-messages';
import { Ledger } from '../../../core/network/replication/ledger';
import { Engine } from '../../../core/runtime/engine';
import { Scene } from '../../../core/runtime/scene';
import type { World } from '../../../core/runtime/world';
import { Ticker } from '../ticker';
import { Broadcaster } from './broadcaster';
import { Mailroom } from './mailroom';
import type { Metrics } from './metrics';
import type { Connection, IPlayer, Player } from './player';
import { type IRoomConfig, resolveRoomConfig, RoomKey, type RoomSettings } from './room-config';
import type { RoomOptions } from './room-options';
import { Roster } from './roster';
import { Steering } from './steering';
import { RoomWarden } from './warden';

const MAX_CATCH_UP = 3;
const MAX_LISTING = 1024;
let worldsMade = 0;

/** Players, and the scene that they share. It ticks from when it is made until it is destroyed. */
export class Room {
  /** Its own clock, services and random numbers. */
  readonly world: World;
  /** Each entity in it that has a `NetworkIdentity` replicates. */
  readonly scene: Scene;
  /** What it was made with. Its players get them too. */
  readonly options: RoomOptions;
  /** While true, it takes no new players. Those who have dropped can still come back. */
  isLocked = false;
  /** @internal How many ticks have had a connected player. */
  $playedTicks = 0;
  /** @internal Hears how many seconds each tick took. */
  $onTick: ((seconds: number) => void) | null = null;
  /** @internal */
  $onClosed: (() => void) | null = null;
  /** @internal */
  readonly $roster: Roster;
  private readonly warden: RoomWarden;
  private readonly config: RoomSettings;
  private readonly mailroom: Mailroom;
  private readonly ticker: Ticker;
  private readonly broadcaster: Broadcaster;
  private metrics: Metrics | undefined;
  private emptyTicks = 0;
  private closed = false;

  constructor(
    /** The name by which clients ask for it. */
    readonly id: string,
    config?: IRoomConfig,
    options: object = {},
  ) {
    checkText('A room id', checkName('A room id', id), MOST.roomId);
    this.config = resolveRoomConfig(config);
    this.options = fit('The options', this.config.options ?? ((value) => value), options) as RoomOptions;
    // Options that cannot be sent fail here, and not as a player joins.
    JSON.stringify(this.options);
    this.ticker = new Ticker(this.config.tickRate, MAX_CATCH_UP, () => this.$tick());
    this.world = (this.config.engine ?? new Engine()).worlds.createWorld(`room ${id} (${++worldsMade})`);
    this.world.services.lend(RoomKey, this);
    this.world.services.lend(ServerKey, true);
    const warden = (this.warden = new RoomWarden(this.world, `room ${show(id)}`));
    this.mailroom = new Mailroom(warden, `room ${show(id)}`);
    const ledger = new Ledger(this.config.precision);
    this.$roster = new Roster(this, this.config, warden, new Steering(this.config, ledger, warden));
    this.broadcaster = new Broadcaster(ledger, this.config, (error, source) =>
      warden.report(error, `${source} of room ${show(id)}`),
    );
    try {
      const scene = warden.run(() => this.config.createScene?.(this)) ?? new Scene({ name: 'Room' });
      if (isThenable(scene))
        throw new TypeError('createScene cannot be async. Load what it needs beforehand.');
      warden.scene = this.scene = scene;
      warden.run(() => this.world.createScene('room', this.scene));
      this.world.setSceneActive('room', true);
    } catch (error) {
      this.endWorld();
      throw error;
    }
    // The room steps its world, so a shared engine's `updateAll` must not.
    this.world.isActive = false;
    if (!this.closed) this.ticker.start();
  }

  /** How many players it has, dropped ones included. */
  get playerCount(): number {
    return this.$roster.byId.size;
  }

  /** Whether it has `maxPlayers`. */
  get isFull(): boolean {
    return this.$roster.byId.size >= this.config.maxPlayers;
  }

  /** Whether it has been destroyed. */
  get isDestroyed(): boolean {
    return this.closed;
  }

  /** Its players, in the order in which they joined. */
  get players(): IPlayer[] {
    return Array.from(this.$roster.byId.values());
  }

  /** The player with this id, if there is one. */
  getPlayer(clientId: number): IPlayer | undefined {
    return this.$roster.byId.get(clientId);
  }

  /** Whether a player's last snapshot held this entity. */
  sees(player: IPlayer, entity: Entity): boolean {
    return this.broadcaster.sees(player as Player, entity);
  }

  /** Adds a player and welcomes it in protocol 1, or returns null if the room is full, locked or destroyed. */
  addPlayer(name: string, connection: Connection, auth?: unknown): IPlayer | null {
    return this.$roster.admit(name, { connection, protocol: 1, maxMessageBytes: 0, pacer: null }, auth);
  }

  /** Removes a player for good, and tells it so. */
  removePlayer(clientId: number, reason = 'The server removed this player.'): void {
    if (clientId === this.$roster.joining)
      throw new Error(`Player ${clientId} is still joining. Remove it in onJoin.`);
    this.$roster.expel(this.$roster.byId.get(clientId), 'removed', reason);
  }

  /** Queues one tick's worth of input for a player, under the same limits as input from its client. */
  handleInput(clientId: number, { moveDir, actions }: IPlayerInput): void {
    this.$roster.byId.get(clientId)?.inputs.push({
      moveDir: limitDirection(moveDir?.x ?? 0, moveDir?.y ?? 0),
      actions: Array.isArray(actions)
        ? actions.filter((action) => typeof action === 'string').slice(0, MOST.actions)
        : [],
      dt: Math.min(MAX_INPUT_TIME, 1 / this.config.tickRate),
    });
  }

  /** Handles the players' messages or requests of one type. A payload has been checked by then. */
  on<Payload, Reply>(
    type: RequestType<Payload, Reply>,
    handler: (payload: Payload, player: IPlayer) => Exactly<Reply> | Promise<Exactly<Reply>>,
  ): Unsubscribe;
  on<Payload>(type: MessageType<Payload>, handler: (payload: Payload, player: IPlayer) => void): Unsubscribe;
  on(type: AnyType, handler: Handler): Unsubscribe {
    return this.mailroom.handlers.add(type, handler);
  }

  /** Sends a message to a player, or keeps it while that has dropped. Returns false if it has left or takes none. */
  send<Payload>(player: IPlayer, type: MessageType<Payload>, payload: Exactly<Payload>): boolean;
  send(player: IPlayer, type: MessageType<undefined>): boolean;
  send(player: IPlayer, type: AnyType, payload?: unknown): boolean {
    return this.mailroom.post(player, seal(type, payload, false));
  }

  /** Sends a message to every player, or to those that `to` picks. */
  broadcast<Payload>(
    type: MessageType<Payload>,
    payload: Exactly<Payload>,
    to?: (player: IPlayer) => boolean,
  ): void;
  broadcast(type: MessageType<undefined>): void;
  broadcast(type: AnyType, payload?: unknown, to?: (player: IPlayer) => boolean): void {
    const bytes = seal(type, payload, false);
    const picks = this.players.map((player) => ({ player, pick: !to || to(player) }));
    if (picks.some(({ pick }) => isThenable(pick)))
      throw new TypeError('What picks the players of a broadcast cannot be async.');
    for (const { player, pick } of picks) if (pick) this.mailroom.post(player, bytes);
  }

  /** Asks a player. It is rejected with a `RequestError` if it is refused, fails or takes too long. */
  request<Payload, Reply>(
    player: IPlayer,
    type: RequestType<Payload, Reply>,
    payload: Exactly<Payload>,
  ): Promise<Reply>;
  request<Reply>(player: IPlayer, type: RequestType<undefined, Reply>): Promise<Reply>;
  request(player: IPlayer, type: RequestType<unknown, unknown>, payload?: unknown): Promise<unknown> {
    return this.mailroom.request(player, type, payload);
  }

  /** Dismisses the players and ends the scene. */
  destroy(): void {
    this.$close('room-closed', 'The room has closed.');
  }

  /** @internal */
  $close(code: Cause, message: string): void {
    if (this.closed) return;
    this.closed = true;
    this.ticker.stop();
    for (const player of this.$roster.byId.values()) this.$roster.expel(player, code, message);
    this.warden.guard(`The end of room ${show(this.id)}`, () => this.endWorld());
    this.metrics?.$watch(this, false);
    this.$onClosed?.();
  }

  /** @internal */
  $measure(metrics: Metrics | undefined): void {
    if (metrics === undefined) return;
    this.metrics = metrics;
    metrics.$watch(this, !this.closed);
    this.warden.onError = () => metrics.$count('errors');
    this.$roster.onRefusal = (code) => metrics.$refuse('refusals', code);
    this.broadcaster.onSkip = () => metrics.$count('skipped_snapshots');
    this.mailroom.onRefusal = (code) => metrics.$refuse('refused_messages', code);
  }

  /** @internal What a listing shows of it, or null. */
  $listing(): RoomListing | null {
    let listing: RoomListing | null = null;
    if (!this.config.listing || this.closed) return null;
    this.warden.guard(`The listing of room ${show(this.id)}`, () => {
      const info = this.config.listing!(this);
      if (!info) return;
      if (isThenable(info)) throw new TypeError('It cannot be async.');
      const json = checkText('What it gives, as JSON,', JSON.stringify(info), MAX_LISTING);
      const { id: roomId, playerCount: players, isLocked } = this;
      listing = { roomId, players, maxPlayers: this.config.maxPlayers, isLocked, info: JSON.parse(json) };
    });
    return listing;
  }

  /** @internal */
  $receive(player: Player, post: Post): void {
    this.mailroom.receive(player, post);
  }

  /** @internal */
  $tick(): void {
    const start = performance.now();
    const { world, config } = this;
    this.$roster.ticks++;
    if (config.engine === undefined) world.engine.errors.frame = this.$roster.ticks;
    try {
      this.warden.run(() => {
        this.$roster.byId.forEach((player) => this.$roster.serve(player));
        this.warden.update(1 / config.tickRate);
        if (!this.closed)
          this.broadcaster.broadcast(
            this.scene,
            Array.from(this.$roster.byId.values()),
            this.$roster.ticks,
            (player, snapshot) => this.$roster.transmit(player, snapshot),
          );
      });
    } catch (error) {
      this.warden.report(error, `Room ${show(this.id)}`);
      this.$close('server-error', 'The room has failed.');
    }
    if (this.players.some(({ isConnected }) => isConnected)) this.$playedTicks++;
    this.emptyTicks = this.$roster.byId.size === 0 ? this.emptyTicks + 1 : 0;
    if (this.emptyTicks > config.emptyTime * config.tickRate) this.destroy();
    const seconds = (performance.now() - start) / 1000;
    this.metrics?.$tick(seconds);
    this.$onTick?.(seconds);
  }

  private endWorld(): void {
    const { engine, name } = this.world;
    if (this.config.engine) engine.worlds.removeWorld(name);
    else engine.destroy();
    this.warden.release();
  }
}
