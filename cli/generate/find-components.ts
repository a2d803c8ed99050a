/** Finds the game's authored components by running their files, so that defaults and options may be any expression. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Kind } from '../../core/authoring/field';
import { show } from '../../core/base/check';
import { scriptName, textOf } from '../init/project-files';
import { bundle } from '../project/bundle';
import type { Project } from '../project/project';

/** One of the game's components, and where a script can import it. */
export interface Found extends Kind {
  readonly file: string;
  readonly exported: string;
}

const SECONDS = 20;
const FREE = 'A file with @Property must be free of any host, and so must those that it imports.';

/** The scripts that use `@Property` outside of a comment, and those that extend a class of theirs. */
export function filesWithProperties({ root }: Project, files: readonly string[]): string[] {
  const scripts = files
    .filter((file) => scriptName(file) !== null && !/\.(test|spec)\.\w+$/.test(file))
    .map((file) => ({ file, code: (textOf(root, file) ?? '').replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, '') }));
  const namesIn = (code: string, pattern: RegExp): string[] =>
    Array.from(code.matchAll(pattern), (match) => match[1]);
  const chosen = new Set(
    scripts.filter(({ code }) => /@(\w+\.)?Property\s*\(|(?<![\w$])Property\s*\(\s*\{/.test(code)),
  );
  // The set grows as it is walked.
  for (const { code } of chosen) {
    const classes = namesIn(code, /\bclass\s+([^\s{<]+)/g);
    for (const other of scripts)
      if (namesIn(other.code, /\bextends\s+(?:\w+\.)?([^\s{<]+)/g).some((name) => classes.includes(name)))
        chosen.add(other);
  }
  return [...chosen].map(({ file }) => file);
}

function describe(code: string, files: readonly string[]): Promise<Found[]> {
  const worker = new Worker(join(__dirname, 'describe.js'), { workerData: { code, files }, stdout: true });
  let timer: NodeJS.Timeout;
  return new Promise<Found[]>((done, fail) => {
    const ended = (how: string) => () =>
      fail(new Error(`Loading the components ${how}. They are in ${files.join(', ')}.`));
    timer = setTimeout(ended(`took over ${SECONDS} s`), SECONDS * 1000);
    worker.on('error', fail).on('exit', ended('ended the program'));
    worker.on('message', ({ found, file, problem }: { found?: Found[]; file: string; problem: string }) => {
      if (found) done(found);
      else
        fail(
          new Error(
            `${file}: ${problem}${/^(Laya|cc|window|document) is not defined/.test(problem) ? `. ${FREE}` : ''}`,
          ),
        );
    });
  }).finally(() => (clearTimeout(timer), worker.terminate()));
}

/** The components in some files, by name. `unwritten` holds files that are not on the disk yet. */
export async function findComponents(
  project: Project,
  files: readonly string[],
  unwritten: ReadonlyMap<string, string> = new Map(),
): Promise<Found[]> {
  if (files.length === 0) return [];
  const found = await describe(await bundle(project, files, FREE, unwritten), files);
  found.sort((a, b) => (a.name < b.name ? -1 : 1));
  found.forEach(({ name, file }, i) => {
    if (name.startsWith('keel:')) throw new Error(`${file}: names that begin with "keel:" are Keel's own.`);
    if (name === found[i + 1]?.name)
      throw new Error(
        `Two components are called ${show(name)}, in ${file} and ${found[i + 1].file}. Rename one.`,
      );
  });
  return found;
}
