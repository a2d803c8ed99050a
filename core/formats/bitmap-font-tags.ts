/** Reads each form of BMFont into the same list of tags. */
import { decodeUtf8 } from '../base/text-codec';
import { parseJson } from './json';
import { describeForeign, textOf } from './read-input';

/** @internal */
export type Fields = Record<string, unknown>;

/** @internal */
export interface FontTags {
  info: Fields;
  common: Fields;
  /** Only in a font that is marked as one. */
  distanceField?: Fields;
  page: Fields[];
  char: Fields[];
  kerning: Fields[];
}

type ListName = 'page' | 'char' | 'kerning';

/** Unicode has about 160,000 characters, and a text file of 32 MiB has room for about 800,000 pairs. */
const LIMITS: Record<ListName, [most: number, what: string]> = {
  page: [256, 'pages'],
  char: [300_000, 'glyphs'],
  kerning: [1_000_000, 'kerning pairs'],
};
const MAX_COMMENTS = 1_000_000;
const MAX_VALUE_LENGTH = 4096;

/** The fields that are kept of each tag, so that a tag takes the same room whatever a file puts in it. */
const KEPT = new Map(
  Object.entries({
    info: 'face size lineHeight outline',
    common: 'lineHeight base scaleW scaleH packed alphaChnl redChnl greenChnl blueChnl',
    distanceField: 'fieldType',
    page: 'id file',
    char: 'id x y width height xoffset yoffset xadvance page chnl',
    kerning: 'first second amount',
  }).map(([name, keys]) => [name, keys.split(' ')]),
);

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescapeXml(text: string): string {
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(x?)([\da-f]{1,6}));/gi,
    (whole, name?: string, hex?: string, digits?: string) => {
      if (name) return ENTITIES[name] ?? whole;
      const code = parseInt(digits!, hex ? 16 : 10);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}

function emptyTags(): FontTags {
  return { info: {}, common: {}, page: [], char: [], kerning: [] };
}

function checkCount(name: ListName, count: number): void {
  const [most, what] = LIMITS[name];
  if (count > most) throw new Error(`it has more than ${most} ${what}, which is the limit`);
}

function addTag(tags: FontTags, name: string, body: string, xml: boolean): void {
  const kept = KEPT.get(name);
  if (!kept) return;
  const fields: Fields = {};
  for (const key of kept) fields[key] = undefined;
  const pair = /\b(\w{1,24})\s{0,8}=\s{0,8}(?:"([^"\n]*)"|'([^'\n]*)'|([^\s"]*))/g;
  for (let match; (match = pair.exec(body));) {
    const key = kept[kept.indexOf(match[1])];
    if (key === undefined || fields[key] !== undefined) continue;
    const value = match[2] ?? match[3] ?? match[4];
    if (value.length > MAX_VALUE_LENGTH)
      throw new Error(`its ${name} ${key} is longer than the limit of ${MAX_VALUE_LENGTH} characters`);
    fields[key] = xml ? unescapeXml(value) : value;
  }
  if (name === 'info' || name === 'common' || name === 'distanceField') tags[name] = fields;
  else checkCount(name as ListName, tags[name as ListName].push(fields));
}

function withoutComments(text: string): string {
  const parts = text.split('<!--', MAX_COMMENTS + 2);
  if (parts.length > MAX_COMMENTS + 1)
    throw new Error(`it has more than ${MAX_COMMENTS} comments, which is the limit`);
  return parts.map((part, i) => (i === 0 ? part : part.slice(part.indexOf('-->') + 1))).join('');
}

// Font tools write unescaped letter="<" and letter=""" into their XML, which an XML library would refuse.
// So tags are found by their names, and their attributes are read as in the text form.
function readXml(text: string): FontTags {
  const tags = emptyTags();
  const body = withoutComments(text);
  if (!/<font[\s>]/.test(body)) throw new Error(`it has no <font> element: ${describeForeign(text)}`);
  if (!/<\/font\s*>/.test(body)) throw new Error('it is cut off before </font>');
  const opening = /<(info|common|distanceField|pages?|chars?|kernings?)(?=[\s>])/g;
  for (let tag = opening.exec(body), next; tag; tag = next) {
    next = opening.exec(body);
    addTag(tags, tag[1], body.slice(tag.index + tag[0].length, next?.index), true);
  }
  return tags;
}

function readText(text: string): FontTags {
  const tags = emptyTags();
  const trimmed = text.trim();
  const line = /[^\r\n]+/g;
  let [name, last, lines] = ['', '', 0];
  for (let match; (match = line.exec(trimmed)); lines++) {
    last = match[0];
    addTag(tags, (name = /^\s*(\w*)/.exec(last)![1]), last, false);
  }
  const counted = (kind: string): number =>
    Number(new RegExp(`^\\W{0,8}${kind}s\\s+count=(\\d+)`, 'm').exec(text)?.[1] ?? 0);
  // Tools get the counts wrong, so a short count alone proves nothing. With an unfinished last line it does.
  const isWhole = /^\s*(char\s.*\bxadvance=-?\d|kerning\s.*\bamount=-?\d|kernings\s+count=0|#)/.test(last);
  const short = tags.char.length < counted('char') || tags.kerning.length < counted('kerning');
  const unended = !/[\r\n]\s{0,8}$/.test(text) && name === 'char' && tags.char.length + 1 < counted('char');
  if (short && (!isWhole || unended)) throw new Error(`it is cut off at line ${lines}`);
  return tags;
}

function readJson(text: string): FontTags {
  const root = parseJson(text) as Fields;
  const list = (name: ListName): unknown[] => {
    const value = root[`${name}s`];
    if (typeof value !== 'object' || value === null) return [];
    const items = Array.isArray(value) ? value : Object.values(value);
    checkCount(name, items.length);
    return items;
  };
  return {
    info: Object(root.info) as Fields,
    common: Object(root.common) as Fields,
    distanceField: root.distanceField ? (Object(root.distanceField) as Fields) : undefined,
    page: list('page').map((page, id) =>
      typeof page === 'string' ? { id, file: page } : (Object(page) as Fields),
    ),
    char: list('char').map(Object),
    kerning: list('kerning').map(Object),
  };
}

function readBinary(bytes: Uint8Array): FontTags {
  if (bytes[3] !== 3) throw new Error(`it is version ${bytes[3]} of the binary form, and only 3 is known`);
  const tags = emptyTags();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const i16 = (at: number): number => view.getInt16(at, true);
  const i32 = (at: number): number => view.getInt32(at, true);
  const strings = (from: number, to: number): string[] => {
    const part = bytes.subarray(from, to);
    return (decodeUtf8(part) ?? textOf(part)).split(/\0+/, LIMITS.page[0] + 2).filter(Boolean);
  };
  for (let at = 4, end; at < bytes.length; at = end) {
    const kind = bytes[at];
    end = at + 5 <= bytes.length ? at + 5 + view.getUint32(at + 1, true) : Infinity;
    if (end > bytes.length) throw new Error(`it is cut off inside block ${kind}, at byte ${bytes.length}`);
    at += 5;
    if ((kind === 1 || kind === 2) && end - at < 14) throw new Error(`block ${kind} is too short`);
    if (kind === 1) tags.info = { size: i16(at), outline: bytes[at + 13], face: strings(at + 14, end)[0] };
    if (kind === 2) {
      tags.common = {
        lineHeight: u16(at),
        base: u16(at + 2),
        scaleW: u16(at + 4),
        scaleH: u16(at + 6),
        // Tools differ on which end of this byte the flag is at.
        packed: bytes[at + 10] & 0x81,
        alphaChnl: bytes[at + 11],
        redChnl: bytes[at + 12],
        greenChnl: bytes[at + 13],
        blueChnl: at + 14 < end ? bytes[at + 14] : undefined,
      };
    }
    if (kind === 3) tags.page = strings(at, end).map((file, id) => ({ id, file }));
    checkCount('page', tags.page.length);
    if (kind === 4) checkCount('char', tags.char.length + Math.floor((end - at) / 20));
    if (kind === 5) checkCount('kerning', tags.kerning.length + Math.floor((end - at) / 10));
    for (; kind === 4 && at + 20 <= end; at += 20) {
      const [x, y, width, height] = [u16(at + 4), u16(at + 6), u16(at + 8), u16(at + 10)];
      tags.char.push({
        id: i32(at),
        x,
        y,
        width,
        height,
        xoffset: i16(at + 12),
        yoffset: i16(at + 14),
        xadvance: i16(at + 16),
        page: bytes[at + 18],
        chnl: bytes[at + 19],
      });
    }
    for (; kind === 5 && at + 10 <= end; at += 10)
      tags.kerning.push({ first: i32(at), second: i32(at + 4), amount: i16(at + 8) });
  }
  return tags;
}

/** @internal */
export function readFontTags(input: string | Uint8Array): FontTags {
  if (typeof input !== 'string' && String.fromCharCode(input[0], input[1], input[2]) === 'BMF')
    return readBinary(input);
  const text = textOf(input);
  if (text.indexOf('BMF') === 0) throw new Error('the binary form was read as text; pass its bytes');
  const first = /\S/.exec(text)?.[0];
  if (first === '<') return readXml(text);
  if (first === '{') return readJson(text);
  if (/^[ \t]{0,64}(info|common)\s/m.test(text)) return readText(text);
  throw new Error(`it is not a BMFont file: ${describeForeign(text)}`);
}
