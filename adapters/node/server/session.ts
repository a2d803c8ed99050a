import { createLogger } from '../../../core/base/logger';
import { causeOf, malformed, type Cause } from '../../../core/network/errors';
import {
  type ClientMessage,
  decodeClientMessage,
  type Join,
} from '../../../core/network/protocol/client-messages';
import { encodeGoodbye, encodeListing } from '../../../core/network/protocol/server-messages';
import { admit, type Lobby, type Seat } from './admission';
import { Allowance } from './allowance';
import type { Rules } from './client-rules';
import { type Line, Outlet } from './outlet';
import { type Connection, dismiss, REPLACED } from './player';

const logger = createLogger('Server');

/** @internal Stands between one socket and the rooms: nothing that a client sends gets past it unchecked. */
export class Session implements Connection {
  /** Set by a transport that cannot refuse a socket before it is open. It is then told when it first speaks. */
  isOverLimit = false;
  private state: 'new' | 'joining' | 'playing' | 'over' = 'new';
  private seat: Seat | null = null;
  private readonly timer: NodeJS.Timeout;
  private readonly allowance: Allowance;
  /** Null until it has said which protocol it speaks. */
  private outlet: Outlet | null = null;
  /** Its first message, which a client that is unsure of its platform may send once more in base64. */
  private first: Buffer | null = null;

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
    this.timer = setTimeout(() => this.timeOut(), rules.joinTimeout * 1000);
  }

  /** Whether it has a player that is still in its room. */
  get hasPlayer(): boolean {
    return this.seat !== null && !this.seat.player.hasLeft;
  }

  send(data: Uint8Array): void {
    if (!this.checkBuffer()) return;
    this.rules.metrics?.$count('sent_bytes', data.length);
    (this.outlet ?? this.line).send(data);
  }

  /** Cuts a client that has too much unread. Returns whether the session goes on. */
  checkBuffer(): boolean {
    if (this.state === 'over') return false;
    // One large message does not count, or a large room could not be joined.
    if (this.line.buffered() <= this.rules.maxBufferedBytes + (this.outlet?.largest ?? 0)) return true;
    this.lost();
    this.line.cut();
    return false;
  }

  close(code: number, reason: string): void {
    if (this.state === 'over') return;
    this.state = 'over';
    this.lost();
    this.line.close(code, reason);
  }

  /** The socket is gone. Its player, if it is still in its room, can be resumed. */
  lost(): void {
    if (this.state === 'playing' && this.hasPlayer) this.rules.metrics?.$count('drops');
    this.state = 'over';
    clearTimeout(this.timer);
    this.seat?.room.$roster.drop(this.seat.player, this);
  }

  /** Tells a client that another socket is about to take its player, so that it does not take it back. */
  giveWay(): void {
    if (this.state === 'playing') this.send(encodeGoodbye(...REPLACED));
  }

  /** Ends it for good. */
  refuse(code: Cause, message: string): void {
    if (this.state === 'over') return;
    if (code !== 'removed') this.rules.metrics?.$refuse('refusals', code);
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
    // The transport answers pings by itself.
    return this.checkBuffer();
  }

  /** Takes a WebSocket's pong. Returns whether the session goes on. */
  pong(data: Uint8Array): boolean {
    const isReceipt = this.outlet?.protocol === 1 && this.outlet.pacer.receive(Number(String(data)));
    return isReceipt ? this.state !== 'over' : this.count();
  }

  receive(data: Uint8Array, isBinary = true): void {
    if (this.state === 'over') return;
    this.rules.metrics?.$count('received_bytes', data.length);
    try {
      if (data.length > this.rules.maxMessageBytes)
        throw malformed(`it is above ${this.rules.maxMessageBytes} bytes`);
      if (
        this.first !== null &&
        (isBinary ? this.first.equals(data) : this.first.toString('base64') === String(data))
      )
        return void (this.first = null);
      if (!isBinary) throw malformed('it is not binary');
      const message = decodeClientMessage(data);
      // The server asks for receipts, so they do not count against the client's rate.
      if (message.kind === 'receipt' && this.outlet?.pacer.receive(message.number)) {
        this.first = null;
        return this.seat?.player.mailbox.confirm(message.heard);
      }
      if (!this.count()) return;
      if (message.kind === 'leave') return this.refuse('removed', 'The player has left.');
      const opens = message.kind === 'join' || message.kind === 'list';
      if (this.state !== (opens ? 'new' : 'playing')) throw malformed(`"${message.kind}" is out of turn`);
      if (!opens) return this.play(message, this.seat!);
      if (this.isOverLimit && !this.hasPlayer)
        return this.refuse('address-limit', 'This address has its limit of connections.');
      if (message.protocol > 1) this.first = Buffer.from(data);
      this.state = 'joining';
      (message.kind === 'join' ? this.join(message) : this.list()).catch((error: unknown) =>
        this.fail(error),
      );
    } catch (error) {
      this.fail(error);
    }
  }

  private play(message: ClientMessage, { room, player }: Seat): void {
    const { protocol } = this.outlet!;
    if (message.kind === 'inputs')
      for (const input of message.inputs) player.inputs.push(input, protocol === 1);
    else if (protocol === 1) throw malformed(`protocol 1 has no "${message.kind}"`);
    else if (message.kind === 'post') room.$receive(player, message.post);
  }

  private join(join: Join & { protocol: number }): Promise<void> {
    const { protocol } = join;
    const { maxMessageBytes } = this.rules;
    const outlet = (this.outlet = new Outlet(this.line, protocol));
    const sit = (seat: Seat): void => {
      clearTimeout(this.timer);
      this.seat = seat;
      outlet.heard = () => seat.player.mailbox.heard;
      if (this.state === 'over') this.lost();
      else this.state = 'playing';
    };
    const client = {
      connection: this,
      protocol,
      maxMessageBytes,
      route: this.line.route,
      pacer: outlet.pacer,
    };
    return admit(
      { join, client, line: this.line, sit, isWaiting: () => this.state === 'joining' },
      this.rules,
      this.lobby,
    );
  }

  private async list(): Promise<void> {
    this.send(encodeListing(await this.lobby.list()));
    this.close(1000, 'listed');
  }

  private timeOut(): void {
    const { joinTimeout } = this.rules;
    if (this.outlet !== null) {
      logger.warn(`authenticate has not answered in ${joinTimeout} s.`);
      this.rules.metrics?.$count('errors');
    }
    if (!this.hasPlayer) return this.refuse('join-timeout', `Joining took more than ${joinTimeout} s.`);
    // A resume that has got stuck is one more drop.
    this.lost();
    this.line.cut();
  }

  private fail(error: unknown): void {
    const cause = causeOf(error);
    if (cause !== null) return this.refuse(cause, (error as Error).message);
    logger.error('A join failed:', error);
    this.rules.metrics?.$count('errors');
    this.refuse('server-error', 'The server failed to let the player in.');
  }
}
