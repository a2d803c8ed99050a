import { checkInteger, checkName, checkNumber, checkPositive, show } from '../../base/check';
import { checkText } from '../protocol/client-messages';
import { MAX_NAME, MAX_PAYLOAD_BYTES } from '../protocol/posts';
import { checkShape, type Shape } from './shape';

/** What the server allows each client of one type of message. */
export interface MessageLimits {
  /** 10 by default. Three seconds' worth may come at once. */
  perSecond?: number;
  /** Of the payload, as JSON; 1,024 by default. */
  maxBytes?: number;
}

/** A type of message. Define it once, in a file that both sides import. */
export interface MessageType<Payload> extends Readonly<Required<MessageLimits>> {
  readonly name: string;
  readonly payload: Shape<Payload>;
  /** Only a request has one. */
  readonly reply?: undefined;
}

/** A type of message that is answered. */
export interface RequestType<Payload, Reply> extends Omit<MessageType<Payload>, 'reply'> {
  readonly reply: Shape<Reply>;
  /** In seconds. */
  readonly timeout: number;
}

/** `T`, in a place from which it is not inferred: a wrong payload would widen it. It is `NoInfer` for older compilers. */
export type Exactly<T> = [T][T extends unknown ? 0 : never];

/** @internal */
export type AnyType = MessageType<unknown> | RequestType<unknown, unknown>;

const nothing: Shape<unknown> = () => undefined;

/** Makes a type of message, whose name has at most 32 characters. Without a shape it has no payload. */
export function defineMessage<Payload = undefined>(
  name: string,
  payload?: Shape<Payload>,
  { perSecond = 10, maxBytes = 1024 }: MessageLimits = {},
): MessageType<Payload> {
  return {
    name: checkText('The name of a message', checkName('The name of a message', name), MAX_NAME),
    payload: checkShape(`The payload of ${show(name)}`, payload ?? (nothing as Shape<Payload>)),
    perSecond: checkPositive('perSecond', perSecond),
    maxBytes: checkInteger('maxBytes', maxBytes, 0, MAX_PAYLOAD_BYTES),
  };
}

/** Makes a type of request. One that is not answered in `timeout` seconds, 5 by default, fails. */
export function defineRequest<Payload = undefined, Reply = void>(
  name: string,
  {
    payload,
    reply,
    timeout = 5,
    ...limits
  }: MessageLimits & { payload?: Shape<Payload>; reply?: Shape<Reply>; timeout?: number } = {},
): RequestType<Payload, Reply> {
  return {
    ...defineMessage(name, payload, limits),
    reply: checkShape(`The reply of ${show(name)}`, reply ?? (nothing as Shape<Reply>)),
    timeout: checkNumber('timeout, in seconds,', timeout, 0.01, 3600),
  };
}
