import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { threadId } from 'node:worker_threads';
import { checkName, errorFrom, messageOf } from '../../core/base/check';
import { decodeText } from '../../core/base/text-codec';
import type { HostStore } from '../../core/render/host';

/** @internal A store in one JSON file. Each write goes to a file beside it, which then takes its place. */
export class FileStore implements HostStore {
  readonly maxLength = Infinity;
  private readonly path: string;

  constructor(path: string) {
    this.path = resolve(checkName('storageFile', path));
  }

  getItem(key: string): string | undefined {
    return this.read().get(key);
  }

  setItem(key: string, value: string): void {
    this.write(this.read().set(key, value));
  }

  removeItem(key: string): void {
    const items = this.read();
    if (items.delete(key)) this.write(items);
  }

  /** Nothing is cached, so that two engines on one file do not undo each other's saves. */
  private read(): Map<string, string> {
    let text: string | null;
    try {
      text = decodeText(readFileSync(this.path));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return new Map();
      throw error;
    }
    try {
      if (text === null) throw new Error('it is neither UTF-8 nor UTF-16');
      const items = JSON.parse(text) as Record<string, string>;
      const entries = Object.entries(items);
      if (
        typeof items !== 'object' ||
        Array.isArray(items) ||
        entries.some(([, value]) => typeof value !== 'string')
      )
        throw new Error('it is not an object of strings');
      return new Map(entries);
    } catch (error) {
      throw errorFrom(
        error,
        `${this.path} is damaged, or is not Keel's (${messageOf(error)}). Mend or delete it`,
      );
    }
  }

  private write(items: Map<string, string>): void {
    const draft = `${this.path}.${process.pid}-${threadId}.tmp`;
    mkdirSync(dirname(this.path), { recursive: true });
    try {
      const file = openSync(draft, 'w');
      try {
        writeFileSync(file, `${JSON.stringify(Object.fromEntries(items), null, 2)}\n`);
        // Otherwise a loss of power could leave the new name with no content.
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
      renameSync(draft, this.path);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
  }
}
