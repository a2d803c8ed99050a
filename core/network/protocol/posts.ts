/** Messages, requests and their answers, which are the same both ways. docs/protocol.md describes the bytes. */
import { type Reader, Writer } from './bytes';

/** @internal */
export const POST = 8;
/** @internal */
export const PostKind = { Message: 0, Request: 1, Reply: 2, Refusal: 3 } as const;
/** @internal */
export const MAX_NAME = 32;
/** @internal */
export const MAX_PAYLOAD_BYTES = 2 ** 18;

/** @internal */
export interface Post {
  readonly kind: number;
  /** The name of a message or request, or the code of a refusal. */
  readonly label: string;
  /** The number of the post that it answers, or 0. */
  readonly answers: number;
  /** JSON, or nothing for `undefined`; or the reason of a refusal. */
  readonly text: string;
}

/** @internal Throws an error that names `what` if the text takes more than `maxBytes`. */
export function encodePost({ kind, label, answers, text }: Post, what = '', maxBytes = Infinity): Uint8Array {
  if (text.length > maxBytes || sizeOf(text) > maxBytes)
    throw new RangeError(`${what} takes more than ${maxBytes} bytes.`);
  return new Writer().byte(POST).byte(kind).text(label).uint(answers).text(text).copy();
}

/** @internal The bytes of a text in UTF-8. */
export function sizeOf(text: string): number {
  let size = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    size += unit < 0x80 ? 1 : unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 2 : 3;
  }
  return size;
}

/** @internal */
export function readPost(reader: Reader): { kind: 'post'; post: Post } {
  const post = {
    kind: reader.uint('the kind of a post', PostKind.Refusal),
    label: reader.text('the name of a message', MAX_NAME),
    answers: reader.uint('the number of a post'),
    text: reader.text('a payload'),
  };
  return reader.end({ kind: 'post', post });
}
