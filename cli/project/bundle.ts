/** Compiles a game's own scripts, as its editor would, to run them on Node. */
import { join, resolve } from 'node:path';
import type { BuildFailure, Plugin } from 'esbuild';
import { errorFrom, show } from '../../core/base/check';
import { JsonFile } from '../init/json-file';
import { pathIn, type Project } from './project';

function sources(project: Project, advice: string, unwritten: ReadonlyMap<string, string>): Plugin {
  return {
    name: 'sources',
    setup(build) {
      build.onResolve({ filter: /^(cc|keel-ecs\/(cocos2?|laya))(\/|$)/ }, ({ path }) => ({
        errors: [{ text: `It imports ${show(path)}. ${advice}` }],
      }));
      build.onResolve({ filter: /^db:\/\/assets\// }, ({ path, kind }) =>
        build.resolve(`./${path.slice(12)}`, { kind, resolveDir: join(project.root, project.assets) }),
      );
      build.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        const target = resolve(resolveDir, path);
        return unwritten.has(pathIn(project, target)) ? { path: target } : null;
      });
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const contents = unwritten.get(pathIn(project, path));
        return contents === undefined ? null : { contents, loader: 'ts' };
      });
    },
  };
}

/** The code of a module that exports a loader for each file. `advice` follows the error for importing a host. */
export async function bundle(
  project: Project,
  files: readonly string[],
  advice: string,
  unwritten: ReadonlyMap<string, string> = new Map(),
): Promise<string> {
  const { build } = await import('esbuild');
  const config = new JsonFile(join(project.root, 'tsconfig.json'));
  const paths = config.get('compilerOptions', 'paths') as Record<string, string[]> | undefined;
  const baseUrl = String(config.get('compilerOptions', 'baseUrl') ?? '.');
  const loaders = files.map((file) => `() => require(${JSON.stringify(`./${file}`)})`);
  try {
    const { outputFiles } = await build({
      stdin: { contents: `module.exports = [${loaders.join()}];`, resolveDir: project.root },
      absWorkingDir: project.root,
      bundle: true,
      write: false,
      platform: 'node',
      keepNames: true,
      logLevel: 'silent',
      external: ['keel-ecs', '@esengine/ecs-framework'],
      plugins: [sources(project, advice, unwritten)],
      tsconfigRaw: {
        compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false, baseUrl, paths },
      },
    });
    return outputFiles[0].text;
  } catch (error) {
    const first = (error as Partial<BuildFailure>).errors?.[0];
    throw first?.location
      ? errorFrom(error, `${first.location.file}:${first.location.line}: ${first.text}`)
      : error;
  }
}
