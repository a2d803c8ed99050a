import { decodeBase64 } from '../base/text-codec';
import type { Pixels } from '../render/host';
import { inflate } from './inflate';
import { decodePng } from './png';

const MAX_UNPACKED = 16 * 2 ** 20;

/** Sandboxes have no `atob`. */
/** @internal Decodes the base64 of a PNG, which is usually gzipped. */
export function decodeEmbeddedImage(base64: string): Pixels {
  let bytes = decodeBase64(base64);
  if (bytes === null) throw new Error('it is not base64');
  if (bytes[0] === 0x1f || bytes[0] === 0x78) bytes = inflate(bytes, MAX_UNPACKED);
  const mark = String.fromCharCode(bytes[0], bytes[1], bytes[2], bytes[3]);
  if (mark === 'II*\0' || mark === 'MM\0*') throw new Error('it is a TIFF, and only PNG is read');
  if (mark !== '\x89PNG') throw new Error('it is not a PNG');
  return decodePng(bytes);
}
