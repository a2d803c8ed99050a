import { Decompress } from 'fflate';

/** Deflate expands about a thousandfold at most, so a step of this size overshoots a limit by 4 MiB at most. */
const STEP = 4096;
/** A step gives one part, and one more for each gzip file that is joined on. */
const MAX_PARTS = 20_000;

/** @internal Joins byte arrays. */
export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** @internal Unpacks gzip or zlib data, and gives up as soon as the result passes `limit` bytes. */
export function inflate(data: Uint8Array, limit: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Decompress((part) => {
    if ((size += part.length) > limit) throw new Error(`it unpacks to more than the limit of ${limit} bytes`);
    if (parts.push(part) > MAX_PARTS)
      throw new Error(`it unpacks in more than the limit of ${MAX_PARTS} parts`);
  });
  for (let at = 0; at < data.length; at += STEP)
    stream.push(data.subarray(at, at + STEP), at + STEP >= data.length);
  return concatBytes(parts);
}
