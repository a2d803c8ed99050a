const { execFile, spawnSync } = require('node:child_process');
const { mkdirSync, mkdtempSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { promisify } = require('node:util');

const root = join(__dirname, '../..');

/** A new folder inside the checkout, from which 'keel-ecs' resolves to the built package. */
function scratch(name) {
  mkdirSync(join(root, '.build/scratch'), { recursive: true });
  return mkdtempSync(join(root, '.build/scratch', `${name}-`));
}

function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof text === 'string' || ArrayBuffer.isView(text) ? text : JSON.stringify(text),
    );
  }
}

/** What a command printed. It rejects, with that output, if the command fails. */
function run(command, args, options = {}) {
  return promisify(execFile)(command, args, { cwd: root, maxBuffer: 2 ** 26, ...options }).then(
    ({ stdout }) => stdout,
    (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  );
}

/** The errors of a strict compile of a folder's TypeScript, with the settings that the editors use. */
function typeErrors(folder, compilerOptions = {}, { compiler = 'typescript', ...project } = {}) {
  const usual = {
    strict: true,
    noEmit: true,
    experimentalDecorators: true,
    useDefineForClassFields: false,
    types: [],
  };
  const modules = { target: 'es2022', module: 'esnext', moduleResolution: 'bundler' };
  writeFiles(folder, {
    'tsconfig.json': { compilerOptions: { ...usual, ...modules, ...compilerOptions }, ...project },
  });
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [require.resolve(`${compiler}/bin/tsc`), '-p', folder],
    { encoding: 'utf8' },
  );
  return stdout + stderr;
}

/** For a folder of `scratch`: tsc finds the built declarations, as it would in an installed package. */
const builtTypes = {
  paths: Object.fromEntries(
    require('../../scripts/entries').map(({ specifier, folder }) => [
      specifier,
      [join(root, 'dist/types', folder, 'index.d.ts')],
    ]),
  ),
};

module.exports = { builtTypes, root, run, scratch, typeErrors, writeFiles };
