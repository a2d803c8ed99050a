/** The numbers and strings that messages and recordings are made of. */
import { decodeUtf8 } from './text-codec';

const floats = new DataView(new ArrayBuffer(8));

/** @internal A buffer that grows. */
export class Writer {
  length = 0;
  private data = new Uint8Array(256);

  reset(): this {
    this.length = 0;
    return this;
  }

  byte(value: number): this {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
    return this;
  }

  /** A whole number from 0 to 2⁵³ − 1, seven bits to a byte. */
  uint(value: number): this {
    for (; value > 0x3fffffff; value = Math.floor(value / 128)) this.byte((value % 128) + 128);
    // What is left fits the bit operators, which are far faster.
    if (this.length + 5 > this.data.length) this.reserve(5);
    const { data } = this;
    let rest = value | 0;
    let at = this.length;
    for (; rest > 127; rest >>= 7) data[at++] = rest | 128;
    data[at] = rest;
    this.length = at + 1;
    return this;
  }

  int(value: number): this {
    return this.uint(value < 0 ? -2 * value - 1 : 2 * value);
  }

  float(value: number, size: 4 | 8): this {
    if (size === 4) floats.setFloat32(0, value, true);
    else floats.setFloat64(0, value, true);
    for (let i = 0; i < size; i++) this.byte(floats.getUint8(i));
    return this;
  }

  /** UTF-8 after its length. Half a surrogate pair becomes U+FFFD. */
  text(value: string): this {
    const bytes: number[] = [];
    for (let i = 0; i < value.length; i++) {
      let code = value.codePointAt(i)!;
      if (code > 0xffff) i++;
      else if (code >= 0xd800 && code < 0xe000) code = 0xfffd;
      const extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
      bytes.push(extra === 0 ? code : ((0xff80 >> extra) & 255) | (code >> (6 * extra)));
      for (let k = extra - 1; k >= 0; k--) bytes.push(0x80 | ((code >> (6 * k)) & 63));
    }
    return this.uint(bytes.length).append(bytes);
  }

  append(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.data.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** What has been written, valid until the next write. */
  view(): Uint8Array {
    return this.data.subarray(0, this.length);
  }

  /** What has been written, in a buffer of exactly that length. */
  copy(): Uint8Array {
    return this.data.slice(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.data.length) return;
    const data = new Uint8Array(2 * (this.length + more));
    data.set(this.data);
    this.data = data;
  }
}

/** @internal Reads what a `Writer` wrote. Anything else throws its `fault`. */
export class ByteReader {
  private at = 0;

  constructor(private readonly data: Uint8Array) {}

  protected fault(cause: string): Error {
    return new Error(cause);
  }

  get left(): number {
    return this.data.length - this.at;
  }

  byte(): number {
    if (this.at >= this.data.length) throw this.fault('it ends too soon');
    return this.data[this.at++];
  }

  uint(what: string, max = Number.MAX_SAFE_INTEGER): number {
    let value = 0;
    for (let scale = 1, i = 0; i < 8; i++, scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (value > max) break;
      if (byte < 128) return value;
    }
    throw this.fault(`${what} is above ${max}`);
  }

  int(what: string): number {
    const value = this.uint(what);
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  float(size: 4 | 8): number {
    for (let i = 0; i < size; i++) floats.setUint8(i, this.byte());
    return size === 4 ? floats.getFloat32(0, true) : floats.getFloat64(0, true);
  }

  /** A float of 8 bytes that must lie in a range. */
  number(what: string, min: number, max: number): number {
    const value = this.float(8);
    if (value >= min && value <= max) return value;
    throw this.fault(`${what} is ${value}`);
  }

  bytes(size: number): Uint8Array {
    if (size > this.left) throw this.fault('it ends too soon');
    return this.data.subarray(this.at, (this.at += size));
  }

  /** @param max In UTF-16 units, as `length` counts. */
  text(what: string, max = Infinity): string {
    const text = decodeUtf8(this.bytes(this.uint(`the length of ${what}`)));
    if (text === null) throw this.fault(`${what} is not UTF-8`);
    if (text.length > max) throw this.fault(`${what} is longer than ${max} characters`);
    return text;
  }

  /** A text of JSON. */
  json<T>(what: string): T {
    const text = this.text(what);
    try {
      return JSON.parse(text) as T;
    } catch {
      throw this.fault(`${what} is not JSON`);
    }
  }

  /** A count, then that many items. Each item takes a byte at least, so a false count costs nothing. */
  list<T>(what: string, read: () => T, max = this.left): T[] {
    const items: T[] = [];
    for (let count = this.uint(`the number of ${what}`, max); count > 0; count--) items.push(read());
    return items;
  }

  /** All that is left. */
  rest(): Uint8Array {
    return this.data.subarray(this.at, (this.at = this.data.length));
  }

  /** Returns `message` if nothing is left over. */
  end<T>(message: T): T {
    if (this.left > 0) throw this.fault(`${this.left} bytes are left over`);
    return message;
  }
}
