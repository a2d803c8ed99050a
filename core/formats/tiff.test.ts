import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { parseParticlePlist } from 'keel-ecs/formats';
import { decodeTiff } from './tiff';

/** An RGBA picture of 2 × 1 unless `fields` say otherwise. Its strips are stored last first. */
function tiff(strips, fields = {}, little = false) {
  const word = (size, value) => {
    const bytes = Buffer.alloc(size);
    bytes.writeUIntBE(value, 0, size);
    return Array.from(little ? bytes.reverse() : bytes);
  };
  const body = [];
  const store = (bytes) => body.push(...bytes) + 8 - bytes.length;
  const offsets = strips.toReversed().map(store).reverse();
  const all = { 256: 2, 257: 1, 258: [8, 8, 8, 8], 262: 2, 273: offsets, 277: 4, ...fields };
  const entries = Object.entries(all).map(([tag, given]) => {
    const values = [given].flat();
    const size = tag === '273' ? 4 : 2;
    const bytes = values.flatMap((value) => word(size, value));
    const held = bytes.length > 4 ? word(4, store(bytes)) : [...bytes, 0, 0].slice(0, 4);
    return [...word(2, +tag), ...word(2, size === 4 ? 4 : 3), ...word(4, values.length), ...held];
  });
  const header = [...Buffer.from(little ? 'II' : 'MM'), ...word(2, 42), ...word(4, 8 + body.length)];
  return Buffer.from([...header, ...body, ...word(2, entries.length), ...entries.flat(), 0, 0, 0, 0]);
}

const RGBA = [10, 20, 30, 255, 20, 40, 51, 51];
const GREY = { 258: 8, 262: 1, 277: 1 };
const greys = (...values) => values.flatMap((value) => [value, value, value, 255]);

describe.each([false, true])('little-endian: %s', (little) => {
  test.each([
    ['unassociated alpha', [RGBA], { 338: 2 }, RGBA],
    ['associated alpha', [RGBA], { 338: 1 }, [10, 20, 30, 255, 100, 200, 255, 51]],
    ['RGB', [[1, 2, 3, 4, 5, 6]], { 258: [8, 8, 8], 277: 3 }, [1, 2, 3, 255, 4, 5, 6, 255]],
    [
      'grey with alpha',
      [[9, 255, 10, 51]],
      { ...GREY, 258: [8, 8], 277: 2, 338: 1 },
      [...greys(9), 50, 50, 50, 51],
    ],
    ['white as zero', [[0, 55]], { ...GREY, 262: 0 }, greys(255, 200)],
    [
      'a short last strip',
      [
        [1, 2, 3, 4],
        [5, 6],
      ],
      { ...GREY, 257: 3, 278: 2 },
      greys(1, 2, 3, 4, 5, 6),
    ],
    [
      'planes',
      [
        [10, 20],
        [20, 40],
        [30, 51],
        [255, 51],
      ],
      { 284: 2 },
      RGBA,
    ],
    ['rows of single bits', [[0x80, 0x40]], { ...GREY, 257: 2, 258: 1 }, greys(255, 0, 0, 255)],
    ['16 bits', [little ? [0, 255, 255, 0] : [255, 0, 0, 255]], { ...GREY, 258: 16 }, greys(254, 1)],
    [
      'a palette',
      [[0x40]],
      { 258: 1, 262: 3, 277: 1, 320: [65535, 0, 0, 257, 0, 514] },
      [255, 0, 0, 255, 0, 1, 2, 255],
    ],
    ['rows from the bottom', [[1, 2, 3, 4]], { ...GREY, 257: 2, 274: 4 }, greys(3, 4, 1, 2)],
    ['rows as columns', [[1, 2, 3, 4]], { ...GREY, 257: 2, 274: 6 }, greys(3, 1, 4, 2)],
  ])('%s', (_, strips, fields, expected) =>
    expect(Array.from(decodeTiff(tiff(strips, fields, little)).data)).toEqual(expected),
  );

  test.each([gzipSync, (bytes) => bytes])('embedded in a plist (%#)', (pack) => {
    const data = pack(tiff([RGBA], {}, little)).toString('base64');
    const { texture } = parseParticlePlist(
      `<dict><key>maxParticles</key><real>1</real><key>particleLifespan</key><real>1</real><key>textureImageData</key><string>${data}</string></dict>`,
    );
    expect(texture.$pixels).toEqual({ width: 2, height: 1, data: Uint8ClampedArray.from(RGBA) });
  });
});

test.each([
  ['compressed with LZW', { 259: 5 }],
  ['in tiles', { 322: 16 }],
  ['in CMYK', { 262: 5 }],
  ['not all unsigned integers', { 339: [3, 3, 3, 3] }],
  ['not all unsigned integers', { 258: [8, 8, 8, 1] }],
  ['2049 × 1, past the limit', { 256: 2049 }],
  ['cut off', { 257: 2000 }],
  ['lacks some of its stripOffsets', { 257: 2, 278: 1 }],
  ['damaged header', { 278: 0 }],
])('refused: %s', (message, fields) => expect(() => decodeTiff(tiff([RGBA], fields))).toThrow(message));

test('damage gives a picture or an error about the TIFF', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
  const property = fc.property(edits, (changes) => {
    const bytes = tiff([RGBA], { 274: 1, 278: 1, 284: 1, 338: 1 });
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    try {
      const { width, height, data } = decodeTiff(bytes);
      return data.length === width * height * 4;
    } catch ({ message }) {
      return message.includes('TIFF');
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});
