import { AssetManagerKey, bitmapFont } from 'keel-ecs';
import { wholeFrame } from '../render/assets/picture';
import { stage } from '../render/render.test-kit';
import { pixelsOfFrame } from './font-pixels';

const CHAR = { id: 65, x: 4, y: 4, width: 24, height: 24, xadvance: 9 };
const pairs = (fields) =>
  Object.entries(fields)
    .map(([key, value]) => `${key}="${value}"`)
    .join(' ');
const text = ({ file = 'a.png', ...tags } = {}) =>
  Object.entries({ info: {}, common: {}, page: { id: 0, file }, char: CHAR, ...tags })
    .map(([name, fields]) => `${name} ${pairs(fields)}\n`)
    .join('');

/** A page of 64 × 64 pixels, coloured by how far a pixel is inside a square. */
const page = (colorAt) => ({
  width: 64,
  height: 64,
  data: Uint8Array.from(
    Array.from({ length: 64 * 64 }, (_, i) =>
      colorAt(8 - Math.max(Math.abs((i % 64) - 16), Math.abs((i >> 6) - 16))),
    ).flat(),
  ),
});
const ink = (depth) => (depth > 0 ? 255 : depth === 0 ? 100 : 0);
const slope = (depth) => Math.max(0, Math.min(255, 128 + 24 * depth));
const grey = (value) => [value, value, value, 255];
const PLAIN = page((depth) => [255, 255, 255, ink(depth)]);
const GREY = page((depth) => grey(ink(depth)));

async function load(file, pixels, spoil = () => undefined) {
  const { host, engine } = stage();
  engine.errors.rethrow = false;
  const complain = jest.spyOn(console, 'error').mockImplementation(() => undefined);
  host.files.set('f.fnt', file);
  const loadTexture = host.loadTexture.bind(host);
  const read = typeof pixels === 'function' ? pixels : pixels && (async () => pixels);
  host.loadTexture = async (key) => ({ ...(await loadTexture(key)), read });
  const created = jest.spyOn(host, 'createTexture');
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  spoil(host);
  const error = await engine.services.resolve(AssetManagerKey).load(bitmapFont('f.fnt')).catch(String);
  const warnings = warn.mock.calls.map((parts) => parts.at(-1));
  warn.mockRestore();
  complain.mockRestore();
  const held = host.references;
  engine.destroy();
  expect(host.references).toBe(0);
  return { error, warnings, held, made: created.mock.calls.map(([{ data }]) => Array.from(data)) };
}

test.each([
  ['grey on black', {}, GREY],
  ['grey on black, whatever the file says of alpha', { alphaChnl: 0, redChnl: 4 }, GREY],
  ['grey on white', {}, page((depth) => grey(255 - ink(depth)))],
  [
    'red alone',
    { alphaChnl: 4, redChnl: 0, greenChnl: 4, blueChnl: 3 },
    page((depth) => [ink(depth), 255, 0, 255]),
  ],
])('a page gets alpha: %s', async (_, common, pixels) =>
  expect(await load(text({ common }), pixels)).toEqual({
    warnings: [],
    held: 1,
    made: [Array.from(PLAIN.data)],
  }),
);

test('an outline that shares a grey page with its glyph is black', async () => {
  const { made } = await load(text({ info: { outline: 1 }, common: { alphaChnl: 2 } }), GREY);
  const outlined = page((depth) => (depth > 0 ? grey(255) : [0, 0, 0, 2 * ink(depth)]));
  expect(made).toEqual([Array.from(outlined.data)]);
});

test.each([
  ['it has alpha', { scaleW: 64, scaleH: 64 }, PLAIN],
  ['it has alpha that the file denies', { alphaChnl: 4 }, PLAIN],
  ['its glyphs glow', {}, page((depth) => [0, ink(depth), 0, slope(depth + 3)])],
  ['the host cannot read it', {}, undefined],
  ['reading it fails', {}, () => Promise.reject(new Error('tainted'))],
  ['no size is declared', { scaleW: 0, scaleH: 'auto' }, PLAIN],
  ['every glyph is in all channels of a packed font', { packed: 1 }, PLAIN],
])('a page is left alone if %s', async (_, common, pixels) =>
  expect(await load(text({ common }), pixels)).toEqual({ warnings: [], held: 1, made: [] }),
);

const FIELD = { fieldType: 'msdf', distanceRange: 4 };
const binary = Buffer.from(
  `424d4603 020f000000 0a000800 8000 2000 0100 00 00000000 0414000000 41000000 ${'00'.repeat(16)}`.replace(
    / /g,
    '',
  ),
  'hex',
);

test.each(
  [
    [
      '"a.png" of 64 × 64 pixels, but declares 128 × 64',
      text({ common: { scaleW: 128, scaleH: 64 } }),
      PLAIN,
    ],
    ['but declares 128 × 32', binary, PLAIN],
    ['the glyph with id 65 lies outside it', text({ char: { ...CHAR, x: 70 } }), PLAIN],
    ['is a distance-field font', text({ distanceField: FIELD })],
    ['is a distance-field font', `<font><char ${pairs(CHAR)}/><distanceField ${pairs(FIELD)}/></font>`],
    ['is a distance-field font', JSON.stringify({ chars: [CHAR], distanceField: FIELD })],
    ['looks like a distance-field font', text({ file: 'title-msdf.png' })],
    ['looks like a distance-field font', text(), page((depth) => [255, 255, 255, slope(depth)])],
    ['looks like a distance-field font', text(), page((depth) => grey(slope(depth)))],
    ['with no alpha that is not grey', text(), page((depth) => [ink(depth), 0, 99, 255])],
    ['with no alpha that is not grey', text(), page(() => grey(255))],
    ['this host cannot read', text({ common: { alphaChnl: 4 } })],
    ['each colour channel', text({ common: { packed: 1 }, char: { ...CHAR, chnl: 2 } }), GREY],
  ].map(([message, file, pixels]) => [message, file, pixels]),
)('a warning names the font: %s (%#)', async (message, file, pixels) => {
  const { error, warnings } = await load(file, pixels);
  expect([error, warnings]).toEqual([undefined, [expect.stringContaining(message)]]);
  expect(warnings[0]).toContain('font "f.fnt"');
});

test('no page is held if the copy cannot be made', async () => {
  const spoil = (host) =>
    host.createTexture.mockImplementation(() => {
      throw new Error('out of memory');
    });
  expect(await load(text(), GREY, spoil)).toMatchObject({
    error: expect.stringContaining('out of memory'),
    held: 0,
  });
});

test('a page is cut from its atlas, also when it is turned or stored smaller', () => {
  const whole = { width: 3, height: 2, data: Uint8Array.from([1, 2, 3, 4, 5, 6].flatMap(grey)) };
  const cut = (image, frame) => {
    const { data } = pixelsOfFrame(whole, { image, frame: { ...wholeFrame(image), ...frame } });
    return Array.from(data.filter((_, i) => i % 4 === 0));
  };
  expect(cut(whole, { x: 1, width: 2 })).toEqual([2, 3, 5, 6]);
  expect(cut(whole, { width: 2, height: 3, rotated: true })).toEqual([3, 6, 2, 5, 1, 4]);
  expect(cut({ width: 6, height: 4 }, { x: 2, y: 2, width: 4, height: 1 })).toEqual([5, 5, 6, 6]);
});
