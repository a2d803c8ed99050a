import { checkInteger, checkNumber, show } from '../../../core/base/check';
import { createLogger } from '../../../core/base/logger';
import { isNetworkError, malformed, type NetworkErrorCode, networkError } from '../../../core/network/errors';
import { decodeClientMessage, type Join } from '../../../core/network/protocol/client-messages';
import { Allowance } from './allowance';
import { type Line, Outlet } from './outlet';
import { type Client, type Connection, dismiss, type Player } from './player';
import type { Room } from './room';

/** Who is asking to join. Everything in it but the address is whatever the client sent. */
export interface JoinRequest {
  readonly name: string;
  /** Empty for any room. */
  readonly roomId: string;
  /** The plugin's `auth`. */
  readonly auth: string;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly address: string;
}

/** What is asked of each client. Times are in seconds. */
export interface ClientRules {
  /** Refuses a join by returning a falsy value or by throwing. Any other result becomes the player's `auth`. */
  authenticate?(request: JoinRequest): unknown;
  /** 4,096 by default. */
  maxMessageBytes?: number;
  /** 120 by default. Three seconds' worth may come at once. */
  maxMessagesPerSecond?: number;
  /** The time to join in, `authenticate` included; 5 by default. */
  joinTimeout?: number;
  /** A client with so much unread is dropped, and may resume; 1 MiB by default. */
  maxBufferedBytes?: number;
}

/** @internal */
export type Rules = Required<ClientRules>;

/** @internal */
export function resolveRules(rules: ClientRules): Rules {
  return {
    authenticate: (request) => (rules.authenticate ? rules.authenticate(request) : true),
    maxMessageBytes: checkInteger('maxMessageBytes', rules.maxMessageBytes ?? 4096, 64, 2 ** 24),
    maxMessagesPerSecond: checkNumber('maxMessagesPerSecond', rules.maxMessagesPerSecond ?? 120, 1),
    joinTimeout: checkNumber('joinTimeout, in seconds,', rules.joinTimeout ?? 5, 0.01, 600),
    maxBufferedBytes: checkInteger('maxBufferedBytes', rules.maxBufferedBytes ?? 2 ** 20, 1),
  };
}

/** @internal Finds rooms for sessions. */
export interface Lobby {
  /** The room for a new player, made if need be. It refuses by throwing a `NetworkError`. */
  roomFor(roomId: string): Room;
  getRoom(roomId: string): Room | undefined;
}

const logger = createLogger('Server');

/** @internal Stands between one socket and the rooms: nothing that a client sends gets past it unchecked. */
export class Session implements Connection {
  private state: 'new' | 'joining' | 'playing' | 'over' = 'new';
  private seat: { room: Room; player: Player } | null = null;
  private readonly timer: NodeJS.Timeout;
  /** Null until it has said which protocol it speaks. */
  private outlet: Outlet | null = null;
  private readonly allowance: Allowance;

  constructor(
    private readonly line: Line,
    private readonly rules: Rules,
    private readonly lobby: Lobby,
    /** The session whose place this takes, where the transport knows that. */
    previous?: Session,
  ) {
    this.seat = previous?.seat ?? null;
    previous?.lost();
    this.allowance = new Allowance(rules.maxMessagesPerSecond);
    const late = `Joining took more than ${rules.joinTimeout} s.`;
    this.timer = setTimeout(() => this.refuse('join-timeout', late), rules.joinTimeout * 1000);
  }

  /** Whether it has a player that is still in its room. */
  get hasPlayer(): boolean {
    return this.seat !== null && this.seat.room.getPlayer(this.seat.player.clientId) !== undefined;
  }

  send(data: Uint8Array): void {
    if (this.state === 'over') return;
    if (this.outlet === null) return this.line.send(data);
    if (this.outlet.send(data)) return;
    this.lost();
    this.line.cut();
  }

  close(code: number, reason: string): void {
    if (this.state === 'over') return;
    this.lost();
    this.line.close(code, reason);
  }

  /** The socket is gone. Its player, if it is still in its room, can be resumed. */
  lost(): void {
    this.state = 'over';
    clearTimeout(this.timer);
    this.seat?.room.$drop(this.seat.player, this);
  }

  /** Ends it for good. */
  refuse(code: NetworkErrorCode, message: string): void {
    if (this.state === 'over') return;
    dismiss(this, code, message);
    this.abandon();
  }

  /** The socket is gone, and so is its player unless another has resumed it. */
  abandon(): void {
    this.lost();
    if (this.seat?.player.isConnected === false) this.seat.room.removePlayer(this.seat.player.clientId);
  }

  /** Counts a frame of any kind against the rate. Returns whether the session goes on. */
  count(): boolean {
    if (!this.allowance.take())
      this.refuse(
        'too-fast',
        `The client sent more than ${this.rules.maxMessagesPerSecond} messages a second.`,
      );
    return this.state !== 'over';
  }

  /** Takes a WebSocket's pong. Returns whether the session goes on. */
  pong(data: Uint8Array): boolean {
    const isReceipt = this.outlet?.protocol === 1 && this.outlet.pacer.receive(Number(String(data)));
    return isReceipt ? this.state !== 'over' : this.count();
  }

  /** @param data Null for a frame that is not binary. */
  receive(data: Uint8Array | null): void {
    if (this.state === 'over') return;
    try {
      if (data === null) throw malformed('it is not binary');
      if (data.length > this.rules.maxMessageBytes)
        throw malformed(`it is above ${this.rules.maxMessageBytes} bytes`);
      const message = decodeClientMessage(data);
      // The server asks for receipts, so they do not count against the client's rate.
      if (message.kind === 'receipt' && this.outlet?.pacer.receive(message.number))
        return this.seat?.player.mailbox.confirm(message.heard);
      if (!this.count()) return;
      if (message.kind === 'leave') return this.refuse('removed', 'The player has left.');
      if (this.state !== (message.kind === 'join' ? 'new' : 'playing'))
        throw malformed(`"${message.kind}" is out of turn`);
      if (message.kind === 'inputs')
        for (const input of message.inputs) this.seat!.player.inputs.push(input, this.outlet!.protocol === 1);
      else if (message.kind === 'post' && this.outlet!.protocol > 1)
        this.seat!.room.$receive(this.seat!.player, message.post);
      else if (message.kind === 'join') this.join(message).catch((error: unknown) => this.fail(error));
    } catch (error) {
      this.fail(error);
    }
  }

  private async join({ protocol, name, roomId, auth, token }: Join & { protocol: number }): Promise<void> {
    this.state = 'joining';
    const { maxBufferedBytes, maxMessageBytes } = this.rules;
    const { pacer } = (this.outlet = new Outlet(this.line, protocol, maxBufferedBytes));
    const client: Client = { connection: this, protocol, maxMessageBytes, pacer };
    if (token !== '') {
      const room = this.lobby.getRoom(roomId);
      const player = room?.$resume(token, client);
      if (!player) throw networkError('cannot-resume', 'The player is no longer in its room. Join again.');
      return this.sit(room!, player);
    }
    const { headers, address } = this.line;
    let identity: unknown;
    try {
      identity = await this.rules.authenticate({ name, roomId, auth, headers, address });
    } catch (error) {
      // What it threw may hold secrets, so only the server's log gets it.
      logger.warn('authenticate threw:', error);
    }
    if (this.state !== 'joining') return;
    if (!identity) throw networkError('unauthorized', 'The server did not accept these credentials.');
    const room = this.lobby.roomFor(roomId);
    const player = room.$admit(name, client, identity);
    if (player !== null) return this.sit(room, player);
    if (room.isDestroyed) throw networkError('room-closed', 'The room has closed.');
    throw networkError('room-full', `Room ${show(room.id)} is full, with ${room.playerCount} players.`);
  }

  private sit(room: Room, player: Player): void {
    clearTimeout(this.timer);
    this.seat = { room, player };
    this.outlet!.heard = () => player.mailbox.heard;
    if (this.state === 'over') this.lost();
    else this.state = 'playing';
  }

  private fail(error: unknown): void {
    if (isNetworkError(error)) return this.refuse(error.code, error.message);
    logger.error('A join failed:', error);
    this.refuse('server-error', 'The server failed to let the player in.');
  }
}
