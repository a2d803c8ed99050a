import { errorFrom, messageOf, show } from '../base/check';
import { type Fields, type FontTags, readFontTags } from './bitmap-font-tags';
import { checkInput, type FileData } from './read-input';

/** One glyph of a bitmap font, in pixels. */
export interface BitmapChar {
  /** Its code point; −1 is the glyph for characters that the font lacks. */
  id: number;
  /** Where it is on its page. */
  x: number;
  y: number;
  width: number;
  height: number;
  /** From the pen at the top of the line to its top left. */
  xOffset: number;
  yOffset: number;
  xAdvance: number;
  /** An index into `pages`. */
  page: number;
}

/** A change of the distance between two glyphs. */
export interface BitmapKerning {
  first: number;
  second: number;
  amount: number;
}

/** A bitmap font, the same whichever form it was read from. */
export interface BitmapFontData {
  face: string;
  size: number;
  lineHeight: number;
  /** From the top of a line to its baseline. */
  base: number;
  /** The file name of each page. It is empty where the file names none, as in LayaAir's dialect. */
  pages: string[];
  /** By code point. */
  chars: BitmapChar[];
  /** By code points. Pairs with a glyph that the font lacks are left out. */
  kernings: BitmapKerning[];
}

/** @internal What a file says about the pictures of its pages. A number that it does not give is 0. */
export interface PageFacts {
  width: number;
  height: number;
  /** What the alpha channel holds: 0 the glyph, 1 its outline, 2 both, 3 zero, 4 one. */
  alpha: number;
  /** The same for red, green and blue. */
  colors: number[];
  /** The thickness of the outline. */
  outline: number;
  /** Whether each channel holds other glyphs. */
  packed: boolean;
  distanceField: boolean;
}

/** @internal */
export interface BitmapFontFile {
  font: BitmapFontData;
  facts: PageFacts;
}

const MAX_MEBIBYTES = 32;

function numberOf(what: string, fields: Fields, key: string, fallback?: number): number {
  const given = fields[key] ?? fallback;
  if (given === undefined) throw new Error(`${what} has no ${key}, so the file may be cut off`);
  const value = typeof given === 'string' && given.trim() !== '' ? Number(given) : given;
  if (typeof value !== 'number' || !isFinite(value))
    throw new Error(`the ${key} of ${what} is ${show(given)}, not a number`);
  return value + 0;
}

function readPages(tags: FontTags): Map<number, string> {
  const pages = tags.page.map((page, i): [number, string] => [
    numberOf('a page', page, 'id', i),
    String(page.file ?? ''),
  ]);
  return new Map(pages.length > 0 ? pages.sort((a, b) => a[0] - b[0]) : [[0, '']]);
}

function readChar(fields: Fields, index: number, pageIds: number[]): BitmapChar {
  const id = numberOf(`glyph ${index + 1}`, fields, 'id');
  const what = `the glyph with id ${id}`;
  const read = (key: string, fallback?: number): number => numberOf(what, fields, key, fallback);
  const char = {
    id: id === 0xffffffff ? -1 : id,
    x: read('x'),
    y: read('y'),
    width: read('width'),
    height: read('height'),
    xOffset: read('xoffset', 0),
    yOffset: read('yoffset', 0),
    xAdvance: read('xadvance'),
    page: pageIds.indexOf(read('page', pageIds[0])),
  };
  if (char.page < 0) throw new Error(`${what} is on page ${read('page')}, which the file does not list`);
  if (char.width < 0 || char.height < 0) throw new Error(`${what} has a negative size`);
  return char;
}

function build(tags: FontTags): BitmapFontData {
  const { info, common } = tags;
  const pages = readPages(tags);
  const pageIds = Array.from(pages.keys());
  const byId = new Map(
    tags.char.map((fields, i) => readChar(fields, i, pageIds)).map((char) => [char.id, char] as const),
  );
  if (byId.size === 0) throw new Error('it has no glyphs, so it is cut off or not a font');
  const chars = Array.from(byId.values()).sort((a, b) => a.id - b.id);
  const tallest = chars.reduce((most, char) => Math.max(most, char.yOffset + char.height), 1);
  // BMFont writes a negative size for "match the height of the characters".
  const size = Math.abs(numberOf('info', info, 'size', 0));
  const lineHeight =
    numberOf('common', common, 'lineHeight', 0) ||
    numberOf('info', info, 'lineHeight', 0) ||
    Math.max(size, tallest);
  const kernings = tags.kerning.map((fields, i) => {
    const read = (key: string): number => numberOf(`kerning ${i + 1}`, fields, key);
    return { first: read('first'), second: read('second'), amount: read('amount') };
  });
  return {
    face: String(info.face ?? ''),
    size: size || lineHeight,
    lineHeight,
    base: numberOf('common', common, 'base', lineHeight),
    pages: Array.from(pages.values()),
    chars,
    kernings: kernings
      .filter(({ first, second }) => byId.has(first) && byId.has(second))
      .sort((a, b) => a.first - b.first || a.second - b.second),
  };
}

/** A font can be drawn without these, so a value that makes no sense is passed over. */
function factsOf({ info, common, distanceField, char }: FontTags): PageFacts {
  const read = (value: unknown): number => (typeof value === 'object' ? 0 : Number(value) || 0);
  return {
    width: read(common.scaleW),
    height: read(common.scaleH),
    alpha: read(common.alphaChnl),
    colors: [common.redChnl, common.greenChnl, common.blueChnl].map(read),
    outline: read(info.outline),
    packed: read(common.packed) !== 0 && char.some(({ chnl }) => read(chnl) % 15 !== 0),
    distanceField: distanceField !== undefined && distanceField.fieldType !== 'none',
  };
}

/** @internal As `parseBitmapFont`, with what is needed to check the pages. */
export function readBitmapFont(data: FileData): BitmapFontFile {
  try {
    const tags = readFontTags(checkInput(data, MAX_MEBIBYTES));
    return { font: build(tags), facts: factsOf(tags) };
  } catch (error) {
    throw errorFrom(error, `Cannot read the bitmap font: ${messageOf(error)}.`);
  }
}

/** Reads a BMFont file of at most 32 MiB: the text, XML, JSON or binary form, or LayaAir's XML dialect. */
export function parseBitmapFont(data: FileData): BitmapFontData {
  return readBitmapFont(data).font;
}
