import { checkChoice, checkName, checkNumber, isThenable } from '../../base/check';
import { createLogger } from '../../base/logger';
import type { Unsubscribe } from '../../base/event-bus';
import type { NetworkError } from '../errors';
import type { AnyType, MessageType, RequestType } from '../messages/definitions';
import type { Handler } from '../messages/handlers';
import type { IPlayerInput } from '../movement';
import { checkText, MOST } from '../protocol/client-messages';
import type { Snapshot, Welcome } from '../protocol/server-messages';
import { ClientMail } from './client-mail';
import { ENetworkState, type INetworkCallbacks, type INetworkPluginConfig } from './config';
import { InputBatcher } from './input-batcher';
import { Link } from './link';
import { LocalPlayer } from './local-player';
import { PictureClock } from './picture-clock';
import { Playback } from './playback';
import { Replica } from './replica';
import { webSocket } from '../../base/socket';

const logger = createLogger('Network');

/** The connection to a room. A `NetworkPlugin` makes it. */
export class NetworkService {
  /** Why the last connection failed or ended, or null. */
  lastError: NetworkError | null = null;
  /** @internal */
  readonly $replica = new Replica();
  /** @internal */
  readonly $inputs = new InputBatcher();
  /** @internal */
  readonly $player = new LocalPlayer(this.$replica);
  /** @internal */
  $welcome: Welcome | null = null;
  /** @internal */
  readonly $playback = new Playback();
  private current: ENetworkState = ENetworkState.Disconnected;
  private readonly mail = new ClientMail(this.$playback);
  private callbacks: INetworkCallbacks = {};
  private roundTrip = 0;
  private link: Link | null = null;
  private settle: ((joined: boolean) => void) | null = null;

  /** @internal */
  constructor(private readonly config: INetworkPluginConfig = {}) {
    checkNumber('interpolationDelay, in seconds,', config.interpolationDelay ?? 0, 0, 2);
    checkNumber('timeout, in seconds,', config.timeout ?? 5, 0.1, 600);
    this.$replica.hermite =
      checkChoice('interpolation', config.interpolation ?? 'linear', ['linear', 'hermite']) === 'hermite';
  }

  /** Where the connection stands. */
  get state(): ENetworkState {
    return this.current;
  }

  /** Whether the player is in a room and the line is up. */
  get isConnected(): boolean {
    return this.current === ENetworkState.Connected;
  }

  /** The player's id in the room, or 0. */
  get clientId(): number {
    return this.$welcome?.clientId ?? 0;
  }

  /** The id of the room, or an empty string. */
  get roomId(): string {
    return this.$welcome?.roomId ?? '';
  }

  /** The seconds that the line takes there and back, smoothed; 0 until that is known. */
  get roundTripTime(): number {
    return this.roundTrip;
  }

  /** How many seconds in the past other entities are shown now. */
  get interpolationDelay(): number {
    return this.$playback.clock.delay;
  }

  /**
   * Joins the room with this id, or any with a free place, after leaving the one that it is in. Gives false if that
   * fails, and then `onError` and `lastError` say why.
   */
  connect(serverUrl: string, playerName: string, roomId = ''): Promise<boolean> {
    return new Promise((resolve) => {
      const { socket = webSocket(), auth = '', timeout = 5 } = this.config;
      checkName('The URL of the server', serverUrl);
      const join = {
        name: checkText("A player's name", playerName, MOST.name),
        roomId: checkText('A room id', roomId, MOST.roomId),
        auth: checkText('auth', typeof auth === 'function' ? auth() : auth, MOST.auth),
        token: '',
        version: '',
        options: '',
      };
      this.end(null);
      // A callback has just connected anew. That call is the later one, so it wins.
      if (this.link !== null) return resolve(false);
      this.lastError = null;
      this.current = ENetworkState.Connecting;
      this.settle = resolve;
      this.link = new Link(socket, serverUrl, join, timeout, {
        welcome: (welcome, resumed) => this.welcomed(welcome, resumed),
        probe: ({ roundTrip, heard }) => {
          this.roundTrip = roundTrip;
          return this.mail.confirm(heard);
        },
        post: (post) => this.mail.receive(post),
        snapshot: (snapshot) => this.apply(snapshot),
        dropped: () => {
          this.mail.drop();
          this.current = ENetworkState.Connecting;
          this.emit('onReconnecting');
        },
        ended: (error) => this.end(error),
      });
      this.link.open();
    });
  }

  /** Leaves the room. Its entities go in the scene's next frame. */
  disconnect(): Promise<void> {
    this.end(null);
    return Promise.resolve();
  }

  /** Adds to this frame's input: the direction replaces an earlier one, and actions add up. */
  sendInput(input: IPlayerInput): void {
    this.$inputs.add(input);
    if (!this.isConnected) this.$inputs.clear();
  }

  /** Sends a message to the room, or keeps it while the player is resumed. Returns false if it can do neither. */
  send<Payload>(type: MessageType<Payload>, payload: Payload): boolean;
  send(type: MessageType<void>): boolean;
  send(type: AnyType, payload?: unknown): boolean {
    return this.mail.send(type, payload);
  }

  /** Asks the room. It is rejected with a `NetworkError` if it is refused, fails or takes too long. */
  request<Payload, Reply>(type: RequestType<Payload, Reply>, payload: Payload): Promise<Reply>;
  request<Reply>(type: RequestType<void, Reply>): Promise<Reply>;
  request(type: RequestType<unknown, unknown>, payload?: unknown): Promise<unknown> {
    return this.mail.request(type, payload);
  }

  /** Handles the room's messages or requests of one type, when the picture reaches the tick in which they were sent. */
  on<Payload, Reply>(
    type: RequestType<Payload, Reply>,
    handler: (payload: Payload) => Reply | Promise<Reply>,
  ): Unsubscribe;
  on<Payload>(type: MessageType<Payload>, handler: (payload: Payload) => void): Unsubscribe;
  on(type: AnyType, handler: Handler): Unsubscribe {
    return this.mail.handlers.add(type, handler);
  }

  /** Replaces the callbacks. */
  setCallbacks(callbacks: INetworkCallbacks): void {
    this.callbacks = callbacks;
  }

  /** @internal Predicts and sends the frame's input. */
  $endFrame(dt: number): void {
    if (!this.isConnected) return this.$inputs.clear();
    const flush = (isFrameOver: boolean): void => {
      const message = this.$inputs.take(isFrameOver);
      if (message !== null) this.link?.send(message);
    };
    this.$inputs.endFrame(dt, (input) => {
      this.$player.predict(input);
      flush(false);
    });
    flush(true);
  }

  private welcomed(welcome: Welcome, resumed: boolean): void {
    const { interpolationDelay } = this.config;
    this.$player.reset(this.config, welcome, resumed);
    this.$inputs.reset(welcome.terms?.stepRate ?? 0);
    if (!resumed) this.$playback.clock = new PictureClock(welcome.tickRate, interpolationDelay);
    this.$replica.ack = this.$replica.used = 0;
    this.$replica.precision = welcome.precision;
    this.$replica.bufferSize = this.$playback.clock.reach;
    this.$welcome = welcome;
    this.current = ENetworkState.Connected;
    this.settle?.(true);
    if (welcome.terms) this.mail.open(welcome.terms, (post) => this.link?.send(post));
    if (resumed) this.emit('onReconnected');
    else this.emit('onConnected', welcome.clientId, welcome.roomId);
  }

  private apply(snapshot: Snapshot): void {
    const { $playback: playback, $replica: replica } = this;
    const isFirst = replica.tick === 0;
    const outcome = replica.apply(snapshot);
    const sync = this.callbacks.onSync && {
      time: snapshot.tick / this.$welcome!.tickRate,
      entities: outcome.moved
        .filter(({ isGone }) => !isGone)
        .map(({ netId, state }) => ({ netId, pos: { x: state.x, y: state.y }, rot: state.rotation })),
    };
    for (const { netId } of outcome.gone) playback.cue(() => this.emit('onDespawn', { netId }));
    for (const spawn of outcome.appeared.map((remote) => remote.toSpawn()))
      playback.cue(() => this.emit('onSpawn', spawn));
    if (sync) playback.cue(() => this.link && this.emit('onSync', sync));
    playback.clock.arrive(snapshot.tick, snapshot.full);
    playback.add(snapshot.tick, snapshot.playerId, outcome, isFirst);
  }

  private end(error: NetworkError | null): void {
    const { link, settle, $welcome: welcome } = this;
    if (link === null) return;
    link.leave();
    this.link = this.settle = this.$welcome = null;
    this.current = ENetworkState.Disconnected;
    this.lastError = error;
    settle?.(false);
    this.mail.close(error);
    const remotes = this.$replica.clear();
    this.$playback.finish();
    for (const { netId } of remotes) this.emit('onDespawn', { netId });
    if (error !== null && this.callbacks.onError) this.emit('onError', error);
    else if (error !== null) logger.warn(error.message);
    if (welcome !== null) this.emit('onDisconnected');
  }

  private emit<Name extends keyof INetworkCallbacks>(
    name: Name,
    ...args: Parameters<Required<INetworkCallbacks>[Name]>
  ): void {
    const report = (error: unknown): void => logger.error(`${name} failed:`, error);
    try {
      const result = (this.callbacks[name] as ((...values: unknown[]) => unknown) | undefined)?.apply(
        this.callbacks,
        args,
      );
      if (isThenable(result)) result.then(undefined, report);
    } catch (error) {
      report(error);
    }
  }
}
