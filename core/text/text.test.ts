import fc from 'fast-check';
import { bitmapFont, installBitmapFont, TextComponent } from 'keel-ecs';
import { createMockEntity } from 'keel-ecs/testing';
import { loaded, stage } from '../render/render.test-kit';

/** On the mock host, each code point of this size is 10 pixels wide. */
function linesOf(text, style) {
  return stage().put(0, 0, new TextComponent({ text, style: { fontSize: 20, ...style } })).lines;
}

describe('wrapping', () => {
  test.each([
    ['one two three', 70, ['one two', 'three']],
    ['a\r\n\nb', 70, ['a', '', 'b']],
    ['well-known x-1', 50, ['well-', 'known', 'x-1']],
    ['abcdefgh', 30, ['abc', 'def', 'gh']],
    ['你好世界你好', 40, ['你好世界', '你好']],
    ['你好世界，再见。', 40, ['你好世', '界，再', '见。']],
    ['彼は「はい」と言った', 30, ['彼は', '「は', 'い」と', '言った']],
    ['𠮷𠮷𠮷😀', 20, ['𠮷𠮷', '𠮷😀']],
    ['e\u0301e\u0301', 10, ['e\u0301', 'e\u0301']],
  ])('%j at %d', (text, wordWrapWidth, lines) => expect(linesOf(text, { wordWrapWidth })).toEqual(lines));

  test('loses nothing, splits no code point and starts no line with closing punctuation', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'b', ' ', '字', '𠮷', '。', '」', '「', 'っ'),
      maxLength: 40,
    });
    const property = fc.property(text, fc.integer({ min: 5, max: 90 }), (rest, wordWrapWidth) => {
      const lines = linesOf(`a${rest}`, { wordWrapWidth });
      expect(lines.join('').replace(/ /g, '')).toBe(`a${rest}`.replace(/ /g, ''));
      expect(lines.filter((line) => !line.isWellFormed() || /^[。」っ]/.test(line))).toEqual([]);
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });

  test.each([
    [{ truncate: 'ellipsis' }, ['one tw…']],
    [{ truncate: 'clip' }, ['one two']],
    [{ truncate: 'ellipsis', maxLines: 2 }, ['one two', 'three…']],
    [{ maxLines: 1 }, ['one two']],
    [{ wordWrap: false }, ['one two three four']],
  ])('truncation with %j', (style, lines) =>
    expect(linesOf('one two three four', { wordWrapWidth: 70, ...style })).toEqual(lines),
  );
});

test('labels: a line each, aligned, with the shadow behind and the resolution undone by the scale', () => {
  const { put, frame, states } = stage();
  const style = {
    fontSize: 20,
    lineHeight: 30,
    align: 'center',
    fontWeight: '700',
    fill: '#f80',
    dropShadow: { angle: 0, distance: 2 },
  };
  const text = put(
    100,
    100,
    new TextComponent({ text: 'abcd\nab', anchor: { x: 0.5, y: 0 }, resolution: 2, style }),
  );
  frame();
  expect(states('label').map(({ text, x, y, color }) => [text, x, y, color])).toEqual([
    ['abcd', 82, 115, 0],
    ['ab', 92, 145, 0],
    ['abcd', 80, 115, 0xff8800],
    ['ab', 90, 145, 0xff8800],
  ]);
  expect(states('label')[0]).toMatchObject({ scaleX: 0.5, font: { size: 40, bold: true } });
  text.setText('abcd\nab');
  text.setStyle({ align: 'center' });
  expect(frame()).toEqual([]);
  text.setText('abcd\nxy');
  expect(frame()).toEqual(['update label 8', 'update label 8']);
});

describe('bitmap fonts', () => {
  const FILE = `info face="Two Pages" size=10
common lineHeight=12 base=9
page id=0 file="C:\\art\\a.png"
page id=1 file="b.png"
char id=65 x=0 y=0 width=8 height=8 xoffset=1 yoffset=2 xadvance=10 page=0
char id=86 x=8 y=0 width=8 height=8 xoffset=0 yoffset=0 xadvance=10 page=0
char id=63 x=16 y=0 width=4 height=8 xoffset=0 yoffset=0 xadvance=5 page=0
char id=128512 x=0 y=0 width=8 height=8 xoffset=0 yoffset=0 xadvance=10 page=1
kerning first=65 second=86 amount=-3`;
  const cornersOf = ({ count, vertices }) =>
    Array.from({ length: count }, (_, i) => [vertices[i * 36], vertices[i * 36 + 1]]);

  test('kerning, pages, whole code points and a stand-in for a missing glyph', async () => {
    const { put, frame, states, host, engine } = stage();
    host.files.set('fonts/f.fnt', FILE);
    const loadTexture = jest.spyOn(host, 'loadTexture');
    const text = put(
      100,
      100,
      new TextComponent({ text: 'AV😀éA', bitmap: { font: bitmapFont('fonts/f.fnt'), size: 20 } }),
    );
    const named = put(0, 0, new TextComponent({ text: 'AV', bitmap: { font: 'Two Pages' }, layer: 'ui' }));
    frame();
    await loaded();
    frame();
    expect(states('quads').slice(0, 3).map(cornersOf)).toEqual([
      [
        [102, 104],
        [114, 100],
      ],
      [[134, 100]],
      [
        [154, 100],
        [166, 104],
      ],
    ]);
    expect([text.width, text.height, named.width, loadTexture.mock.calls.flat()]).toEqual([
      84,
      24,
      17,
      ['fonts/a.png', 'fonts/b.png'],
    ]);
    engine.destroy();
    expect(host.references).toBe(0);
  });

  test('a font with a missing page holds no other page, and an unknown name is reported once', async () => {
    const { put, frame, host, states } = stage();
    host.files.set('f.fnt', FILE);
    host.missing.add('b.png');
    put(0, 0, new TextComponent({ text: 'A', bitmap: { font: bitmapFont('f.fnt') } }));
    frame();
    await loaded();
    expect(host.references).toBe(0);
    expect(frame).toThrow('cannot load the bitmap font "f.fnt"');
    put(0, 0, new TextComponent({ text: 'A', bitmap: { font: 'Nope' } }));
    expect(frame).toThrow('No bitmap font is called "Nope"');
    frame();
    expect(states('quads')).toMatchObject([{ count: 2 }]);
  });

  test('an installed font is baked once, whatever size it is drawn at', async () => {
    const { put, frame, engine } = stage();
    const font = await installBitmapFont('a.ttf', { name: 'Mine', size: 16, engine });
    const first = put(0, 0, new TextComponent({ text: 'ab', bitmap: { font } }));
    expect([first.width, frame().filter((call) => call === 'write texture').length]).toEqual([16, 1]);
    expect(put(0, 0, new TextComponent({ text: 'ba', bitmap: { font, size: 64 } })).width).toBe(64);
    expect(frame()).not.toContain('write texture');
  });

  test('the glyph atlas stays bounded while text keeps changing its size', () => {
    const { put, frame, host } = stage();
    const text = put(0, 0, new TextComponent({ text: 'abcdefgh', bitmap: true }));
    let most = 0;
    for (let fontSize = 50; fontSize < 80; fontSize++) {
      text.setStyle({ fontSize });
      frame();
      most = Math.max(most, host.references);
      expect(host.shown.reduce((sum, { state }) => sum + state.count, 0)).toBe(8);
    }
    expect([most > 8, most < 14]).toEqual([true, true]);
  });
});

test('with no host its size is an estimate, and bad input is named', () => {
  expect(
    createMockEntity().add(new TextComponent({ text: 'ab字', style: { fontSize: 10 } })).width,
  ).toBeCloseTo(21);
  expect(() => new TextComponent({ style: { fontSize: NaN } })).toThrow('fontSize');
  expect(() => new TextComponent({ style: { fill: 'red' } })).toThrow('fill, as 0xRRGGBB');
  expect(() => new TextComponent('x'.repeat(65537))).toThrow('may have 65536 characters');
  expect(() => new TextComponent().setText(null)).toThrow('must be a string');
});

test('where a canvas cannot be read, a label stands in for baked glyphs', () => {
  const { host, put, frame, states } = stage();
  const context = host.createTextContext();
  host.createTextContext = () => ({ ...context, measureText: () => ({ width: 9 }), getImageData: undefined });
  put(5, 5, new TextComponent({ text: 'Score', bitmap: true }));
  frame();
  expect(states('label').map(({ text }) => text)).toEqual(['Score']);
});
