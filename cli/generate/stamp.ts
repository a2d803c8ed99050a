/** The first lines of a generated script, by which it is known wherever the user moves it. */
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { scriptName, textOf } from '../init/project-files';
import { uuidOfFile } from '../project/ids';
import type { Project } from '../project/project';
import { quoted } from './literal';

/** A script that `generate` wrote. */
export interface Written {
  readonly path: string;
  /** The name of its component. */
  readonly name: string;
  readonly text: string;
  readonly uuid: string | null;
  readonly isEdited: boolean;
  /** The file and the export that it imports its component from, unless that is Keel's. */
  readonly from: { file: string; exported: string } | null;
}

const STAMP =
  /^\uFEFF?\/\/ Written by "keel-ecs generate" for the component (".*")\. Do not edit\. \[(\w{8})\w{4}\]\n/;

const hashOf = (text: string): string => createHash('sha1').update(text).digest('hex');
/** What a formatter would change does not count as an edit. */
const sumOf = (body: string): string => hashOf(body.replace(/[\s'",;\\]/g, '')).slice(0, 8);

/** The stamp ends in a sum of the exact text, so that it differs whenever the script is out of date. */
export function stamped(name: string, body: string): string {
  return `// Written by "keel-ecs generate" for the component ${quoted(name, '"')}. Do not edit. [${sumOf(body)}${hashOf(body).slice(0, 4)}]\n${body}`;
}

function parsed(json: string): string | null {
  try {
    return JSON.parse(json) as string;
  } catch {
    return null;
  }
}

export function findWritten(project: Project, files: readonly string[]): Written[] {
  return files.flatMap((path) => {
    const text = scriptName(path) === null ? '' : (textOf(project.root, path) ?? '');
    const [stamp, json, sum] = STAMP.exec(text) ?? [];
    const name = stamp ? parsed(json!) : null;
    if (!stamp || name === null) return [];
    const [, exported, , source] = /^import \{\s*([^\s}]+)[^}]*\} from (['"])(\..*)\2;?$/m.exec(text) ?? [];
    const from = source
      ? { file: posix.join(posix.dirname(path), source.replace(/\\(.)/g, '$1')), exported }
      : null;
    return {
      path,
      name,
      text,
      from,
      uuid: uuidOfFile(project, path),
      isEdited: sumOf(text.slice(stamp.length)) !== sum,
    };
  });
}
