import fc from 'fast-check';
import { TextComponent, UIPanel } from 'keel-ecs';
import { stage } from '../render/render.test-kit';
import { charactersOf, isSimple } from './graphemes';

const segmenter = new Intl.Segmenter();
const segmentsOf = (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);

const WHOLE = [
  '🇯🇵',
  '👨‍👩‍👧',
  '👍🏽',
  '1️⃣',
  '🏴󠁧󠁢󠁳󠁣󠁴󠁿',
  '\u1112\u1161\u11ab',
  'क्षि',
  'கொ',
  'น้ำ',
  'e\u0301',
  'ｶﾞ',
  '\u0d4e ',
];
/** Whole characters and their loose parts, which then meet in new ways. */
const unit = fc.constantFrom(...WHOLE, ...Array.from(WHOLE.join('')), 'a', '字', '。', '-', 'שָׁ', 'بِ');
const texts = fc.string({ unit, minLength: 1, maxLength: 16 });

test('characters are those of Intl.Segmenter', () => {
  const property = fc.property(texts, (text) => void expect(charactersOf(text)).toEqual(segmentsOf(text)));
  fc.assert(property, { seed: 29, numRuns: 1000 });
});

test('the shortcut for simple text takes no code unit that could join another', () => {
  const units = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(isSimple);
  expect(units.length).toBeGreaterThan(30000);
  expect(units.filter((unit) => segmentsOf(`${unit}${unit}\n`).length !== 3)).toEqual([]);
});

test.each([false, true])('wrapping and truncation cut only between characters (bitmap: %s)', (bitmap) => {
  const component = stage().put(0, 0, new TextComponent({ bitmap }));
  const styles = fc.record({
    wordWrapWidth: fc.integer({ min: 1, max: 60 }),
    letterSpacing: fc.constantFrom(0, 2),
    truncate: fc.constantFrom(undefined, 'clip', 'ellipsis'),
  });
  const property = fc.property(texts, styles, (text, style) => {
    component.text = text;
    component.style = { fontSize: 10, ...style };
    const cuts = [...Array.from(segmenter.segment(text), ({ index }) => index), text.length];
    let end = 0;
    for (const line of component.lines.map((each) => each.replace(/…$/, ''))) {
      const start = text.indexOf(line, end);
      end = start + line.length;
      expect(cuts).toEqual(expect.arrayContaining([start, end]));
    }
    if (!style.truncate) expect(text.slice(end).trim()).toBe('');
  });
  fc.assert(property, { seed: 29, numRuns: 500 });
});

test('letter spacing and baking take a character at a time, in a panel too', () => {
  const { put, frame, states } = stage();
  const text = WHOLE.join('');
  put(0, 0, new UIPanel()).text(text, { letterSpacing: 1, fontSize: 8 });
  put(0, 100, new TextComponent({ text, bitmap: true, style: { fontSize: 8 } }));
  frame();
  expect(states('label').map((label) => label.text)).toEqual(WHOLE);
  expect(states('quads')).toMatchObject([{ count: WHOLE.length }]);
});
