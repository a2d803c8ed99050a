import { createLogger } from '../../base/logger';
import { type NetworkError, networkError } from '../errors';
import type { AnyType, RequestType } from '../messages/definitions';
import { Handlers, type Recipient } from '../messages/handlers';
import { harmless, Mailbox, seal } from '../messages/mailbox';
import { type Post, PostKind } from '../protocol/posts';
import type { Terms } from '../protocol/server-messages';
import type { Playback } from './playback';

/** More posts than this could not be sent again at once without passing a server's default rate. */
const MAX_UNCONFIRMED = 256;
/** The most that a post takes besides its payload. */
const OVERHEAD = 112;
const logger = createLogger('Network');

/** @internal A client's messages and requests. Its handlers outlast a stay in a room. */
export class ClientMail {
  readonly handlers = new Handlers();
  /** Null outside a room. */
  private mailbox: Mailbox | null = null;
  private maxBytes = 0;
  private readonly warned = new Set<string>();

  constructor(private readonly playback: Playback) {}

  open({ confirmed, heard, maxMessageBytes }: Terms, write: (post: Uint8Array) => void): void {
    // After a restart of the app, the counts go on from where the server has them.
    const mailbox = (this.mailbox ??= Object.assign(
      new Mailbox(({ code, message }) => this.warn(code, `The server refused a message. ${message}`)),
      { heard: confirmed, confirmed: heard },
    ));
    this.maxBytes = Math.max(0, maxMessageBytes - OVERHEAD);
    mailbox.confirm(heard);
    mailbox.attach(write, confirmed);
  }

  /** Returns how many posts have come. */
  confirm(count: number): number {
    this.mailbox?.confirm(count);
    return this.mailbox?.heard ?? 0;
  }

  drop(): void {
    this.mailbox?.detach();
  }

  close(error: NetworkError | null): void {
    this.mailbox?.close(error ?? networkError('removed', 'The player has left.'));
    this.mailbox = null;
    this.warned.clear();
  }

  send(type: AnyType, payload: unknown): boolean {
    const bytes = this.seal(type, payload, false);
    return this.objection() === null && this.mailbox!.post(bytes) > 0;
  }

  request(type: RequestType<unknown, unknown>, payload: unknown): Promise<unknown> {
    const bytes = this.seal(type, payload, true);
    const objection = this.objection();
    return harmless(objection ? Promise.reject(objection) : this.mailbox!.request(type, bytes));
  }

  receive(post: Post): void {
    const { mailbox, maxBytes } = this;
    const letter = mailbox?.receive(post);
    if (!letter) return;
    const recipient: Recipient = {
      mailbox: mailbox!,
      maxBytes,
      call: (handler, payload) => (handler as (payload: unknown) => unknown)(payload),
      report: (error, source) => logger.error(`${source} failed:`, error),
      refuse: (_, code, reason) => {
        this.warn(`${code} ${letter.label}`, reason);
        if (letter.kind === PostKind.Request) mailbox!.refuse(letter, code, reason);
      },
    };
    this.playback.cue(() => this.handlers.deliver(letter, recipient));
  }

  private seal(type: AnyType, payload: unknown, isRequest: boolean): Uint8Array {
    return seal(type, payload, isRequest, Math.min(type?.maxBytes, this.mailbox ? this.maxBytes : Infinity));
  }

  private objection(): NetworkError | null {
    if (this.mailbox === null)
      return networkError('unreachable', 'The player is in no room that takes messages.');
    if (this.mailbox.unconfirmed < MAX_UNCONFIRMED) return null;
    return networkError('too-fast', `${MAX_UNCONFIRMED} messages are on their way already.`);
  }

  private warn(kind: string, message: string): void {
    if (this.warned.has(kind) || this.warned.size > 100) return;
    this.warned.add(kind);
    logger.warn(message);
  }
}
