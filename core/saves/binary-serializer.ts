import { show } from '../base/check';
import { decodeUtf8, isBytes } from '../base/text-codec';

/** JSON as UTF-8 bytes, in which `@esengine/behavior-tree` keeps its binary assets. */
export const BinarySerializer = {
  /** The bytes of a value's JSON. */
  encode(value: unknown): Uint8Array {
    const json = JSON.stringify(value) as string | undefined;
    if (json === undefined) throw new TypeError(`BinarySerializer cannot write ${show(value)} as JSON.`);
    // Sandboxes lack TextEncoder, but an escaped URI spells out the same bytes.
    const bytes = encodeURIComponent(json).replace(/%(..)/g, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    return new Uint8Array(bytes.length).map((_, i) => bytes.charCodeAt(i));
  },

  /** The value that `encode` wrote. Its type is not checked. */
  decode<T = unknown>(bytes: Uint8Array): T {
    const json = isBytes(bytes) ? decodeUtf8(bytes) : null;
    if (json === null) throw new TypeError('BinarySerializer.decode needs a Uint8Array that holds UTF-8.');
    return JSON.parse(json) as T;
  },
};
