const { mkdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { CompilerState, Extractor, ExtractorConfig } = require('@microsoft/api-extractor');
const entries = require('../entries');

const root = join(__dirname, '../..');
const temporary = join(root, '.build/api');
const ENGINE_TYPINGS = ['node_modules/@cocos/creator-types/engine.d.ts', 'test/support/engine-globals.d.ts'];
const entryFile = ({ folder }) => join(root, 'dist/types', folder, 'index.d.ts');

function configOf(entry) {
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    target: 'es2020',
    module: 'esnext',
    moduleResolution: 'bundler',
    types: [],
  };
  const files = [...entries.map(entryFile), ...ENGINE_TYPINGS];
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: entryFile(entry),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files } },
      apiReport: {
        enabled: true,
        reportFileName: entry.name,
        reportFolder: temporary,
        reportTempFolder: temporary,
        includeForgottenExports: true,
      },
    },
  });
}

/** Every entry leads to the core, whose changes should show in one report and not in all. */
function withoutCore(report, core) {
  const declarationsOf = (text) => text.split(/(?<=\n\n)/);
  const known = new Set(declarationsOf(core.replace(/^export /gm, '')));
  return declarationsOf(report)
    .filter((each) => !(each.startsWith('// @') && known.has(each)))
    .join('');
}

/** API Extractor's report on each entry of the built package, by the name of its file in `api`. */
function makeReports() {
  mkdirSync(temporary, { recursive: true });
  const compilerState = CompilerState.create(configOf(entries[0]));
  const reports = new Map();
  for (const entry of entries) {
    const messageCallback = (message) => (message.handled = true);
    Extractor.invoke(configOf(entry), { compilerState, messageCallback });
    const name = `${entry.name}.api.md`;
    reports.set(
      name,
      withoutCore(readFileSync(join(temporary, name), 'utf8'), reports.get('index.api.md') ?? ''),
    );
  }
  return reports;
}

module.exports = { makeReports };
