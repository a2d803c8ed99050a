/** UTF-8, UTF-16 and base64 by hand, since sandboxes lack `TextDecoder` and `atob`. */

function fromUnits(units: Uint16Array, length: number): string {
  let text = '';
  for (let i = 0; i < length; i += 8192) {
    text += String.fromCharCode.apply(
      null,
      units.subarray(i, Math.min(length, i + 8192)) as unknown as number[],
    );
  }
  return text;
}

/** The text of UTF-8 bytes, or null if they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | null {
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length;) {
    let code = bytes[i++];
    if (code >= 0x80) {
      const extra = code >= 0xf8 ? 0 : code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : code >= 0xc0 ? 1 : 0;
      code &= 0x3f >> extra;
      for (let k = 0; k < extra; k++, i++) {
        if ((bytes[i] & 0xc0) !== 0x80) return null;
        code = (code << 6) | (bytes[i] & 0x3f);
      }
      const least = extra === 3 ? 0x10000 : extra === 2 ? 0x800 : 0x80;
      if (code < least || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) return null;
    }
    if (code > 0xffff) units[length++] = 0xd7c0 + (code >> 10);
    units[length++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
  }
  return fromUnits(units, length);
}

/**
 * The text of a file, without its byte-order mark, or null if it is neither UTF-8 nor UTF-16.
 * UTF-16 without a mark is known by the zero byte of its first character, which is ASCII in every format read here.
 */
export function decodeText(data: string | Uint8Array): string | null {
  let text: string | null;
  if (typeof data === 'string') text = data;
  else {
    const big = (data[0] === 0xfe && data[1] === 0xff) || (data[0] === 0 && data[1] > 0);
    const little = (data[0] === 0xff && data[1] === 0xfe) || (data[0] > 0 && data[1] === 0);
    if (big || little) {
      const units = new Uint16Array(data.length >> 1);
      const high = big ? 0 : 1;
      for (let i = 0; i < units.length; i++) units[i] = (data[2 * i + high] << 8) | data[2 * i + 1 - high];
      text = fromUnits(units, units.length);
    } else text = decodeUtf8(data);
  }
  return text && text.replace(/^\ufeff+/, '');
}

/** Whether a value is a `Uint8Array`, even one made in another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return Object.prototype.toString.call(value) === '[object Uint8Array]';
}

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** The bytes of base64 text, or null if it is not base64. */
export function decodeBase64(text: string): Uint8Array | null {
  const digits = text.replace(/[\s=]/g, '');
  const bytes = new Uint8Array((digits.length * 3) >> 2);
  for (let i = 0, bits = 0, length = 0; i < digits.length; i++) {
    const digit = DIGITS.indexOf(digits[i]);
    if (digit < 0) return null;
    bits = (bits << 6) | digit;
    if (i % 4 > 0) bytes[length++] = bits >> (6 - 2 * (i % 4));
  }
  return bytes;
}

/** Bytes as base64 text. */
export function encodeBase64(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += 3) {
    const bits = (bytes[i] << 16) | (bytes[i + 1] << 8) | bytes[i + 2];
    for (let k = 0; k < 4; k++) text += i + k > bytes.length ? '=' : DIGITS[(bits >> (18 - 6 * k)) & 63];
  }
  return text;
}
