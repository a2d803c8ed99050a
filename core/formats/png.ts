/** A PNG decoder. The libraries on npm need `TextDecoder`, `Buffer` or a DOM, and inflate without a limit. */
import type { Pixels } from '../render/host';
import { concatBytes, inflate } from './inflate';

const MAX_SIDE = 2048;
const MAX_CHUNKS = 100_000;
/** Samples in a pixel, by colour type: grey, RGB, palette, grey with alpha, RGBA. */
const SAMPLES: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** The passes of an interlaced image, each as its first column and row and its steps. */
const INTERLACED = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function readChunks(bytes: Uint8Array): Map<string, Uint8Array[]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = new Map<string, Uint8Array[]>();
  for (let at = 8, count = 0; !chunks.has('IEND');) {
    if (++count > MAX_CHUNKS) throw new Error(`the PNG has more than the limit of ${MAX_CHUNKS} chunks`);
    const end = at + 8 <= bytes.length ? at + 8 + view.getUint32(at) : Infinity;
    if (end > bytes.length) throw new Error('the PNG is cut off');
    const name = String.fromCharCode(bytes[at + 4], bytes[at + 5], bytes[at + 6], bytes[at + 7]);
    if (!chunks.has(name)) chunks.set(name, []);
    chunks.get(name)!.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  return chunks;
}

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > 4) throw new Error('the PNG is damaged');
  for (let i = 0; i < row.length && filter > 0; i++) {
    const left = i < step ? 0 : row[i - step];
    const up = above[i];
    const corner = i < step ? 0 : above[i - step];
    const toLeft = Math.abs(up - corner);
    const toUp = Math.abs(left - corner);
    const toCorner = Math.abs(left + up - 2 * corner);
    const nearest = toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
    row[i] += filter === 1 ? left : filter === 2 ? up : filter === 3 ? (left + up) >> 1 : nearest;
  }
}

/** @internal Decodes a PNG of at most 2048 pixels a side. */
export function decodePng(bytes: Uint8Array): Pixels {
  const chunks = readChunks(bytes);
  const header = chunks.get('IHDR')?.[0];
  if (header?.length !== 13) throw new Error('the PNG has no header');
  const view = new DataView(header.buffer, header.byteOffset);
  const [width, height, depth, type] = [view.getUint32(0), view.getUint32(4), header[8], header[9]];
  const samples = SAMPLES[type];
  if (!samples || [1, 2, 4, 8, 16].indexOf(depth) < 0 || width === 0 || height === 0)
    throw new Error('the PNG has a damaged header');
  if (width > MAX_SIDE || height > MAX_SIDE)
    throw new Error(`the PNG is ${width} × ${height}, past the limit of ${MAX_SIDE} a side`);
  const raw = inflate(concatBytes(chunks.get('IDAT') ?? []), (width * samples * 2 + 8) * (height + 8));
  const palette = chunks.get('PLTE')?.[0] ?? new Uint8Array(0);
  const clear = chunks.get('tRNS')?.[0];
  const top = 2 ** depth - 1;
  const data = new Uint8ClampedArray(width * height * 4);

  let at = 0;
  for (const [firstX, firstY, stepX, stepY] of header[12] ? INTERLACED : [[0, 0, 1, 1]]) {
    const length = Math.ceil((Math.ceil((width - firstX) / stepX) * samples * depth) / 8);
    let above: Uint8Array = new Uint8Array(Math.max(0, length));
    for (let y = firstY; y < height && length > 0; y += stepY, at += 1 + length) {
      if (at + 1 + length > raw.length) throw new Error('the PNG is cut off');
      const row = raw.subarray(at + 1, at + 1 + length);
      unfilter(raw[at], row, above, Math.ceil((samples * depth) / 8));
      above = row;
      const sample = (i: number): number =>
        depth === 16
          ? (row[2 * i] << 8) | row[2 * i + 1]
          : (row[(i * depth) >> 3] >> (8 - depth - ((i * depth) & 7))) & top;
      for (let x = firstX, i = 0; x < width; x += stepX, i += samples) {
        const to = (y * width + x) * 4;
        let keyed = clear !== undefined;
        for (let k = 0; k < 3; k++) {
          const channel = samples > 2 ? k : 0;
          const value = sample(i + channel);
          data[to + k] = type === 3 ? palette[value * 3 + k] : (value * 255) / top;
          keyed &&= value === ((clear![2 * channel] << 8) | clear![2 * channel + 1]);
        }
        if (type === 3) data[to + 3] = clear?.[sample(i)] ?? 255;
        else data[to + 3] = type >= 4 ? (sample(i + samples - 1) * 255) / top : keyed ? 0 : 255;
      }
    }
  }
  return { width, height, data };
}
