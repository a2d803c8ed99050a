import { show } from '../base/check';
import { decodeText, isBytes } from '../base/text-codec';

/** The contents of a file. */
export type FileData = string | Uint8Array | ArrayBuffer;

/** @internal The data as text or bytes, if it is at most so many mebibytes long. */
export function checkInput(data: FileData, mebibytes: number): string | Uint8Array {
  const isBuffer = Object.prototype.toString.call(data) === '[object ArrayBuffer]';
  const input = isBuffer ? new Uint8Array(data as ArrayBuffer) : data;
  if (typeof input !== 'string' && !isBytes(input))
    throw new Error(`it should be text or bytes, but is ${show(data)}`);
  if (input.length === 0) throw new Error('the file is empty');
  if (input.length > mebibytes * 2 ** 20) throw new Error(`it is larger than the limit of ${mebibytes} MiB`);
  return input;
}

/** @internal Old tools write a legacy code page. Only names suffer, so its other bytes become U+FFFD. */
export function textOf(input: string | Uint8Array): string {
  const text = decodeText(input);
  if (text !== null) return text;
  const bytes = input as Uint8Array;
  const units = new Uint16Array(1 + bytes.length).fill(0xfeff, 0, 1);
  for (let i = 0; i < bytes.length; i++) units[1 + i] = bytes[i] > 127 ? 0xfffd : bytes[i];
  return decodeText(new Uint8Array(units.buffer))!;
}

/** @internal What a file that is not of the expected kind looks like instead. */
export function describeForeign(text: string): string {
  if (/^.?PNG/.test(text)) return 'it is a PNG image';
  if (/^\s*<(!doctype html|html)/i.test(text))
    return 'it is a web page, perhaps an error page from the server';
  return `it starts with ${show(text.slice(0, 24))}`;
}
