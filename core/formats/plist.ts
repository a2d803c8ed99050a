import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { errorFrom, messageOf } from '../base/check';
import { describeForeign, textOf } from './read-input';

/** A particle file has about a hundred. The limit also bounds how deeply the parser can recurse. */
const MAX_TAGS = 2000;
const MAX_ATTRIBUTES = 10_000;
/** Enough for the largest picture with each of its line breaks written as `&#13;&#10;`. */
const MAX_REFERENCES = 500_000;
const MAX_BREAKS = 1_000_000;
const LONG_TEXT = 2 ** 21;

function checkCount(text: string, pattern: RegExp, most: number, what: string): void {
  for (let count = 0; pattern.test(text);)
    if (++count > most) throw new Error(`it has more than ${most} ${what}, so it is no particle file`);
}

/**
 * The parser copies the whole text for each carriage return, and takes 32 bytes a character to quote a line in an
 * error. Only a picture's base64 runs for long without a tag, and a line break in that changes nothing.
 */
function withShortLines(text: string): string {
  const unix = text.replace(/\r\n?/g, '\n');
  if (unix.length < LONG_TEXT) return unix;
  return unix.replace(/[^\n]{1,2048}/g, (run) => {
    if (run.length < 2048 || run.indexOf('<') >= 0) return run;
    const reference = run.indexOf('&');
    const at = reference >= 0 ? reference : /[\udc00-\udfff]/.test(run[1024]) ? 1023 : 1024;
    return `${run.slice(0, at)}\n${run.slice(at)}`;
  });
}

function elementsOf(parent: XmlElement): XmlElement[] {
  return parent.children.filter((child): child is XmlElement => child instanceof XmlElement);
}

/** @internal The plain values of an XML property list's top dictionary, as text. */
export function readPlist(input: string | Uint8Array): Map<string, string> {
  const text = textOf(input).trim();
  if (text.indexOf('bplist') === 0)
    throw new Error('it is a binary plist; convert it with "plutil -convert xml1"');
  if (!/<(plist|dict)[\s>]/.test(text)) throw new Error(`it is not a plist: ${describeForeign(text)}`);
  checkCount(text, /</g, MAX_TAGS, 'tags');
  checkCount(text, /=\s*["']/g, MAX_ATTRIBUTES, 'attributes');
  checkCount(text, /&/g, MAX_REFERENCES, 'character references');
  checkCount(text, /[\r\n]|[ \t]+/g, MAX_BREAKS, 'line breaks and gaps');
  let root: XmlElement;
  try {
    root = parseXml(withShortLines(text)).root!;
  } catch (error) {
    throw errorFrom(error, `its XML is damaged or cut off: ${messageOf(error).split('\n')[0]}`);
  }
  const dictionary = root.name === 'dict' ? root : elementsOf(root).find(({ name }) => name === 'dict');
  const values = new Map<string, string>();
  (dictionary ? elementsOf(dictionary) : []).forEach((element, i, all) => {
    const value = all[i + 1];
    if (element.name !== 'key' || !value || value.name === 'key') return;
    values.set(
      element.text.trim(),
      value.name === 'true' || value.name === 'false' ? value.name : value.text.trim(),
    );
  });
  return values;
}
