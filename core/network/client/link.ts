import { messageOf } from '../../base/check';
import { now } from '../../base/platform';
import { decodeBase64, isBytes } from '../../base/text-codec';
import { malformed, type NetworkError, type Cause, networkError } from '../errors';
import { Writer } from '../protocol/bytes';
import { encodeAlive, encodeJoin, encodeLeave, encodeReceipt, type Join } from '../protocol/client-messages';
import type { Post } from '../protocol/posts';
import { decodeServerMessage, type Probe, type Snapshot, type Welcome } from '../protocol/server-messages';
import type { NetworkSocket, SocketFactory } from '../../base/socket';

declare function setTimeout(action: () => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** The seconds that the first snapshot may take, while its pieces keep coming. */
const MAX_LOAD_TIME = 30;
const MAX_MESSAGE_BYTES = 2 ** 26;

/** @internal */
export interface LinkEvents {
  /** Returns how many posts have been heard. */
  probe(probe: Probe): number;
  welcome(welcome: Welcome, resumed: boolean): void;
  /** May throw a `NetworkError`, which ends the link. */
  snapshot(snapshot: Snapshot): void;
  post(post: Post): void;
  dropped(): void;
  ended(error: NetworkError): void;
}

/** @internal */
export function bytesOf(data: ArrayBuffer | Uint8Array | string): Uint8Array {
  const bytes = typeof data === 'string' ? decodeBase64(data) : isBytes(data) ? data : new Uint8Array(data);
  if (bytes === null) throw malformed('it is text');
  return bytes;
}

/** @internal One player's stay on a server, over as many sockets as that takes. It runs on timers, not on frames. */
export class Link {
  private socket: NetworkSocket | null = null;
  /** Grows when a socket is given up, so that its late events are ignored. */
  private attempt = 0;
  private timer: unknown;
  private welcome: Welcome | null = null;
  private opened = false;
  private joined = false;
  /** Whether a snapshot has come since the last drop. */
  private playing = false;
  private pieces: Writer | null = null;
  private welcomedAt = 0;
  private spoke = 0;
  private heard = 0;
  private deadline = 0;
  private pause = 0;

  constructor(
    private readonly factory: SocketFactory,
    private readonly url: string,
    private readonly join: Join,
    private readonly timeout: number,
    private readonly events: LinkEvents,
    private readonly route?: string,
  ) {}

  open(): void {
    const attempt = ++this.attempt;
    const { welcome } = this;
    const join = welcome
      ? { ...this.join, name: '', auth: '', options: '', roomId: welcome.roomId, token: welcome.token }
      : this.join;
    const ifCurrent =
      <T>(action: (value: T) => void) =>
      (value?: T): void => {
        if (attempt === this.attempt) action(value as T);
      };
    this.heard = now();
    this.watch();
    try {
      const events = {
        open: ifCurrent(() => {
          this.opened = true;
          this.heard = now();
          this.send(encodeJoin(join));
        }),
        message: ifCurrent((data: ArrayBuffer | Uint8Array | string) => this.receive(data)),
        close: ifCurrent((reason?: string) => this.drop(reason || 'the connection closed')),
      };
      this.socket = this.factory(this.url, events, {
        roomId: join.roomId,
        resuming: join.token !== '',
        route: welcome?.terms?.route ?? this.route,
        auth: join.auth,
        options: join.options,
      });
    } catch (error) {
      this.drop(messageOf(error));
    }
  }

  /** @param bytes Fills its whole buffer. */
  send(bytes: Uint8Array): void {
    this.spoke = now();
    try {
      this.socket?.send(bytes.buffer as ArrayBuffer);
    } catch (error) {
      this.drop(messageOf(error));
    }
  }

  /** Gives the player up, and reports nothing more. */
  leave(): void {
    this.release(this.opened);
  }

  private receive(data: ArrayBuffer | Uint8Array | string): void {
    this.heard = now();
    try {
      this.take(bytesOf(data));
    } catch (error) {
      this.release(true);
      this.events.ended(error as NetworkError);
    }
  }

  private take(bytes: Uint8Array): void {
    const message = decodeServerMessage(bytes);
    if (message.kind === 'goodbye') {
      // A slow line is no reason to give up a player that may still be resumed.
      if (message.code === 'join-timeout' && this.welcome !== null)
        return this.drop('resuming took too long');
      throw networkError(message.code, message.message);
    }
    if (message.kind === 'listing' || this.joined === (message.kind === 'welcome'))
      throw malformed(`a ${message.kind} is out of turn`);
    if (message.kind === 'piece') return this.gather(message.bytes, message.isLast);
    if (message.kind === 'post') return this.events.post(message.post);
    if (message.kind === 'probe') return this.send(encodeReceipt(message.number, this.events.probe(message)));
    if (message.kind === 'snapshot') {
      this.playing = true;
      return this.events.snapshot(message);
    }
    const resumed = this.welcome !== null;
    this.welcome = message;
    this.welcomedAt = now();
    this.joined = true;
    this.events.welcome(message, resumed);
  }

  private gather(bytes: Uint8Array, isLast: boolean): void {
    const pieces = (this.pieces ?? new Writer()).append(bytes);
    this.pieces = isLast ? null : pieces;
    if (isLast) return this.take(pieces.view());
    if (pieces.length > MAX_MESSAGE_BYTES) throw malformed(`it is above ${MAX_MESSAGE_BYTES} bytes`);
    if (!this.playing && now() - this.welcomedAt > MAX_LOAD_TIME)
      throw networkError('too-slow', `The line is too slow: the room has not arrived in ${MAX_LOAD_TIME} s.`);
    // The server's pings are stuck behind these pieces, and it would take the silence for a dead line.
    if (now() - this.spoke > 1) this.send(encodeAlive());
  }

  private watch(): void {
    // The floor gives messages that came while the page was frozen their turn before the verdict.
    const wait = Math.max(0.05, this.heard + this.timeout - now());
    const { heard } = this;
    this.timer = setTimeout(() => {
      if (this.heard !== heard || wait > 0.05) return this.watch();
      this.drop(
        `the server said nothing for ${this.timeout} s`,
        this.opened ? 'join-timeout' : 'unreachable',
      );
    }, wait * 1000);
  }

  /** @param code For a first join. */
  private drop(reason: string, code: Cause = 'unreachable'): void {
    const { welcome, joined, playing } = this;
    this.release(false);
    if (welcome === null) return this.events.ended(networkError(code, `Cannot join ${this.url}: ${reason}.`));
    // A welcome alone does not count as being back, or a line too slow for the room would be retried for ever.
    if (playing || this.deadline === 0) {
      this.deadline = now() + welcome.graceTime;
      this.pause = 0.05;
    }
    if (now() >= this.deadline)
      return this.events.ended(
        networkError('connection-lost', `The connection to ${this.url} is lost: ${reason}.`),
      );
    this.pause = Math.min(1.5, this.pause * 2);
    // The client id spreads out the players of a server that dropped them all at once.
    this.timer = setTimeout(() => this.open(), this.pause * (1000 + ((welcome.clientId * 97) % 400)));
    if (joined) this.events.dropped();
  }

  private release(sayGoodbye: boolean): void {
    const { socket } = this;
    this.attempt++;
    this.socket = null;
    this.opened = this.joined = this.playing = false;
    this.pieces = null;
    clearTimeout(this.timer);
    try {
      if (sayGoodbye) socket?.send(encodeLeave().buffer as ArrayBuffer);
      socket?.close();
    } catch {
      // Some platforms throw for a socket that is already closed.
    }
  }
}
