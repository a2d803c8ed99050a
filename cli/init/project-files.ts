/** Looks at a project's files as Windows and macOS do, where names that differ only in case are the same. */
import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** Nothing, for a folder that cannot be read. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** With Unix line ends; null if there is no such file. */
export function textOf(root: string, path: string): string | null {
  try {
    return readFileSync(join(root, path), 'utf8').replace(/\r\n/g, '\n');
  } catch {
    return null;
  }
}

/** A folder's path, with each part spelt as the project already spells it. */
export function spelledAsIn(root: string, folder: string): string {
  const parts: string[] = [];
  for (const part of folder.split('/')) {
    const parent = join(root, ...parts);
    const names = entriesOf(parent)
      .map(({ name }) => name)
      .filter((name) => sameName(name, part))
      .filter((name) => statSync(join(parent, name), { throwIfNoEntry: false })?.isDirectory());
    parts.push(names.includes(part) ? part : (names[0] ?? part));
  }
  return parts.join('/');
}

/** A script's file name without its extension, or null for any other file. */
export function scriptName(path: string): string | null {
  return path.endsWith('.d.ts') ? null : (/([^/]+)\.[cm]?[jt]s$/.exec(path)?.[1] ?? null);
}

/** The paths of the scripts in a folder, and with `deep` in those under it. */
export function scriptsIn(root: string, folder: string, deep: boolean): string[] {
  return entriesOf(join(root, folder)).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return scriptName(path) === null ? [] : [path];
    return deep && !/^(\.|node_modules$)/.test(entry.name) ? scriptsIn(root, path, true) : [];
  });
}
