/** Where the running command is, and where it came from. It is bundled as dist/cli/main.js. */
import { readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';

interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  packages?: Record<string, { resolved?: string }>;
}

const root = resolve(__dirname, '../..');
const slashed = (path: string): string => path.split(sep).join('/');

function readManifest(path: string): Manifest {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Manifest;
  } catch {
    return {};
  }
}

/** A file that is shipped beside the command. */
export const ownFile = (path: string): string => readFileSync(join(__dirname, path), 'utf8');

export const ownVersion = (): string => readManifest(join(root, 'package.json')).version ?? '0.0.0';

/** A dependency specifier for `project`, from one whose paths start at `base`. */
export function specifierFor(project: string, base: string, source: string): string {
  const isPath =
    /^(file:|\.|\/|[a-z]:[\\/])/i.test(source) || (/\.(tgz|tar\.gz)$/.test(source) && !source.includes(':'));
  if (!isPath) return source.replace(/^keel-ecs(@|$)/, '') || 'latest';
  return `file:${slashed(relative(project, resolve(base, source.replace(/^file:/, ''))))}`;
}

/** The specifier that installs this very package in `project`. */
export function ownSource(project: string): string {
  const at = root.indexOf(`${sep}node_modules${sep}`);
  if (at < 0) return specifierFor(project, root, '.');
  // Whatever installed it, npx included, left a note of the source.
  const owner = root.slice(0, at) || sep;
  const { dependencies, devDependencies } = readManifest(join(owner, 'package.json'));
  const locked = readManifest(join(owner, 'node_modules/.package-lock.json')).packages?.[
    slashed(relative(owner, root))
  ];
  const source = locked?.resolved ?? dependencies?.['keel-ecs'] ?? devDependencies?.['keel-ecs'] ?? '';
  const fromRegistry = !/[:/]/.test(source) || /^https?:.*\/keel-ecs\/-\//.test(source);
  return fromRegistry ? `^${ownVersion()}` : specifierFor(project, owner, source);
}
