import { createCanvas } from '@napi-rs/canvas';
import { GlyphCanvas } from './glyph-canvas';

const BOX = { font: 'bold 40px sans-serif', width: 96, height: 96 };

/** Draws a letter on a real canvas that `cripple` has taken something from. */
function draw(stroke, blur, cripple = (_context) => undefined) {
  const context = createCanvas(128, 128).getContext('2d');
  cripple(context);
  return new GlyphCanvas(context, 128).draw(BOX, 'R', 30, stroke, blur).data;
}
const noStroke = (context) => (context.strokeText = () => undefined);
const noBlur = (context) => Object.defineProperty(context, 'shadowBlur', { set: () => undefined });

/** The difference in coverage, as a share of the second picture's. */
function gap(a, b) {
  const alphas = (data) => Array.from(data).filter((_, i) => i % 4 === 3);
  const [first, second] = [alphas(a), alphas(b)];
  return first.reduce((sum, each, i) => sum + Math.abs(each - second[i]), 0) / second.reduce((x, y) => x + y);
}

test.each([
  ['outline', 4, 0, noStroke],
  ['blur', 0, 8, noBlur],
  ['outline under a blur', 3, 6, noStroke],
])("an %s that the canvas lacks is made close to the canvas's own", (_, stroke, blur, cripple) => {
  const real = draw(stroke, blur);
  expect(gap(draw(0, 0), real)).toBeGreaterThan(0.25);
  expect(gap(draw(stroke, blur, cripple), real)).toBeLessThan(0.12);
});

test('a canvas that gives premultiplied pixels leaves no dark fringe', () => {
  const data = draw(2, 4, (context) => {
    const read = context.getImageData.bind(context);
    context.getImageData = (...box) => ({
      data: read(...box).data.map((value, i, all) => (i % 4 < 3 ? (value * all[i | 3]) / 255 : value)),
    });
  });
  expect(data.filter((value, i) => i % 4 < 3 && value < 250)).toHaveLength(0);
});

test('widths that are rounded up make no kerning', () => {
  const kerningOf = (round) =>
    new GlyphCanvas(
      { measureText: (text) => ({ width: round(text.length * 10.4 - (text === 'AV' ? 3 : 0)) }) },
      1,
    );
  expect(['HH', 'AV'].map(([a, b]) => kerningOf(Math.ceil).kerning('', a, b))).toEqual([0, -4]);
});
