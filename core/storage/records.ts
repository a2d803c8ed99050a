/**
 * How a text lies in a store. docs/storage.md has the format.
 *
 * A store promises only that one write is whole or absent. A long text therefore goes, in parts, into the one of two
 * banks that is not in use, and the write of its head is what switches over. Parts are written upwards and removed
 * downwards, so what a dead process leaves has no gaps, and the next write finds all of it.
 */
import type { HostStore } from '../render/host';

const VERSION = 1;
/** At three bytes for each character, and with a platform's own escapes, this is far below WeChat's 1 MB for a key. */
const MAX_LENGTH = 60_000;
/** Room for what a head has before its text. */
const HEAD_LENGTH = 32;
const BANKS = ['a', 'b'];
const HEAD = /^1;([\da-f]{1,8});(?:=|([ab])(\d+)$)/;

const headKey = (key: string): string => `keel:${key}`;
const partKey = (key: string, bank: string, index: number): string => `keel.${bank}${index}:${key}`;

/** FNV-1a over UTF-16 units. */
function checksumOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16);
}

/** Some engines swallow the error of a full store. */
function put(store: HostStore, key: string, text: string): void {
  store.setItem(key, text);
  if (store.getItem(key) !== text) throw new Error('the store did not keep it');
}

/** Removes the parts of each bank that the head does not name. If that fails, it only wastes room until the next write. */
function sweep(store: HostStore, key: string): void {
  try {
    const head = store.getItem(headKey(key));
    // A head of a later format may name any of them.
    if (head && !HEAD.test(head)) return;
    const live = HEAD.exec(head ?? '')?.[2];
    for (const bank of BANKS) {
      let count = 0;
      while (bank !== live && store.getItem(partKey(key, bank, count))) count++;
      while (count > 0) store.removeItem(partKey(key, bank, --count));
    }
  } catch {
    return;
  }
}

/** Puts back a head that a broken store has half overwritten, if it lets that happen. */
function restore(store: HostStore, key: string, old: string | null | undefined): void {
  try {
    if (!old) store.removeItem(key);
    else if (store.getItem(key) !== old) store.setItem(key, old);
  } catch {
    return;
  }
}

/** @internal */
export function hasRecord(store: HostStore, key: string): boolean {
  return Boolean(store.getItem(headKey(key)));
}

/** @internal The text, or null if there is none. Throws unless it is exactly what was written. */
export function readRecord(store: HostStore, key: string): string | null {
  const head = store.getItem(headKey(key));
  if (!head) return null;
  const match = HEAD.exec(head);
  if (match === null) {
    const version = Number(/^(\d+);/.exec(head)?.[1]);
    throw new Error(
      version > VERSION
        ? `it has format ${version}, and this version of Keel reads format ${VERSION}`
        : 'it is damaged: its head is not as Keel writes it',
    );
  }
  const [start, checksum, bank, count] = match;
  let text = head.slice(start.length);
  for (let i = 0; i < Number(count ?? 0); i++) {
    const part = store.getItem(partKey(key, bank, i));
    if (!part) throw new Error(`it is damaged: part ${i + 1} of ${count} is missing`);
    text += part;
  }
  if (checksumOf(text) !== checksum) throw new Error('it is damaged: its checksum is wrong');
  return text;
}

/** @internal Writes the whole text, or throws and leaves the old one. */
export function writeRecord(store: HostStore, key: string, text: string): void {
  const limit = typeof store.maxLength === 'number' ? store.maxLength : MAX_LENGTH;
  if (!(limit >= HEAD_LENGTH)) throw new RangeError(`the store's maxLength must be at least ${HEAD_LENGTH}`);
  const old = store.getItem(headKey(key));
  sweep(store, key);
  try {
    let body = `=${text}`;
    if (text.length + HEAD_LENGTH > limit) {
      const bank = HEAD.exec(old ?? '')?.[2] === 'a' ? 'b' : 'a';
      const count = Math.ceil(text.length / limit);
      for (let i = 0; i < count; i++)
        put(store, partKey(key, bank, i), text.slice(i * limit, (i + 1) * limit));
      body = bank + count;
    }
    put(store, headKey(key), `${VERSION};${checksumOf(text)};${body}`);
  } catch (error) {
    restore(store, headKey(key), old);
    throw error;
  } finally {
    sweep(store, key);
  }
}

/** @internal */
export function removeRecord(store: HostStore, key: string): void {
  store.removeItem(headKey(key));
  if (hasRecord(store, key)) throw new Error('the store still has it');
  sweep(store, key);
}
