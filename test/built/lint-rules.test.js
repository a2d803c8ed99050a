const { join } = require('node:path');
const { Linter } = require('eslint');
const { parser } = require('typescript-eslint');
const keel = require('../../scripts/lint-rules');
const { root } = require('../support/programs');

function objections(file, code) {
  const rules = { 'keel/import-direction': 2, 'keel/through-the-seam': 2 };
  const config = { files: ['**/*.ts'], languageOptions: { parser }, plugins: { keel }, rules };
  return new Linter({ cwd: root }).verify(code, config, join(root, file)).map(({ ruleId }) => ruleId);
}

test.each([
  ['core/ecs/a.ts', "import type { Scene } from '../runtime/scene';", 'import-direction'],
  ['core/ecs/a.ts', "type A = import('../render/host').Host;", 'import-direction'],
  ['core/space/a.ts', "export type { Host } from '../render/host';", 'import-direction'],
  ['core/network/a.ts', "import { Camera } from '../render/camera';", 'import-direction'],
  ['core/ecs/a.ts', "import type { Scene } from '../upward';", null],
  ['core/text/a.ts', 'scene.$store.errors;', 'through-the-seam'],
  ['core/text/a.ts', 'const { $flags: flags } = entity;', 'through-the-seam'],
  ['adapters/laya/a.ts', "entity['$flags'];", 'through-the-seam'],
  ['core/text/a.ts', "import { LISTED } from '../ecs/entity-state';", 'through-the-seam'],
  ['core/text/a.ts', "import { addStage } from '../runtime/seam';", null],
  ['core/space/transform.ts', 'entity.$flags;', null],
])('in %s, %s', (file, code, rule) => expect(objections(file, code)).toEqual(rule ? [`keel/${rule}`] : []));
