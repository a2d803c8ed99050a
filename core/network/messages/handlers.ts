import { isThenable, messageOf, show } from '../../base/check';
import type { Unsubscribe } from '../../base/event-bus';
import { causeOf, type Cause } from '../errors';
import { PostKind } from '../protocol/posts';
import type { AnyType } from './definitions';
import { fromJson, type Letter, type Mailbox } from './mailbox';

/** @internal */
export type Handler = (payload: never, sender: never) => unknown;

/** @internal How one side treats the letters of another. */
export interface Recipient {
  readonly mailbox: Mailbox;
  /** The most that a reply may take. */
  readonly maxBytes?: number;
  /** Why a letter is not even to be read, or null. */
  object?(type: AnyType, letter: Letter): [code: Cause, reason: string] | null;
  call(handler: Handler, payload: unknown, type: AnyType): unknown;
  refuse(letter: Letter, code: Cause, reason: string): void;
  report(error: unknown, source: string): void;
}

/** @internal The handlers of messages and requests, by name. */
export class Handlers {
  private readonly entries = new Map<string, { type: AnyType; handlers: readonly { handler: Handler }[] }>();

  add(type: AnyType, handler: Handler): Unsubscribe {
    if (typeof type?.payload !== 'function')
      throw new TypeError(`Expected what defineMessage or defineRequest gives, but got ${show(type)}.`);
    const name = show(type.name);
    if (typeof handler !== 'function')
      throw new TypeError(`The handler of ${name} must be a function, but is ${show(handler)}.`);
    const entry = this.entries.get(type.name) ?? { type, handlers: [] };
    if (entry.type !== type) throw new Error(`Two types of message are named ${name}.`);
    if (type.reply && entry.handlers.length > 0) throw new Error(`Request ${name} has a handler already.`);
    const added = { handler };
    entry.handlers = entry.handlers.concat(added);
    this.entries.set(type.name, entry);
    return () => {
      entry.handlers = entry.handlers.filter((other) => other !== added);
      if (entry.handlers.length === 0 && this.entries.get(type.name) === entry)
        this.entries.delete(type.name);
    };
  }

  /** Checks a letter, gives it to its handlers, and answers it if it is a request. It never throws. */
  deliver(letter: Letter, recipient: Recipient): void {
    const entry = this.entries.get(letter.label);
    const name = show(letter.label);
    if (entry === undefined || (letter.kind === PostKind.Request) !== (entry.type.reply !== undefined))
      return recipient.refuse(letter, 'no-handler', `Nothing handles ${name}.`);
    const { type, handlers } = entry;
    const objection = recipient.object?.(type, letter);
    if (objection) return recipient.refuse(letter, ...objection);
    let payload: unknown;
    try {
      payload = fromJson(`The payload of ${name}`, type.payload, letter.text);
    } catch (error) {
      return recipient.refuse(letter, 'bad-payload', messageOf(error));
    }

    const answer = (reply: unknown): void =>
      type.reply && recipient.mailbox.reply(letter, type, reply, recipient.maxBytes);
    const fail = (error: unknown): void => {
      recipient.report(error, `The handler of ${name}`);
      const code = causeOf(error) === 'timeout' ? 'timeout' : 'handler-failed';
      // What it threw may hold secrets, so only this side's log gets it.
      if (type.reply) recipient.mailbox.refuse(letter, code, `The handler of ${name} failed.`);
    };
    for (const { handler } of handlers) {
      try {
        const result = recipient.call(handler, payload, type);
        if (isThenable(result)) result.then(answer).then(undefined, fail);
        else answer(result);
      } catch (error) {
        fail(error);
      }
    }
  }
}
