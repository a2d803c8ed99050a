import { checkChoice, checkName, checkNumber, isThenable, show } from '../../base/check';
import { createLogger } from '../../base/logger';
import type { Unsubscribe } from '../../base/event-bus';
import { type NetworkError, networkError } from '../errors';
import type { AnyType, Exactly, MessageType, RequestType } from '../messages/definitions';
import type { Handler } from '../messages/handlers';
import type { IPlayerInput } from '../movement';
import { checkText, type Join, MOST } from '../protocol/client-messages';
import type { RoomListing, Snapshot, Welcome } from '../protocol/server-messages';
import { ClientMail } from './client-mail';
import { ENetworkState, type INetworkCallbacks, type INetworkPluginConfig } from './config';
import { InputBatcher } from './input-batcher';
import { LineWatch } from './line-watch';
import { Link, type LinkEvents } from './link';
import { LocalPlayer } from './local-player';
import { PictureClock } from './picture-clock';
import { Playback } from './playback';
import { Replica } from './replica';
import { fetchRooms } from './room-list';
import { webSocket } from '../../base/socket';

const logger = createLogger('Network');

function readToken(text: string): string[] | null {
  try {
    const parts = JSON.parse(text) as string[];
    const isSound = parts.length === 3 && parts.every((part) => typeof part === 'string') && parts[1] !== '';
    return isSound ? parts : null;
  } catch {
    return null;
  }
}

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
  private line: LineWatch | null = null;
  private link: Link | null = null;
  private settle: ((joined: boolean) => void) | null = null;

  /** @internal */
  constructor(private readonly config: INetworkPluginConfig = {}) {
    checkNumber('interpolationDelay, in seconds,', config.interpolationDelay ?? 0, 0, 2);
    checkNumber('timeout, in seconds,', config.timeout ?? 5, 0.1, 600);
    checkText('version', config.version ?? '', MOST.version);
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
    return this.line?.roundTrip ?? 0;
  }

  /** How many seconds in the past other entities are shown now. */
  get interpolationDelay(): number {
    return this.$playback.clock.delay;
  }

  /** The options that the room was made with. */
  get roomOptions(): Readonly<Record<string, unknown>> {
    return this.$welcome?.terms?.options ?? {};
  }

  /** What `resume` needs, or an empty string. Store it in `onConnected`. Whoever has it can take over the player. */
  get resumeToken(): string {
    const { $welcome: welcome } = this;
    return welcome ? JSON.stringify([welcome.roomId, welcome.token, welcome.terms?.route ?? '']) : '';
  }

  /**
   * Joins the room with this id, or any with a free place and these options, after leaving the one that it is in. Gives
   * false if that fails, and then `onError` and `lastError` say why.
   * @param options For a room that this makes. One that exists keeps its own.
   */
  connect(serverUrl: string, playerName: string, roomId = '', options?: object): Promise<boolean> {
    return new Promise((resolve) => {
      const json = options === undefined ? '{}' : JSON.stringify(options);
      const join = {
        name: checkText("A player's name", playerName, MOST.name),
        roomId: checkText('A room id', roomId, MOST.roomId),
        options: json === '{}' ? '' : checkText("A room's options, as JSON,", json, MOST.options),
        auth: this.credentials(),
        token: '',
      };
      this.start(serverUrl, join, resolve);
    });
  }

  /** Takes over the player of a stored `resumeToken`, within its room's grace time. It fails as `connect` does. */
  resume(serverUrl: string, resumeToken: string): Promise<boolean> {
    return new Promise((resolve) => {
      const parts = readToken(resumeToken);
      if (parts !== null)
        return this.start(
          serverUrl,
          { name: '', roomId: parts[0], options: '', auth: '', token: parts[1] },
          resolve,
          parts[2],
        );
      // What was stored may be missing or damaged, which is no fault of the program.
      this.lastError = networkError('cannot-resume', `${show(resumeToken)} is not a resume token.`);
      this.emit('onError', this.lastError);
      resolve(false);
    });
  }

  /** The rooms that a server lists. It is rejected with a `NetworkError` if it cannot get them. */
  listRooms(serverUrl: string): Promise<RoomListing[]> {
    const { socket = webSocket(), timeout = 5 } = this.config;
    return new Promise((resolve) =>
      resolve(fetchRooms(socket, checkName('The URL of the server', serverUrl), this.credentials(), timeout)),
    );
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
  send<Payload>(type: MessageType<Payload>, payload: Exactly<Payload>): boolean;
  send(type: MessageType<undefined>): boolean;
  send(type: AnyType, payload?: unknown): boolean {
    return this.mail.send(type, payload);
  }

  /** Asks the room. It is rejected with a `RequestError` if it is refused, fails or takes too long. */
  request<Payload, Reply>(type: RequestType<Payload, Reply>, payload: Exactly<Payload>): Promise<Reply>;
  request<Reply>(type: RequestType<undefined, Reply>): Promise<Reply>;
  request(type: RequestType<unknown, unknown>, payload?: unknown): Promise<unknown> {
    return this.mail.request(type, payload);
  }

  /** Handles the room's messages or requests of one type, when the picture reaches the tick in which they were sent. */
  on<Payload, Reply>(
    type: RequestType<Payload, Reply>,
    handler: (payload: Payload) => Exactly<Reply> | Promise<Exactly<Reply>>,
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
    this.line?.frame(dt);
  }

  private credentials(): string {
    const { auth = '' } = this.config;
    return checkText('auth', typeof auth === 'function' ? auth() : auth, MOST.auth);
  }

  private start(
    url: string,
    join: Omit<Join, 'version'>,
    settle: (joined: boolean) => void,
    route?: string,
  ): void {
    const { socket = webSocket(), timeout = 5, version = '' } = this.config;
    checkName('The URL of the server', url);
    this.end(null);
    // A callback has just connected anew. That call is the later one, so it wins.
    if (this.link !== null) return settle(false);
    this.lastError = null;
    this.current = ENetworkState.Connecting;
    this.settle = settle;
    const line = (this.line = new LineWatch((isSlow) => {
      if (this.callbacks.onSlowLine) this.emit('onSlowLine', isSlow);
      else if (isSlow) logger.warn('The line is slow: what it brings is more than a second old.');
    }));
    const events: LinkEvents = {
      welcome: (welcome, resumed) => this.welcomed(welcome, resumed),
      probe: (probe) => {
        const heard = this.mail.confirm(probe.heard);
        line.probe(probe);
        return heard;
      },
      post: (post) => this.mail.receive(post),
      snapshot: (snapshot) => this.apply(snapshot),
      dropped: () => {
        this.mail.drop();
        this.current = ENetworkState.Connecting;
        this.emit('onReconnecting');
      },
      ended: (error) => this.end(error),
    };
    this.link = new Link(socket, url, { ...join, version }, timeout, events, route);
    this.link.open();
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
    this.line!.snapshot(1 / this.$welcome!.tickRate);
    playback.clock.arrive(snapshot.tick, snapshot.full);
    playback.add(snapshot.tick, snapshot.playerId, outcome, isFirst);
  }

  private end(error: NetworkError | null): void {
    const { link, settle, $welcome: welcome } = this;
    if (link === null) return;
    link.leave();
    this.link = this.line = this.settle = this.$welcome = null;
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
