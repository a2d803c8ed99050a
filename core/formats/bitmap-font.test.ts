import fc from 'fast-check';
import { parseBitmapFont } from 'keel-ecs/formats';

const CHARS = [
  { id: 34, x: 1, y: 2, width: 3, height: 4, xoffset: -1, yoffset: 5, xadvance: 6, page: 0 },
  { id: 0x20bb7, x: 300, y: 0, width: 9, height: 9, xoffset: 0, yoffset: -2, xadvance: 10, page: 1 },
];
const KERNINGS = [
  { first: 34, second: 0x20bb7, amount: -2 },
  { first: 34, second: 99, amount: 7 },
];
const FACE = 'Señor 字体 & Co';
const PAGES = ['my font_0.png', 'my font_1.png'];
const EXPECTED = {
  ...{ face: FACE, size: 16, lineHeight: 20, base: 14, pages: PAGES, kernings: [KERNINGS[0]] },
  chars: CHARS.map(({ xoffset, yoffset, xadvance, ...rest }) => ({
    ...rest,
    xOffset: xoffset,
    yOffset: yoffset,
    xAdvance: xadvance,
  })),
};

const TAGS = [
  ['info', { face: FACE, size: -16 }],
  ['common', { lineHeight: 20, base: 14, pages: 2 }],
  ...PAGES.map((file, id) => ['page', { id, file }]),
  ['chars', { count: 2 }],
  ...CHARS.map((char) => ['char', char]),
  ['kernings', { count: 2 }],
  ...KERNINGS.map((kerning) => ['kerning', kerning]),
];
const pairs = (fields, quote) =>
  Object.entries(fields)
    .map(([key, value]) => `${key}=${quote(value)}`)
    .join('  ');

function binary() {
  const pack = (sizes, values) =>
    sizes.flatMap((size, i) => Array.from({ length: size }, (_, k) => (values[i] >> (8 * k)) & 255));
  const block = (kind, bytes) => [kind, ...pack([4], [bytes.length]), ...bytes];
  return Uint8Array.from([
    ...Buffer.from('BMF\x03'),
    ...block(1, [...pack([2, 4, 4, 4], [-16, 0, 0, 0]), ...Buffer.from(`${FACE}\0`)]),
    ...block(2, pack([2, 2, 4, 4, 3], [20, 14, 0, 0, 0])),
    ...block(3, [...Buffer.from(`${PAGES.join('\0')}\0`)]),
    ...block(
      4,
      CHARS.flatMap((char) => pack([4, 2, 2, 2, 2, 2, 2, 2, 1, 1], [...Object.values(char), 15])),
    ),
    ...block(
      5,
      KERNINGS.flatMap((kerning) => pack([4, 4, 2], Object.values(kerning))),
    ),
  ]);
}

const FORMS = {
  text: TAGS.map(([name, fields]) => `${name} ${pairs(fields, JSON.stringify)}\n`).join(''),
  xml: `<?xml version="1.0"?>\n<!-- <char id="1"/> -->\n<font>\n${TAGS.map(([name, fields]) => `<${name} ${pairs(fields, (value) => `"${`${value}`.replace('&', '&amp;')}"`)}/>\n`).join('')}</font>\n`,
  json: JSON.stringify(
    { info: TAGS[0][1], common: TAGS[1][1], pages: PAGES, chars: CHARS, kernings: KERNINGS },
    null,
    1,
  ),
};

test.each(Object.keys(FORMS))('the %s form, however it was saved', (form) => {
  const text = FORMS[form];
  const little = Buffer.from(`\ufeff${text}`, 'utf16le');
  const saved = [
    text,
    `\ufeff${text}`,
    text.replace(/\n/g, '\r\n'),
    text.replace(/\n/g, '\r'),
    Buffer.from(`\ufeff${text}`),
    little,
    Buffer.from(little).swap16(),
    new Uint8Array(Buffer.from(text)).buffer,
  ];
  for (const data of saved) expect(parseBitmapFont(data)).toEqual(EXPECTED);
  expect(parseBitmapFont(Buffer.from(text.replace('字体', 'x'), 'latin1'))).toEqual({
    ...EXPECTED,
    face: 'Se\ufffdor x & Co',
  });
});

test('the binary form, also as part of a larger buffer', () => {
  expect(parseBitmapFont(Uint8Array.from([9, ...binary()]).subarray(1))).toEqual(EXPECTED);
});

test('wrong counts, and the unescaped letters that tools write', () => {
  for (const count of [0, 500]) {
    expect(parseBitmapFont(FORMS.text.replace(/count=2/g, `count=${count}`))).toEqual(EXPECTED);
  }
  expect(
    parseBitmapFont(
      FORMS.xml.replace('page="0"', 'page="0" letter="""').replace('page="1"', 'page="1" letter="<"'),
    ),
  ).toEqual(EXPECTED);
});

test("LayaAir's dialect", () => {
  const file =
    '<font><info size="45" lineHeight="0"/><chars><char id="48" img="res://x" x="1" y="0" width="40" height="42" xoffset="1" yoffset="5" xadvance="35"/></chars></font>';
  expect(parseBitmapFont(file)).toMatchObject({
    size: 45,
    lineHeight: 47,
    pages: [''],
    chars: [{ id: 48, page: 0, xAdvance: 35 }],
  });
});

test('a font of 30,000 glyphs loads', () => {
  const lines = Array.from({ length: 30000 }, (_, id) => `char id=${id} x=0 y=0 width=1 height=1 xadvance=1`);
  expect(parseBitmapFont(['info size=9', ...lines].join('\n')).chars).toHaveLength(30000);
});

test.each([
  ['the file is empty', ''],
  ['id 134071 has no x, so the file may be cut off', FORMS.text.slice(0, FORMS.text.indexOf('x=300'))],
  ['cut off at line 9', FORMS.text.slice(0, FORMS.text.indexOf('amount'))],
  ['cut off before </font>', FORMS.xml.slice(0, -30)],
  ['JSON is damaged or cut off', FORMS.json.slice(0, -30)],
  ['cut off inside block 5', binary().slice(0, -3)],
  ['pass its bytes', Buffer.from(binary()).toString()],
  ['it is a PNG image', Buffer.from('\x89PNG\r\n', 'latin1')],
  ['it is a web page', '<!DOCTYPE html><p>404'],
  ['it has no glyphs', '{"name":"other"}'],
  ['the width of the glyph with id 34 is "3px"', FORMS.text.replace('width=3', 'width=3px')],
  ['on page 4, which the file does not list', FORMS.text.replace('page=1', 'page=4')],
  ['larger than the limit of 32 MiB', new Uint8Array(2 ** 25 + 1)],
  ['should be text or bytes', {}],
])('refused: %s', (message, data) => expect(() => parseBitmapFont(data)).toThrow(message));

describe('counts have limits', () => {
  const block = (kind, length) => {
    const bytes = Buffer.alloc(9 + length, 'a\0');
    bytes.write(`BMF\x03${String.fromCharCode(kind)}`);
    bytes.writeUInt32LE(length, 5);
    return bytes;
  };
  test.each([
    ['300000 glyphs', () => block(4, 20 * 300001)],
    ['300000 glyphs', () => `info \n${'char\n'.repeat(300001)}`],
    ['300000 glyphs', () => `<font>${'<char>'.repeat(300001)}</font>`],
    ['300000 glyphs', () => `{"chars":[${'0,'.repeat(300000)}0]}`],
    ['1000000 kerning pairs', () => block(5, 10 * 1000001)],
    ['1000000 kerning pairs', () => `{"kernings":[${'0,'.repeat(1e6)}0]}`],
    ['256 pages', () => block(3, 1000)],
    ['256 pages', () => `info \n${'page\n'.repeat(257)}`],
    ['1000000 comments', () => '<!--'.repeat(1000001)],
    ['4096 characters', () => `<font><info face="${'&lt;'.repeat(2000)}"/></font>`],
    ['1300000 objects and arrays', () => `{"a":[${'{},'.repeat(1.3e6)}0]}`],
    ['5000000 values', () => `{"a":[${'0,'.repeat(5000001)}0]}`],
    ['400000 different keys', () => `{"a":[${'{"9":0},'.repeat(400001)}0]}`],
    ['400000 different keys', () => `{${Array.from({ length: 400100 }, (_, i) => `"k${i}":0`)}}`],
    ['1000 levels', () => `{"a":${'['.repeat(1000)}`],
  ])('%s (%#)', (message, make) => expect(() => parseBitmapFont(make())).toThrow(message));

  test('what is inside a JSON string is not counted', () => {
    const face = `\\"${'['.repeat(2000)}`;
    expect(parseBitmapFont(JSON.stringify({ info: { face }, chars: CHARS.slice(0, 1) })).face).toBe(face);
  });
});

test('damage gives a font or a plain error, never a crash', () => {
  const files = [binary(), ...Object.values(FORMS).map((text) => Buffer.from(text))];
  const property = fc.property(
    fc.constantFrom(...files),
    fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }),
    (file, edits) => {
      const bytes = Uint8Array.from(file);
      for (const [at, value] of edits) bytes[at % bytes.length] = value;
      try {
        return parseBitmapFont(bytes).chars.length > 0;
      } catch ({ message }) {
        return (
          /^Cannot read the bitmap font/.test(message) &&
          !/Cannot read properties|outside the bounds|is not a function/.test(message)
        );
      }
    },
  );
  fc.assert(property, { seed: 8, numRuns: 1500 });
});
