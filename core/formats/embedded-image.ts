import { decodeBase64 } from '../base/text-codec';
import type { Pixels } from '../render/host';
import { inflate } from './inflate';
import { decodePng } from './png';
import { decodeTiff } from './tiff';

/** Room for a TIFF of 2048 × 2048 pixels with its header and colour profile. */
const MAX_UNPACKED = 17 * 2 ** 20;

/** @internal Decodes the base64 of a PNG or a TIFF, which is usually gzipped. */
export function decodeEmbeddedImage(base64: string): Pixels {
  let bytes = decodeBase64(base64);
  if (bytes === null) throw new Error('it is not base64');
  if (bytes[0] === 0x1f || bytes[0] === 0x78) bytes = inflate(bytes, MAX_UNPACKED);
  const mark = String.fromCharCode(bytes[0], bytes[1], bytes[2], bytes[3]);
  if (/^(II[*+]\0|MM\0[*+])/.test(mark)) return decodeTiff(bytes);
  if (mark.indexOf('\xff\xd8') === 0) throw new Error('it is a JPEG, and only PNG and TIFF are read');
  if (mark !== '\x89PNG') throw new Error('it is not a PNG or a TIFF');
  return decodePng(bytes);
}
