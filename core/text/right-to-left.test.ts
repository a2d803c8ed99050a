import { createCanvas } from '@napi-rs/canvas';
import { attachHost, bitmapFont, Scene, TextComponent, Transform } from 'keel-ecs';
import { createCanvasHost } from 'keel-ecs/node';
import { createTestEngine } from 'keel-ecs/testing';
import { PNG } from 'pngjs';
import { loaded, stage } from '../render/render.test-kit';
import { breakLines } from './line-breaks';

/** Capitals stand for Hebrew letters, so that no editor reorders the expectations. */
const hebrew = (text) => text.replace(/[A-Z]/g, (each) => String.fromCharCode(each.charCodeAt(0) + 0x58f));
const latin = (text) =>
  text.replace(/[\u05d0-\u05ea]/g, (each) => String.fromCharCode(each.charCodeAt(0) - 0x58f));

/** The labels of each line, from left to right. */
function labelsOf(text, style) {
  const { put, frame, states } = stage();
  put(0, 0, new TextComponent({ text: hebrew(text), style: { fontSize: 20, lineHeight: 20, ...style } }));
  frame();
  const rows = [];
  for (const label of states('label').sort((a, b) => a.x - b.x))
    (rows[(label.y - 10) / 20] ??= []).push(latin(label.text));
  return rows;
}

/** The characters that a BMFont with just these glyphs draws on each line, from left to right. */
async function glyphsOf(text, characters, style = {}) {
  const { put, frame, host } = stage();
  const points = [...new Set<string>(characters)];
  const chars = points.map(
    (point, i) =>
      `char id=${point.codePointAt(0)} x=0 y=0 width=${i + 1} height=1 xoffset=0 yoffset=0 xadvance=10 page=0`,
  );
  host.files.set(
    'f.fnt',
    `info size=10\ncommon lineHeight=10 base=9\npage id=0 file="a.png"\n${chars.join('\n')}`,
  );
  const component = put(0, 0, new TextComponent({ text, style, bitmap: { font: bitmapFont('f.fnt') } }));
  frame();
  await loaded();
  const rows = [];
  // A glyph is known by its width.
  for (const { y, width } of [...component.$layout().parts].sort((a, b) => a.x - b.x))
    rows[y / 10] = (rows[y / 10] ?? '') + points[width - 1];
  return { rows, width: component.width };
}

describe.each([
  ['ABC', {}, ['CBA']],
  ['ABC DE!', {}, ['!EDCBA']],
  ['go ABC DE now', {}, ['goEDCBAnow']],
  ['AB one two CD', {}, ['DConetwoBA']],
  ['AB 12.5% CD', {}, ['DC12.5%BA']],
  ['go AB 12 CD', {}, ['goDC12BA']],
  ['AB (CD) x[y]', {}, ['x[y](DC)BA']],
  ['AB \u0661\u0662 \u0663', {}, ['\u0663\u0661\u0662BA']],
  ['\u2068AB\u2069: 3 up', {}, ['BA:3up']],
  ['\u200fgo AB!', {}, ['!BAgo']],
  ['a\u202ebc\u202cd', {}, ['acbd']],
  ['AB!\nab!', {}, ['!BA', 'ab!']],
  ['ABC DEF go GH!', { wordWrapWidth: 80 }, ['FEDCBA', '!HGgo']],
  ['ABCDEF stop!', { wordWrapWidth: 80 }, ['FEDCBA', '!stop']],
  ['ABCDEFGHI', { wordWrapWidth: 78, truncate: 'ellipsis' }, ['…FEDCBA']],
])('%j with %j', (text, style, expected) => {
  test('as spaced labels', () => {
    expect(labelsOf(text, { letterSpacing: 1, ...style }).map((row) => row.join(''))).toEqual(expected);
  });

  test('in a BMFont', async () => {
    const { rows } = await glyphsOf(
      hebrew(text),
      hebrew(expected.join('') + text.replace(/[^A-Z]/g, '')),
      style,
    );
    expect(rows.map(latin)).toEqual(expected);
  });
});

test.each([
  ['ABC DE', ['ABC DE']],
  ['AB 12 CD', ['AB 12 CD']],
  ['go AB now', ['go AB now']],
  ['AB CD?!', ['!?', 'AB CD']],
  ['AB go CD', ['CD', 'go', 'AB']],
])('%j is split into labels only if a host could get it wrong', (text, labels) => {
  expect(labelsOf(text, {})).toEqual([labels]);
});

describe('Arabic', () => {
  const SALAM = '\u0633\u0644\u0627\u0645';
  const BAYT = '\u0628\u064a\u062a';

  test('letter spacing leaves a word whole', () => {
    expect(labelsOf(`${SALAM} ${BAYT} 12`, { letterSpacing: 3 })).toEqual([['1', '2', BAYT, SALAM]]);
  });

  test.each([
    ['its joined forms', BAYT, '\ufe96\ufef4\ufe91'],
    ['the ligature of lam and alef', SALAM, '\ufee1\ufefc\ufeb3'],
    ['lam and alef apart, without that', SALAM, '\ufee1\ufe8e\ufee0\ufeb3'],
    ['Persian forms, parted by a non-joiner', '\u067e\u06cc\u200c\u06af', '\ufb92\ufbfd\ufb58'],
    ['plain letters, without the forms', BAYT, '\u062a\u064a\u0628'],
  ])('a BMFont draws %s', async (_, text, drawn) => {
    const font = drawn + text.replace('\u200c', '');
    expect(await glyphsOf(text, font, { letterSpacing: 5 })).toEqual({
      rows: [drawn],
      width: drawn.length * 10,
    });
  });

  test('a word that is split is measured as it is joined', () => {
    // As in real fonts, a letter alone is wider than one that leads on.
    const measure = (text) => text.length * 10 + 15;
    const lines = breakLines(
      BAYT.repeat(3),
      { width: 55, wrap: true, maxLines: 9, truncate: undefined },
      measure,
    );
    expect(lines.map(({ text }) => text.length)).toEqual([4, 4, 1]);
  });

  /** The red of each pixel. */
  const inkOf = (data) => Array.from<number>(data).filter((_, i) => i % 4 === 0);

  test.each([
    ['spaced labels', 60, { style: { letterSpacing: 4 } }],
    ['baked glyphs', 60, { bitmap: true }],
    ['glyphs wider than a page', 150, { bitmap: true }],
  ])('%s look as the canvas draws the word', async (_, fontSize, options) => {
    const word = '\u0627\u0644\u0645\u0633\u062a\u0634\u0641\u064a\u0627\u062a';
    const [width, height] = [960, 240];
    const host = await createCanvasHost({ width, height });
    const engine = createTestEngine();
    attachHost(engine, host, { design: { width, height } });
    const style = { fontFamily: 'DejaVu Sans', fontSize, lineHeight: height, ...options.style };
    const text = new TextComponent({ resolution: 1, ...options, text: word, style });
    engine
      .setScene(new Scene())
      .createEntity()
      .addComponents([new Transform(20, 0), text]);
    engine.update(0.1);
    const { data } = PNG.sync.read(Buffer.from(host.toPng()));
    const drawn = inkOf(data).map((red, i) => (red * data[i * 4 + 3]) / 255);

    const context = createCanvas(width, height).getContext('2d');
    context.fillRect(0, 0, width, height);
    Object.assign(context, { font: `${fontSize}px DejaVu Sans`, fillStyle: '#fff', textBaseline: 'middle' });
    context.fillText(word, 20, height / 2);
    const wanted = inkOf(context.getImageData(0, 0, width, height).data);
    const gap = wanted.reduce((sum, each, i) => sum + Math.abs(each - drawn[i]), 0);
    expect(gap / wanted.reduce((a, b) => a + b)).toBeLessThan(0.1);
  });
});

test.each([
  ['the marks that it has', 'น้ำकि', 'น้ำकि?', 'น้ำकि'],
  ['a composed letter', 'e\u0301\u1112\u1161\u11ab', 'eé한?', 'é한'],
  ['one stand-in for a character that it lacks', '🇯🇵👨‍👩‍👧1️⃣', '1?\u200d', '??1'],
  [
    'a Hebrew point from the left edge of its letter',
    '\u05d0\u05b8\u05d1',
    '\u05d0\u05b8\u05d1',
    '\u05d1\u05b8\u05d0',
  ],
])('a BMFont draws %s', async (_, text, font, drawn) => {
  expect((await glyphsOf(text, font)).rows).toEqual([drawn]);
});
