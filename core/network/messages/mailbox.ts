import { messageOf, show } from '../../base/check';
import { malformed, type NetworkError, type Cause, networkError } from '../errors';
import { encodePost, MAX_PAYLOAD_BYTES, type Post, PostKind } from '../protocol/posts';
import type { AnyType, RequestType } from './definitions';
import { fit, type Shape } from './shape';

declare function setTimeout(action: () => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;

interface Pending {
  readonly type: RequestType<unknown, unknown>;
  settle(error: Error | null, reply?: unknown): void;
}

/** @internal A message or a request, numbered as it came. */
export interface Letter extends Post {
  readonly number: number;
}

const toJson = (what: string, check: Shape<unknown>, value: unknown): string =>
  JSON.stringify(fit(what, check, value)) ?? '';

/** @internal Reads a payload, or throws an error that says what is wrong with it. */
export function fromJson(what: string, check: Shape<unknown>, text: string): unknown {
  return fit(what, (json) => check(json === '' ? undefined : JSON.parse(json as string)), text);
}

/** @internal The bytes of a message or a request. It throws if the payload does not fit. */
export function seal(
  type: AnyType,
  payload: unknown,
  isRequest: boolean,
  maxBytes = MAX_PAYLOAD_BYTES,
): Uint8Array {
  if (typeof type?.payload !== 'function' || isRequest !== (type.reply !== undefined))
    throw new TypeError(
      `Expected what ${isRequest ? 'defineRequest' : 'defineMessage'} gives, but got ${show(type?.name ?? type)}.`,
    );
  const what = `The payload of ${show(type.name)}`;
  if (typeof payload === 'function') throw new TypeError(`${what} is a function.`);
  const kind = isRequest ? PostKind.Request : PostKind.Message;
  return encodePost(
    { kind, label: type.name, answers: 0, text: toJson(what, type.payload, payload) },
    what,
    maxBytes,
  );
}

/** @internal A rejection that nobody looks at must not end a process. */
export function harmless<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}

/**
 * @internal One side of a player's exchange of posts. It keeps what it has sent until the other side confirms it, so
 * each post arrives once and in order, also across a resume.
 */
export class Mailbox {
  /** How many posts have come. */
  heard = 0;
  /** How many of its own the other side is known to have. */
  confirmed = 0;
  /** The size of the rest. */
  bytes = 0;
  /** Null while the line is down. */
  private write: ((post: Uint8Array) => void) | null = null;
  private readonly outbox: Uint8Array[] = [];
  private readonly awaited = new Map<number, Pending>();
  private repeats = 0;

  /** @param onRefused Hears that the other side did not take a message. */
  constructor(private readonly onRefused: (error: NetworkError) => void) {}

  /** How many posts have not been confirmed. */
  get unconfirmed(): number {
    return this.outbox.length;
  }

  /** Returns its number. */
  post(bytes: Uint8Array): number {
    const number = this.confirmed + this.outbox.push(bytes);
    this.bytes += bytes.length;
    this.write?.(bytes);
    return number;
  }

  request(type: RequestType<unknown, unknown>, bytes: Uint8Array): Promise<unknown> {
    const number = this.confirmed + this.outbox.length + 1;
    return new Promise((resolve, reject) => {
      const settle: Pending['settle'] = (error, reply) => {
        clearTimeout(timer);
        this.awaited.delete(number);
        if (error === null) resolve(reply);
        else reject(error);
      };
      const late = `Request ${show(type.name)} was not answered in ${type.timeout} s.`;
      const timer = setTimeout(() => settle(networkError('timeout', late)), type.timeout * 1000);
      this.awaited.set(number, { type, settle });
      this.post(bytes);
    });
  }

  /** It throws if the reply does not fit. */
  reply(
    { number }: Letter,
    type: RequestType<unknown, unknown>,
    reply: unknown,
    maxBytes = MAX_PAYLOAD_BYTES,
  ): void {
    const what = `The reply to ${show(type.name)}`;
    this.post(
      encodePost(
        { kind: PostKind.Reply, label: '', answers: number, text: toJson(what, type.reply, reply) },
        what,
        maxBytes,
      ),
    );
  }

  refuse({ number }: Letter, code: Cause, reason: string): void {
    this.post(
      encodePost({ kind: PostKind.Refusal, label: code, answers: number, text: reason.slice(0, 300) }),
    );
  }

  /** Takes a post. Returns it if it is for a handler. */
  receive(post: Post): Letter | null {
    if (this.repeats > 0) {
      this.repeats--;
      return null;
    }
    const number = ++this.heard;
    if (post.kind === PostKind.Message || post.kind === PostKind.Request) return { ...post, number };
    const awaited = this.awaited.get(post.answers);
    if (post.kind === PostKind.Refusal) {
      const error = networkError(post.label as Cause, post.text);
      if (awaited) awaited.settle(error);
      else this.onRefused(error);
    } else if (awaited) {
      try {
        awaited.settle(
          null,
          fromJson(`The reply to ${show(awaited.type.name)}`, awaited.type.reply, post.text),
        );
      } catch (error) {
        awaited.settle(networkError('bad-payload', messageOf(error)));
      }
    }
    return null;
  }

  confirm(count: number): void {
    if (count > this.confirmed + this.outbox.length)
      throw malformed(`it confirms ${count} posts, which is too many`);
    if (count <= this.confirmed) return;
    for (const { length } of this.outbox.splice(0, count - this.confirmed)) this.bytes -= length;
    this.confirmed = count;
  }

  /**
   * A line is up, and gets every post that has not been confirmed.
   * @param from How many posts the other side leaves out as it does the same.
   */
  attach(write: (post: Uint8Array) => void, from = this.heard): void {
    this.repeats = this.heard - from;
    this.write = write;
    for (const bytes of this.outbox.slice()) this.write?.(bytes);
  }

  detach(): void {
    this.write = null;
  }

  /** Fails the requests that wait. */
  close(error: NetworkError): void {
    this.write = null;
    this.outbox.length = this.bytes = 0;
    this.awaited.forEach(({ settle }) => settle(error));
  }
}
