/** A decoder for the uncompressed TIFF that Particle Designer embeds, as macOS writes it. */
import type { Pixels } from '../render/host';

const MAX_SIDE = 2048;
const MAX_SAMPLES = 8;
const TAGS = {
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  colourModel: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  planarConfiguration: 284,
  palette: 320,
  tileWidth: 322,
  extraSamples: 338,
  sampleFormat: 339,
};
const [WHITE_IS_ZERO, RGB, PALETTE] = [0, 2, 3];
const ASSOCIATED_ALPHA = 1;
/** Bytes in a value, by the type of a field. */
const SIZES: Record<number, number | undefined> = { 1: 1, 3: 2, 4: 4 };
const COMPRESSIONS: Record<number, string | undefined> = {
  5: 'LZW',
  6: 'JPEG',
  7: 'JPEG',
  8: 'Deflate',
  32773: 'PackBits',
  32946: 'Deflate',
};

/** The fields of a file's first image. Values are read when asked for, so a false count costs nothing. */
class Directory {
  private readonly view: DataView;
  private readonly little: boolean;
  private readonly entries = new Map<number, number>();

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.little = bytes[0] === 0x49;
    if (this.integer(2, 2) !== 42) throw new Error('it is a BigTIFF, and only a plain TIFF is read');
    const start = this.integer(4, 4);
    for (let i = this.integer(start, 2) - 1; i >= 0; i--)
      this.entries.set(this.integer(start + 2 + 12 * i, 2), start + 2 + 12 * i);
  }

  integer(at: number, size: number): number {
    const { view, little } = this;
    if (at + size > view.byteLength) throw new Error('the TIFF is cut off');
    return size === 1
      ? view.getUint8(at)
      : size === 2
        ? view.getUint16(at, little)
        : view.getUint32(at, little);
  }

  /** One value of a field. Without a `fallback` it must be there. */
  get(name: keyof typeof TAGS, fallback?: number, index = 0): number {
    const entry = this.entries.get(TAGS[name]);
    const count = entry === undefined ? 0 : this.integer(entry + 4, 4);
    if (entry === undefined || index >= count) {
      if (fallback === undefined) throw new Error(`the TIFF lacks ${count > 0 ? 'some of ' : ''}its ${name}`);
      return fallback;
    }
    const size = SIZES[this.integer(entry + 2, 2)];
    if (!size) throw new Error(`the ${name} of the TIFF is damaged`);
    const start = count * size <= 4 ? entry + 8 : this.integer(entry + 8, 4);
    return this.integer(start + index * size, size);
  }
}

interface Layout {
  width: number;
  height: number;
  model: number;
  depth: number;
  /** In a pixel: all of them, and those before the alpha. */
  samples: number;
  colours: number;
}

function layoutOf(file: Directory): Layout {
  const compression = file.get('compression', 1);
  if (compression !== 1) {
    const method = COMPRESSIONS[compression] ?? `method ${compression}`;
    throw new Error(`the TIFF is compressed with ${method}, and only an uncompressed one is read`);
  }
  if (file.get('tileWidth', 0) > 0) throw new Error('the TIFF is in tiles, and only strips are read');
  const [width, height] = [file.get('width'), file.get('height')];
  if (width > MAX_SIDE || height > MAX_SIDE)
    throw new Error(`the TIFF is ${width} × ${height}, past the limit of ${MAX_SIDE} a side`);
  const samples = file.get('samplesPerPixel', 1);
  const model = file.get('colourModel', samples > 2 ? RGB : 1);
  if (model > PALETTE) {
    const name = model === 5 ? 'CMYK' : `colour model ${model}`;
    throw new Error(`the TIFF is in ${name}, and only RGB, grey and a palette are read`);
  }
  const colours = model === RGB ? 3 : 1;
  if (width * height === 0 || samples < colours || samples > MAX_SAMPLES || file.get('rowsPerStrip', 1) === 0)
    throw new Error('the TIFF has a damaged header');
  const depth = file.get('bitsPerSample', 1);
  for (let i = 0; i < samples; i++) {
    const isUsual = [1, 2, 4, 8, 16].indexOf(depth) >= 0 && file.get('bitsPerSample', depth, i) === depth;
    if (!isUsual || file.get('sampleFormat', 1, i) !== 1)
      throw new Error('the samples of the TIFF are not all unsigned integers of 1, 2, 4, 8 or 16 bits');
  }
  if (file.get('fillOrder', 1) !== 1) throw new Error('the TIFF has its bits in reverse order');
  return { width, height, model, depth, samples, colours };
}

/** Returns a function that gives a sample of a pixel in row `y`. */
function rowOf(file: Directory, layout: Layout, y: number): (x: number, sample: number) => number {
  const { width, height, depth, samples } = layout;
  const planes = file.get('planarConfiguration', 1) === 2 ? samples : 1;
  const rows = Math.min(height, file.get('rowsPerStrip', height));
  const length = Math.ceil((width * (samples / planes) * depth) / 8);
  const starts: number[] = [];
  for (let plane = 0; plane < planes; plane++) {
    const strip = plane * Math.ceil(height / rows) + Math.floor(y / rows);
    starts.push(file.get('stripOffsets', undefined, strip) + (y % rows) * length);
  }
  return (x, sample) => {
    const bit = (planes > 1 ? x : x * samples + sample) * depth;
    const value = file.integer(starts[planes > 1 ? sample : 0] + (bit >> 3), depth === 16 ? 2 : 1);
    return depth >= 8 ? value : (value >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
  };
}

/** @internal Decodes the first image of an uncompressed TIFF of at most 2048 pixels a side. */
export function decodeTiff(bytes: Uint8Array): Pixels {
  const file = new Directory(bytes);
  const layout = layoutOf(file);
  const { width, height, model, depth, samples, colours } = layout;
  const top = 2 ** depth - 1;
  const isAssociated = file.get('extraSamples', 0) === ASSOCIATED_ALPHA;
  // Orientations 1 to 4 put the first pixel in each corner in turn, clockwise. From 5, rows are stored as columns.
  const orientation = file.get('orientation', 1);
  const turned = orientation >= 5 && orientation <= 8;
  const fromRight = [2, 3, 6, 7].indexOf(orientation) >= 0;
  const fromBottom = [3, 4, 7, 8].indexOf(orientation) >= 0;
  const [across, down] = turned ? [height, width] : [width, height];
  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) {
    const read = rowOf(file, layout, y);
    for (let x = 0; x < width; x++) {
      const column = turned ? y : x;
      const row = turned ? x : y;
      const to =
        4 * ((fromBottom ? down - 1 - row : row) * across + (fromRight ? across - 1 - column : column));
      const alpha = samples > colours ? read(x, colours) / top : 1;
      for (let k = 0; k < 3; k++) {
        const value = read(x, model === RGB ? k : 0);
        let share = value / top;
        if (model === PALETTE) share = file.get('palette', undefined, k * (top + 1) + value) / 0xffff;
        if (isAssociated && alpha > 0) share /= alpha;
        data[to + k] = 255 * (model === WHITE_IS_ZERO ? 1 - share : share);
      }
      data[to + 3] = 255 * alpha;
    }
  }
  return { width: across, height: down, data };
}
