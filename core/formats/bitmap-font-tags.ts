/** Reads each form of BMFont into the same list of tags. */
import { errorFrom, messageOf } from '../base/check';
import { decodeUtf8 } from '../base/text-codec';
import { describeForeign, textOf } from './read-input';

/** @internal */
export type Fields = Record<string, unknown>;

/** @internal */
export interface FontTags {
  info: Fields;
  common: Fields;
  page: Fields[];
  char: Fields[];
  kerning: Fields[];
}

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

function addTag(tags: FontTags, name: string, body: string, xml: boolean): void {
  const fields: Fields = Object.create(null);
  const pair = /\b(\w{1,24})\s{0,8}=\s{0,8}(?:"([^"\n]*)"|'([^'\n]*)'|([^\s"]*))/g;
  for (let match; (match = pair.exec(body));) {
    const value = match[2] ?? match[3] ?? match[4];
    fields[match[1]] ??= xml ? unescapeXml(value) : value;
  }
  if (name === 'info' || name === 'common') tags[name] = fields;
  else if (name === 'page' || name === 'char' || name === 'kerning') tags[name].push(fields);
}

// Font tools write unescaped letter="<" and letter=""" into their XML, which an XML library would refuse.
// So tags are found by their names, and their attributes are read as in the text form.
function readXml(text: string): FontTags {
  const tags = emptyTags();
  const body = text
    .split('<!--')
    .map((part, i) => (i === 0 ? part : part.slice(part.indexOf('-->') + 1)))
    .join('');
  if (!/<font[\s>]/.test(body)) throw new Error(`it has no <font> element: ${describeForeign(text)}`);
  if (!/<\/font\s*>/.test(body)) throw new Error('it is cut off before </font>');
  const parts = body.split(/<(info|common|pages?|chars?|kernings?)(?=[\s>])/);
  for (let i = 1; i < parts.length; i += 2) addTag(tags, parts[i], parts[i + 1], true);
  return tags;
}

function readText(text: string): FontTags {
  const tags = emptyTags();
  const lines = text.trim().split(/[\r\n]+/);
  let name = '';
  for (const line of lines) addTag(tags, (name = /^\s*(\w*)/.exec(line)![1]), line, false);
  const counted = (kind: string): number =>
    Number(new RegExp(`^\\W{0,8}${kind}s\\s+count=(\\d+)`, 'm').exec(text)?.[1] ?? 0);
  // Tools get the counts wrong, so a short count alone proves nothing. With an unfinished last line it does.
  const last = lines[lines.length - 1];
  const isWhole = /^\s*(char\s.*\bxadvance=-?\d|kerning\s.*\bamount=-?\d|kernings\s+count=0|#)/.test(last);
  const short = tags.char.length < counted('char') || tags.kerning.length < counted('kerning');
  const unended = !/[\r\n]\s{0,8}$/.test(text) && name === 'char' && tags.char.length + 1 < counted('char');
  if (short && (!isWhole || unended)) throw new Error(`it is cut off at line ${lines.length}`);
  return tags;
}

function readJson(text: string): FontTags {
  let root: Fields;
  try {
    root = JSON.parse(text) as Fields;
  } catch (error) {
    throw errorFrom(error, `its JSON is damaged or cut off (${messageOf(error)})`);
  }
  const list = (value: unknown): unknown[] =>
    typeof value === 'object' && value !== null ? Object.values(value) : [];
  return {
    info: Object(root.info) as Fields,
    common: Object(root.common) as Fields,
    page: list(root.pages).map((page, id) =>
      typeof page === 'string' ? { id, file: page } : (Object(page) as Fields),
    ),
    char: list(root.chars).map(Object),
    kerning: list(root.kernings).map(Object),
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
    return (decodeUtf8(part) ?? textOf(part)).split('\0').filter(Boolean);
  };
  for (let at = 4, end; at < bytes.length; at = end) {
    const kind = bytes[at];
    end = at + 5 <= bytes.length ? at + 5 + view.getUint32(at + 1, true) : Infinity;
    if (end > bytes.length) throw new Error(`it is cut off inside block ${kind}, at byte ${bytes.length}`);
    at += 5;
    if ((kind === 1 || kind === 2) && end - at < 14) throw new Error(`block ${kind} is too short`);
    if (kind === 1) tags.info = { size: i16(at), face: strings(at + 14, end)[0] };
    if (kind === 2) tags.common = { lineHeight: u16(at), base: u16(at + 2) };
    if (kind === 3) tags.page = strings(at, end).map((file, id) => ({ id, file }));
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
