import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorFrom, messageOf } from '../../core/base/check';
import { LOCK_FILES } from './detect';
import type { Plan } from './plan';

/** Writes a plan and runs the package manager, if one is given. After a failure the project is put back. */
export function applyPlan(root: string, { writes }: Pick<Plan, 'writes'>, manager: string | null): void {
  const undo: (() => void)[] = [];
  const remove = (path: string): void => rmSync(path, { recursive: true, force: true });
  function rememberFile(path: string): void {
    const old = existsSync(path) ? readFileSync(path) : null;
    undo.push(() => (old === null ? remove(path) : writeFileSync(path, old)));
  }
  function rememberFolder(path: string): void {
    const list = (): string[] => (existsSync(path) ? readdirSync(path) : []);
    const before = list();
    undo.push(() => list().forEach((name) => before.includes(name) || remove(join(path, name))));
  }

  // Ctrl+C then ends only the package manager, which counts as a failure.
  const ignore = (): void => undefined;
  process.on('SIGINT', ignore);
  try {
    for (const [file, text] of writes) {
      const path = join(root, file);
      const made = mkdirSync(dirname(path), { recursive: true });
      if (made !== undefined) undo.push(() => remove(made));
      rememberFile(path);
      writeFileSync(path, text);
    }
    if (manager === null) return;
    for (const file of ['package.json', ...LOCK_FILES]) rememberFile(join(root, file));
    if (existsSync(join(root, 'node_modules'))) rememberFolder(join(root, 'node_modules'));
    else undo.push(() => remove(join(root, 'node_modules')));
    install(root, manager);
  } catch (error) {
    const failures = undo.reverse().flatMap((step) => {
      try {
        step();
        return [];
      } catch (second) {
        return [messageOf(second)];
      }
    });
    const outcome =
      failures.length === 0
        ? 'The project is as it was.'
        : `Not all could be put back: ${failures.join('; ')}`;
    throw errorFrom(error, `${messageOf(error)}\n${outcome}`);
  } finally {
    process.off('SIGINT', ignore);
  }
}

/** The arguments are fixed, so the shell that Windows needs never sees a user's text. */
function install(root: string, manager: string): void {
  const args = manager === 'pnpm' ? ['install', '--no-frozen-lockfile'] : ['install'];
  const env = { ...process.env, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' };
  const { status, error } = spawnSync(manager, args, {
    cwd: root,
    env,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0)
    throw new Error(
      `"${manager} install" failed${error ? ` (${error.message})` : ''}. See --package and --no-install.`,
    );
}
